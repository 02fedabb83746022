import { contractFromModel } from "@leeway/core";
import type { Contract, Format, Model } from "@leeway/core";
import { quoteAll } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";

/** What says which of a module's contracts is meant. */
export interface Clues {
  /** The name that `--root` gave. */
  root?: string;
  /** The document element of the input, with nothing in it. */
  emptyRoot?: { text: string; format: Format };
}

function rootsNamed({ roots }: Model, asked: string): Model["roots"] {
  return roots.filter(({ name, namespace }) => asked === name || asked === `{${namespace}}${name}`);
}

function suits(contract: Contract, { root, emptyRoot }: Clues): boolean {
  if (root !== undefined) return rootsNamed(contract.model, root).length > 0;
  if (emptyRoot === undefined) return true;
  const { error } = contract.safeRead(emptyRoot.text, { format: emptyRoot.format });
  return !error?.issues.some(({ code }) => code === "wrong-root");
}

/** Picks among the contracts of a module, which are given by the name of their export. */
export function chooseContract(file: string, exported: Map<string, Contract>, clues: Clues): Contract {
  const all = [...new Set(exported.values())];
  if (all.length === 1) return all[0];
  const suited = all.filter((contract) => suits(contract, clues));
  if (suited.length === 1) return suited[0];
  const preferred = exported.get("default");
  if (preferred !== undefined && (suited.length === 0 || suited.includes(preferred))) return preferred;
  // No contract has the document's root: any of them refuses it, and says what came.
  if (suited.length === 0 && clues.root === undefined) return all[0];
  const names = [...exported.keys()];
  throw wrongCall(
    `the module exports the contracts ${quoteAll(names)}; name one, as in ${file}#${names[0]}`,
    file,
  );
}

/** Keeps the root that `--root` names. Only a contract made from a model has several, so no code is lost. */
export function narrowToRoot(file: string, contract: Contract, root: string): Contract {
  const { model } = contract;
  const roots = rootsNamed(model, root);
  if (roots.length === model.roots.length) return contract;
  if (roots.length > 0) return contractFromModel({ ...model, roots });
  const names = model.roots.map(({ name }) => name);
  throw wrongCall(`${model.name} has no root ${quoteAll([root])}; it has ${quoteAll(names)}`, file);
}
