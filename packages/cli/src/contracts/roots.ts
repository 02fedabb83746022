// Applies `--root` to a contract.
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { quoteAll, rootsOf } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";

export function rootsNamed<Named extends QName>(roots: Named[], asked: string[]): Named[] {
  return roots.filter(
    ({ name, namespace }) => asked.includes(name) || asked.includes(`{${namespace}}${name}`),
  );
}

/**
 * Keeps the roots that `--root` names. A contract with several roots was made from a model, so rebuilding it
 * loses no refinements or codecs.
 */
export function narrowToRoots(contract: Contract, asked: string[]): Contract {
  const { model } = contract;
  const roots = rootsNamed(model.roots, asked);
  return roots.length === model.roots.length ? contract : contractFromModel({ ...model, roots });
}

/** Refuses a `--root` that none of a file's contracts has. */
export function requireRoots(file: string, contracts: Contract[], asked: string[] = []): void {
  const lacking = asked.filter((name) =>
    contracts.every((contract) => rootsNamed(rootsOf(contract), [name]).length === 0),
  );
  if (lacking.length === 0) return;
  const names = new Set(contracts.flatMap(rootsOf).map(({ name }) => name));
  throw wrongCall(
    `${contracts[0].name} has no root ${quoteAll(lacking)}; it has ${quoteAll([...names])}`,
    file,
  );
}
