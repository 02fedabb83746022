// The extension `x-leeway` in an exported OpenAPI document. It holds what decides a contract's values and has no
// keyword, so that importing the document gives the same values. Other tools ignore it.
import type { EnumType, ObjectType, Policy, ScalarRef, StoredValue } from "@leeway/core";

export const HINTS = "x-leeway";

export interface Hints {
  scalar?: Pick<ScalarRef, "type" | "as">;
  enum?: Pick<EnumType, "members" | "policy" | "flags" | "caseSensitive" | "acceptNumbers" | "encoding">;
  /** On the use of an enum: its own policy. */
  policy?: Policy;
  /** On a property. With `empty`, an array that is absent reads as `[]`. */
  member?: { key?: string; default?: StoredValue; empty?: true };
  /** On an object type with subtypes or a base. `typeKeys` are the properties that only name its type. */
  object?: Pick<ObjectType, "abstract" | "tag" | "jsonName" | "jsonAliases"> & {
    base?: string;
    typeKeys?: string[];
  };
  /** On the use of an object type with subtypes. The types are given as references, the base first. */
  variants?: { types: string[]; discriminator?: string };
}
