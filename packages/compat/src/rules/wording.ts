import type { Model, TypeRef } from "@leeway/core";
import { SCALARS, quote, shorten } from "@leeway/core/internal";

export function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value instanceof Uint8Array) return quote(SCALARS.base64Binary.print(value)!);
  if (typeof value !== "object" || value === null) return shorten(String(value));
  return shorten(JSON.stringify(value, (_, each) => (typeof each === "bigint" ? `${each}` : each)));
}

/** A finding's message says what changed, and then how a reader fares. This matches the space between the two. */
export const READER_CLAUSE = / (?=An? (?:old|new) reader|Leeway cannot prove)/;

export function describeType(model: Model, ref: TypeRef): string {
  switch (ref.kind) {
    case "scalar":
      return ref.xmlType === undefined ? ref.type : `${ref.type} as ${ref.xmlType}`;
    case "enum": {
      const type = model.types[ref.id];
      return `the ${type.kind === "enum" && type.flags ? "flags" : "enum"} ${type.name}`;
    }
    case "object":
      return `the type ${model.types[ref.id].name}`;
    case "union":
      return shorten(ref.members.map((member) => describeType(model, member)).join(" or "));
    case "list":
    case "array":
      return `${ref.kind === "list" ? "a list" : "an array"} of ${describeType(model, ref.item)}`;
    case "map":
      return "a map";
    case "anyValue":
      return "any value";
    case "xml":
      return "any XML";
    case "json":
      return "any JSON";
  }
}
