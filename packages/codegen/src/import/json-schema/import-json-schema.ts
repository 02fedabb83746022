import { basename } from "node:path";
import type { Model } from "@leeway/core";
import { Names, pascalCase } from "../../names.js";
import { Documents } from "./documents.js";
import { SchemaSet } from "./schema-set.js";
import { importing, namesOf, toModel } from "./to-model.js";
import type { JsonSchemaOptions } from "./to-model.js";

const DESCRIBING = [
  "type",
  "properties",
  "items",
  "enum",
  "const",
  "$ref",
  "allOf",
  "oneOf",
  "anyOf",
  "additionalProperties",
];

export function fileStem(path: string): string {
  return basename(path).replace(/(?<=.)(\.schema)?\.(json|ya?ml)$/i, "");
}

/**
 * Reads a JSON Schema in JSON or YAML, with the local files that it refers to, into a model for `contractFromModel`.
 * Its roots are the schema itself and its definitions. Throws a `ContractError` that names the place of a mistake.
 */
export function importJsonSchema(path: string, options: JsonSchemaOptions = {}): Model {
  return importing(path, options, () => {
    const documents = new Documents(path);
    const { entry } = documents;
    if (!entry.isObject) entry.fail("a JSON Schema must be an object");
    const definitions = [...entry.entries("$defs"), ...entry.entries("definitions")].filter(
      ([name]) => name !== "",
    );
    const wanted = pascalCase(entry.text("title") ?? "") || pascalCase(fileStem(path)) || "Document";
    const own = new Names(definitions.map(([name]) => name)).take(wanted, `${wanted}Document`);
    const describes =
      definitions.length === 0 || DESCRIBING.some((keyword) => entry.child(keyword) !== undefined);
    const named = new Map([...(describes ? [[own, entry] as const] : []), ...definitions]);
    const schemas = new SchemaSet(documents, namesOf([...named]));
    const roots = [...named].map(([name, schema]) => ({ name, schema }));
    return toModel(
      schemas,
      { name: fileStem(path), description: entry.text("description")?.trim() },
      roots,
      options,
    );
  });
}
