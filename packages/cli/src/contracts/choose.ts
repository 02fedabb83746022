import { isDeepStrictEqual } from "node:util";
import { contractFromModel } from "@leeway/core";
import type { Contract, Format, Model } from "@leeway/core";
import { quoteAll } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";

/** What says which of a module's contracts is meant. */
export interface Clues {
  /** The name that `--root` gave. */
  root?: string;
  /** The document to be read, if any. Of XML, `emptyRoot` is its document element with nothing in it. */
  document?: { format: Format; emptyRoot?: string };
}

function rootsNamed({ roots }: Model, asked: string): Model["roots"] {
  return roots.filter(({ name, namespace }) => asked === name || asked === `{${namespace}}${name}`);
}

function suitedAmong(all: Contract[], { root, document }: Clues): Contract[] {
  if (root !== undefined) return all.filter(({ model }) => rootsNamed(model, root).length > 0);
  const { format, emptyRoot } = document ?? {};
  if (emptyRoot === undefined) return all;
  const readers = all.filter(
    (contract) =>
      !contract.safeRead(emptyRoot, { format }).error?.issues.some(({ code }) => code === "wrong-root"),
  );
  // Another version of the contract may have the root in another namespace.
  const name = /^<(?:[^\s:/]+:)?([^\s/]+)/.exec(emptyRoot)?.[1];
  return readers.length > 0 ? readers : suitedAmong(all, { root: name });
}

/** Joins contracts that are the roots of one, as generated code has them. Others give `undefined`. */
function joinRoots(parts: Contract[]): Contract | undefined {
  const [{ model }] = parts;
  const roots = parts.flatMap((part) => part.model.roots);
  const types = parts.flatMap((part) => Object.entries(part.model.types));
  const byId = new Map(types);
  const isOne =
    parts.every(({ name, version }) => name === model.name && version === model.version) &&
    new Set(roots.map(({ name, namespace }) => `{${namespace}}${name}`)).size === roots.length &&
    types.every(([id, type]) => isDeepStrictEqual(type, byId.get(id)));
  return isOne ? contractFromModel({ ...model, roots, types: Object.fromEntries(byId) }) : undefined;
}

/** Picks among the contracts of a module, which are given by the name of their export. */
export function chooseContract(file: string, exported: Map<string, Contract>, clues: Clues): Contract {
  const preferred = exported.get("default");
  const all = [...new Set([preferred ?? [], ...exported.values()].flat())];
  if (all.length === 1) return all[0];
  // What compares or describes a contract must see all of its roots.
  const whole = clues.document === undefined && clues.root === undefined ? joinRoots(all) : undefined;
  if (whole !== undefined) return whole;
  const suited = suitedAmong(all, clues);
  if (suited.length === 1) return suited[0];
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
