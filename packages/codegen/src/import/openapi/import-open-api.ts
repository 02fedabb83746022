import type { Model } from "@leeway/core";
import { quote } from "@leeway/core/internal";
import { Names, pascalCase } from "../../names.js";
import { Documents } from "../json-schema/documents.js";
import { fileStem } from "../json-schema/import-json-schema.js";
import type { JsonNode } from "../json-schema/node.js";
import { SchemaSet } from "../json-schema/schema-set.js";
import { importing, namesOf, toModel } from "../json-schema/to-model.js";
import type { JsonSchemaOptions, RootSchema } from "../json-schema/to-model.js";
import { BodyFinder } from "./bodies.js";

function checkVersion(entry: JsonNode): void {
  const version = entry.get("openapi") ?? entry.get("swagger");
  if (typeof version !== "string" && typeof version !== "number")
    entry.fail('this is not an OpenAPI document: it has neither "openapi" nor "swagger" with a version');
  if (!/^[23](\.|$)/.test(String(version)))
    entry.fail(
      `Leeway reads Swagger 2.0 and OpenAPI 3, but this document has the version ${quote(String(version))}`,
      "unsupported",
    );
}

/** The named schemas, and then the operations' bodies. A body that is the schema of its own name is that root. */
function rootsOf(schemas: SchemaSet, named: [string, JsonNode][]): RootSchema[] {
  const roots = new Map(named.map(([name, schema]): [string, RootSchema] => [name, { name, schema }]));
  const names = new Names(roots.keys());
  for (const { name: wanted, schema, use } of new BodyFinder(schemas.documents).find()) {
    const namesake = roots.get(wanted);
    const reference = (schema.items("allOf").length === 1 ? schema.items("allOf")[0] : schema).text("$ref");
    if (namesake && reference && schemas.documents.resolve(schema, reference) === namesake.schema) {
      namesake.operations = [...(namesake.operations ?? []), use];
      continue;
    }
    const name = names.take(wanted, `${wanted}Body`);
    schemas.label(schema, pascalCase(name.replaceAll("_", " ")));
    roots.set(name, { name, schema, operations: [use] });
  }
  return [...roots.values()];
}

/**
 * Reads an OpenAPI 3 or Swagger 2.0 document in JSON or YAML, with the local files that it refers to, into a model for
 * `contractFromModel`. Its roots are the named schemas and the operations' bodies, the latter called
 * `<operationId>Request` and `<operationId>Response`. Throws a `ContractError` that names the place of a mistake.
 */
export function importOpenApi(path: string, options: JsonSchemaOptions = {}): Model {
  return importing(path, options, () => {
    const documents = new Documents(path);
    const { entry } = documents;
    checkVersion(entry);
    const listed = [
      ...entry.entries("definitions"),
      ...(entry.child("components")?.entries("schemas") ?? []),
    ];
    const named = listed.filter(([name]) => name !== "");
    const schemas = new SchemaSet(
      documents,
      namesOf(named.map(([name, node]) => [name, documents.definitionOf(node)])),
    );
    const info = entry.child("info");
    const version = info?.get("version");
    const header = {
      name: info?.text("title")?.trim() ?? fileStem(path),
      version: typeof version === "number" ? String(version) : info?.text("version"),
    };
    return toModel(schemas, header, rootsOf(schemas, named), options);
  });
}
