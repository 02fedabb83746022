// Generated code may export thousands of contracts whose schemas are functions. The command picks one of them, or
// joins them all, without building each.
import type * as z from "zod";
import { ModelBuilder } from "../define/to-model.js";
import { convert, siteAt } from "../define/to-ref.js";
import type { Model, NamedType } from "../model/model.js";
import { applyOverrides } from "../model/overrides.js";
import type { Overrides } from "../model/overrides.js";
import { isSameValue } from "../model/stored-value.js";
import type { QName } from "../scalars/xml-names.js";
import type { Contract } from "./contract.js";
import { toModel, toRoot } from "./to-definition.js";
import type { AnyDefinition } from "./to-definition.js";

/** The key under which a contract whose schema is a function holds its `Deferred`. */
export const DEFERRED = Symbol.for("leeway.deferred");

export interface Deferred {
  definition: AnyDefinition;
  overrides: Overrides[];
  /** `joinDefinitions` of the copy of this package that made the contract, since only it can read the schemas. */
  join(definitions: AnyDefinition[]): Model | undefined;
}

function deferredOf(contract: Contract): Deferred | undefined {
  return (contract as { [DEFERRED]?: Deferred })[DEFERRED];
}

/** The names of a contract's roots. A contract whose schema is a function is not built for this. */
export function rootsOf(contract: Contract): QName[] {
  const { root, namespace = "" } = deferredOf(contract)?.definition ?? {};
  return root === undefined ? contract.model.roots : [{ name: root, namespace }];
}

/**
 * One model with the roots of several contracts whose schemas are functions, in which each type is built once.
 * Returns `undefined` for other contracts, and where they disagree about a type or an override.
 */
export function joinLazily(parts: Contract[]): Model | undefined {
  const all = parts.map(deferredOf);
  const [first] = all;
  const agrees = (each: Deferred | undefined): boolean =>
    each?.join === first!.join &&
    each.overrides.length === first!.overrides.length &&
    each.overrides.every((overrides, i) => isSameValue(overrides, first!.overrides[i]));
  if (first === undefined || !all.every(agrees)) return undefined;
  const model = first.join(all.map((each) => each!.definition));
  return (
    model &&
    first.overrides.reduce((changed, overrides) => applyOverrides(changed, overrides, () => undefined), model)
  );
}

export function joinDefinitions(definitions: AnyDefinition[]): Model | undefined {
  const builders = new Map<string, ModelBuilder>();
  const starts = definitions.map((definition) => {
    const { root: name, namespace = "", schema: define } = definition;
    const builder = builders.get(namespace) ?? new ModelBuilder(namespace);
    builders.set(namespace, builder);
    const schema = (define as () => z.core.$ZodType)();
    // Every root is known before any is built. A builder would take a later one for a part of the one before.
    convert(builder, schema, siteAt(name, name, namespace));
    return { definition, builder, schema };
  });
  const roots = starts.map(({ definition, builder, schema }) => toRoot(builder, definition, schema));
  const types = new Map<string, NamedType>();
  for (const builder of builders.values()) {
    if (builder.mistakes.length > 0) return undefined;
    for (const [id, built] of builder.types) {
      // A choice takes the namespace of each contract that holds it, and has no name on the wire.
      const type =
        built.kind === "object" && built.choice ? { ...built, namespace: roots[0].namespace } : built;
      if (types.has(id) && JSON.stringify(types.get(id)) !== JSON.stringify(type)) return undefined;
      types.set(id, type);
    }
  }
  return toModel(definitions[0], roots, types);
}
