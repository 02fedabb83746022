import type * as z from "zod";
import type { EnumType, ObjectType, Policy, Wildcard } from "../model/model.js";
import type { Facets, ScalarName } from "../scalars/types.js";
import type { TypeOptions } from "./define-type.js";
import type { FieldOptions } from "./field.js";

export type Schema = z.core.$ZodType;
export type MemberSchemas = Readonly<Record<string, Schema>>;

export interface EnumDefinition {
  id: string;
  type: EnumType;
  namespace: string | undefined;
  /** For a numeric TypeScript enum: the number that the program has for each member. */
  numbers?: ReadonlyMap<string, number>;
}

export interface TypeDefinition {
  id: string | undefined;
  /** Without the base's members. It may hold getters, for recursion. */
  shape: MemberSchemas;
  options: TypeOptions;
  choice?: boolean;
  tag?: ObjectType["tag"];
  /** Inherited members too. */
  wholeShape?: MemberSchemas;
}

/** What Leeway knows of a schema beyond what zod does. Clones inherit it. */
export interface Tags {
  field?: FieldOptions;
  enum?: { definition: EnumDefinition; policy: Policy | undefined };
  type?: TypeDefinition;
  subtypes?: { base: Schema; derived: readonly Schema[]; discriminator: string | undefined };
  anyValue?: { known: readonly Schema[]; typeFrom: string | undefined };
  scalar?: ScalarName;
  facets?: Facets;
  list?: Schema;
  union?: readonly Schema[];
  xml?: true;
  wildcard?: { placement: "any" | "anyAttribute"; namespaces: Wildcard | undefined };
  /** On a check: readers and writers make it themselves. */
  native?: true;
}

// Shared with every other copy of this package, so that one copy's types work in another's contracts.
const shared = globalThis as { [key: symbol]: WeakMap<object, Tags> | undefined };
const registry = (shared[Symbol.for("leeway.tags")] ??= new WeakMap());

export function tag<T extends object>(schema: T, tags: Tags): T {
  registry.set(schema, tags);
  return schema;
}

export function ownTags(schema: object): Tags | undefined {
  return registry.get(schema);
}
