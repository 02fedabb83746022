// The extension `x-leeway` of an exported OpenAPI document. It holds what decides a contract's values and has no
// keyword, so that importing the document gives the same values. Exporter and importer have each hint on its schema.
// In the file they stand together at the top level, so that the components are the same with or without them.
import type { EnumType, ObjectType, Policy, ScalarRef, StoredValue } from "@leeway/core";
import { getOwn } from "@leeway/core/internal";

export const HINTS = "x-leeway";

export interface Hints {
  scalar?: Pick<ScalarRef, "type" | "as">;
  enum?: Pick<EnumType, "members" | "policy" | "flags" | "caseSensitive" | "acceptNumbers" | "encoding">;
  /** On a string that holds an XML element. */
  xml?: object;
  /** The types of .NET's `object` are given as references. */
  anyValue?: { known: string[]; typeFrom?: string };
  /** The schemas of a union's members, or of a map's key, as they would be on their own. */
  parts?: { union?: object[]; key?: object };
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

type JsonObject = Record<string, unknown>;

export interface GatheredHints {
  /** Each hint, after the keys that lead from `components.schemas` to its schema. */
  hints: [path: string[], hints: Hints][];
  /** The schemas that only hints refer to, such as an abstract base. */
  schemas?: JsonObject;
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null;
}

/** The keywords whose values hold schemas, or lists or maps of them. */
const HOLDS_ONE = ["items", "additionalProperties", "propertyNames"];
const HOLDS_MANY = ["properties", "allOf", "anyOf", "oneOf"];

function* schemasIn(schema: unknown, path: string[]): Generator<[string[], JsonObject]> {
  if (!isObject(schema)) return;
  yield [path, schema];
  for (const keyword of HOLDS_ONE) yield* schemasIn(schema[keyword], [...path, keyword]);
  for (const keyword of HOLDS_MANY) {
    for (const [key, inner] of Object.entries(schema[keyword] ?? {}))
      yield* schemasIn(inner, [...path, keyword, key]);
  }
}

/** Takes the hints out of the schemas, and with them the schemas that no root leads to. */
export function gatherHints(schemas: JsonObject, roots: unknown[]): GatheredHints {
  const nameIn = ([, { $ref }]: [string[], JsonObject]): string[] =>
    typeof $ref === "string" ? $ref.split("/").slice(-1) : [];
  const used = new Set(roots.flatMap((root) => [...schemasIn(root, [])].flatMap(nameIn)));
  for (const name of used)
    for (const other of [...schemasIn(schemas[name], [])].flatMap(nameIn)) used.add(other);
  const gathered: GatheredHints = { hints: [] };
  for (const [name, component] of Object.entries(schemas)) {
    if (!used.has(name) && !roots.includes(component)) {
      gathered.schemas = { ...gathered.schemas, [name]: component };
      delete schemas[name];
      continue;
    }
    for (const [path, schema] of schemasIn(component, [name])) {
      if (HINTS in schema) gathered.hints.push([path, schema[HINTS] as Hints]);
      delete schema[HINTS];
    }
  }
  return gathered;
}

/** Puts the hints of a parsed document back on their schemas. One whose schema is gone is ignored. */
export function scatterHints(document: unknown): void {
  const follow = (start: unknown, path: unknown[]): unknown =>
    path.reduce(
      (value, key) => (isObject(value) && typeof key === "string" ? getOwn(value, key) : undefined),
      start,
    );
  const [schemas, hints, others] = [
    ["components", "schemas"],
    [HINTS, "hints"],
    [HINTS, "schemas"],
  ].map((path) => follow(document, path));
  if (!isObject(schemas) || !Array.isArray(hints)) return;
  (follow(document, ["components"]) as JsonObject).schemas = {
    ...schemas,
    ...(isObject(others) && { ...others, ...schemas }),
  };
  for (const entry of hints) {
    const schema: unknown =
      Array.isArray(entry) && Array.isArray(entry[0]) ? follow(schemas, entry[0]) : undefined;
    if (isObject(schema) && schema !== schemas) schema[HINTS] = entry[1];
  }
}
