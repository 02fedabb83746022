import { Inexpressible, keywordOf, listedValues, partWith, typesOf } from "./schema-set.js";
import type { Parts } from "./schema-set.js";
import { quote } from "@leeway/core/internal";

const SCALAR_KINDS = ["string", "integer", "number", "boolean"] as const;
export type ScalarKind = (typeof SCALAR_KINDS)[number];

/** `object` has members, `map` has keys of the sender's choice, and `any` says nothing about its value. */
export type Kind = ScalarKind | "array" | "object" | "map" | "any" | "null";

export function isScalarKind(kind: Kind): kind is ScalarKind {
  return (SCALAR_KINDS as readonly string[]).includes(kind);
}

function kindOfValue(value: unknown): string {
  if (value === null) return "null";
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  return Array.isArray(value) ? "array" : typeof value;
}

function statedTypes(parts: Parts): string[] {
  const stating = partWith(parts, "type");
  if (stating !== undefined) return typesOf(stating);
  const values = parts.map(listedValues).findLast(Boolean);
  if (values !== undefined) return values.map(kindOfValue);
  const has = (...keywords: string[]): boolean => keywords.some((keyword) => partWith(parts, keyword));
  if (has("properties", "additionalProperties", "patternProperties", "discriminator")) return ["object"];
  return has("items", "prefixItems") ? ["array"] : [];
}

/** An object that lists no property says nothing, because .NET describes `object` and `JsonElement` that way. */
function objectKind(parts: Parts): Kind {
  if (parts.some((part) => part.entries("properties").length > 0 || part.get("discriminator")))
    return "object";
  if (keywordOf(parts, "additionalProperties") || partWith(parts, "patternProperties")) return "map";
  return partWith(parts, "properties") && keywordOf(parts, "additionalProperties") === false
    ? "object"
    : "any";
}

/** The kinds of value that a schema admits. Null is among them only if it is the only one. */
export function kindsOf(parts: Parts): Kind[] {
  const stated = new Set(statedTypes(parts));
  if (stated.size > 1) stated.delete("null");
  if (stated.has("number")) stated.delete("integer");
  // ASP.NET Core says with `["integer", "string"]` and a pattern that it takes a number in quotes, as we always do.
  const isNumber = stated.has("integer") || stated.has("number");
  if (
    isNumber &&
    partWith(parts, "pattern") &&
    /^\^(?:-\?)?\(\?:0\|/.test(String(keywordOf(parts, "pattern")))
  )
    stated.delete("string");
  if (stated.size === 0) return ["any"];
  return [...stated].map((type) => {
    if (type === "object") return objectKind(parts);
    if (type === "array" || type === "null" || isScalarKind(type as Kind)) return type as Kind;
    if (type === "any" || type === "file") return "any";
    throw new Inexpressible(`${quote(type)} is not a type of JSON Schema`);
  });
}
