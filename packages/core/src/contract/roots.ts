import { ContractError } from "../errors/issues.js";
import { createIssue } from "../errors/remedy.js";
import { quote, quoteAll } from "../errors/wording.js";
import type { Model, Root } from "../model/model.js";
import { annotate } from "../runtime/unknown/annotated.js";
import { unknownDataOf } from "../runtime/unknown/unknown-data.js";
import { expandedName } from "../scalars/xml-names.js";
import type { QName } from "../scalars/xml-names.js";

/** Finds a root by its name or by `{namespace}name`. Throws a `ContractError` if there is none. */
export function findRoot({ name: contract, roots }: Model, asked: string): Root {
  const root =
    roots.find(({ name }) => name === asked) ??
    roots.find(
      ({ name, namespace }) => asked === expandedName(namespace, name) || asked === `{${namespace}}${name}`,
    );
  if (root !== undefined) return root;
  const message = `${contract} has no root ${quote(asked)}; it has ${quoteAll(roots.map(({ name }) => name))}`;
  throw new ContractError([createIssue("wrong-root", [], message)]);
}

/** The shortest name for which `findRoot` gives this root. */
export function nameOfRoot(model: Model, root: Root): string {
  return findRoot(model, root.name) === root ? root.name : `{${root.namespace}}${root.name}`;
}

/** The roots that a document may have. */
export function rootsToRead(model: Model, asked: string | undefined): Root[] {
  return asked === undefined ? model.roots : [findRoot(model, asked)];
}

/** The root to write a value under: the one asked for, the one that it was read under, or the first. */
export function rootToWrite(model: Model, value: unknown, asked: string | undefined): Root {
  if (asked !== undefined) return findRoot(model, asked);
  const { roots } = model;
  const kept = roots.length > 1 ? unknownDataOf(value)?.root : undefined;
  return (kept && rootWithName(model, kept)) ?? roots[0];
}

export function rootWithName({ roots }: Model, wanted: QName): Root | undefined {
  return roots.find(({ name, namespace }) => name === wanted.name && namespace === wanted.namespace);
}

/** Notes the root on a reader's result, unless it is the first one. */
export function withRoot(model: Model, result: unknown, root: Root): unknown {
  return root === model.roots[0]
    ? result
    : annotate(result, { root: { name: root.name, namespace: root.namespace } });
}
