import { isDeepStrictEqual } from "node:util";
import { contractFromModel } from "@leeway/core";
import type { Contract, Format, Model } from "@leeway/core";
import { formatNamed, joinLazily, quoteAll, rootsOf } from "@leeway/core/internal";
import type { EmptyRoot } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";
import { rootsNamed } from "./roots.js";

/** The information that selects one of a module's contracts. */
export interface SelectionHints {
  /** The names that `--root` gave. */
  roots?: string[];
  /** The document to be read, if any. For XML, `emptyRoot` is its root element without content. */
  document?: { format: Format; emptyRoot?: EmptyRoot };
}

function suitedAmong(all: Contract[], { roots, document }: SelectionHints): Contract[] {
  if (roots !== undefined) return all.filter((contract) => rootsNamed(rootsOf(contract), roots).length > 0);
  const { format, emptyRoot } = document ?? {};
  if (emptyRoot === undefined) return all;
  const reads = (contract: Contract): boolean =>
    !contract.safeRead(emptyRoot.text, { format }).error?.issues.some(({ code }) => code === "wrong-root");
  // Trying a contract builds it, so the others are tried only if the document may spell their root another way.
  const namesakes = suitedAmong(all, { roots: [emptyRoot.name] });
  const likely = namesakes.filter(reads);
  const isLiteral = formatNamed(format!).traits.mirrorsXsd && !emptyRoot.name.includes("_x");
  const readers = likely.length > 0 || isLiteral ? likely : all.filter(reads);
  // Another version of the contract may have the root in another namespace.
  return readers.length > 0 ? readers : namesakes;
}

/**
 * Merges contracts that differ only in their root, as those of generated code do. Returns `undefined` for any
 * others.
 */
export function joinRoots(parts: Contract[]): Contract | undefined {
  const [first] = parts;
  const names = parts.flatMap(rootsOf).map(({ name, namespace }) => `{${namespace}}${name}`);
  const isOne =
    parts.every(({ name, version }) => name === first.name && version === first.version) &&
    new Set(names).size === names.length;
  const model = isOne ? (joinLazily(parts) ?? joinModels(parts.map((part) => part.model))) : undefined;
  return model && contractFromModel(model);
}

function joinModels(models: Model[]): Model | undefined {
  const [model] = models;
  const roots = models.flatMap((each) => each.roots);
  // A choice takes the namespace of each contract that holds it, and has no name on the wire.
  const types = models
    .flatMap((each) => Object.entries(each.types))
    .map(
      ([id, type]) =>
        [
          id,
          type.kind === "object" && type.choice ? { ...type, namespace: model.roots[0].namespace } : type,
        ] as const,
    );
  const byId = new Map(types);
  const agree = types.every(([id, type]) => isDeepStrictEqual(type, byId.get(id)));
  return agree ? { ...model, roots, types: Object.fromEntries(byId) } : undefined;
}

/** The contracts of a module that have one of the roots, or all of them. The default export is the first. */
export function candidatesIn(exported: Map<string, Contract>, roots?: string[]): Contract[] {
  return suitedAmong([...new Set([exported.get("default") ?? [], ...exported.values()].flat())], { roots });
}

/** Picks among the contracts of a module, which are given by the name of their export. */
export function chooseContract(
  file: string,
  exported: Map<string, Contract>,
  hints: SelectionHints,
): Contract {
  const preferred = exported.get("default");
  const all = candidatesIn(exported);
  if (all.length === 1) return all[0];
  const suited = suitedAmong(all, hints);
  if (suited.length === 1) return suited[0];
  // Commands that compare or export a contract need all of its roots.
  const whole = hints.document === undefined && suited.length > 1 ? joinRoots(suited) : undefined;
  if (whole !== undefined) return whole;
  // If `--root` named several roots, the document's own root decides between them.
  if (suited.length > 1 && hints.document !== undefined && (hints.roots?.length ?? 0) > 1) {
    const [chosen] = suitedAmong(suited, { document: hints.document });
    return chosen ?? suited[0];
  }
  if (preferred !== undefined && (suited.length === 0 || suited.includes(preferred))) return preferred;
  // No contract has the document's root, so any of them will report the wrong root.
  if (suited.length === 0 && hints.roots === undefined) return all[0];
  const names = [...exported.keys()];
  throw wrongCall(
    `the module exports the contracts ${quoteAll(names)}; name one, as in ${file}#${names[0]}`,
    file,
  );
}
