// Applies `--root` to a contract.
import { contractFromModel } from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { quoteAll } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";

export function rootsNamed({ roots }: Model, asked: string[]): Model["roots"] {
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
  const roots = rootsNamed(model, asked);
  return roots.length === model.roots.length ? contract : contractFromModel({ ...model, roots });
}

/** Refuses a `--root` that none of a file's contracts has. */
export function requireRoots(file: string, contracts: Contract[], asked: string[] = []): void {
  const lacking = asked.filter((name) =>
    contracts.every(({ model }) => rootsNamed(model, [name]).length === 0),
  );
  if (lacking.length === 0) return;
  const names = new Set(contracts.flatMap(({ model }) => model.roots.map(({ name }) => name)));
  throw wrongCall(
    `${contracts[0].name} has no root ${quoteAll(lacking)}; it has ${quoteAll([...names])}`,
    file,
  );
}
