// What OpenAPI documents and JSON Schemas share, from their roots to a model.
import type { Model, OperationUse, Root } from "@leeway/core";
import { quote, quoteAll, withoutUndefined } from "@leeway/core/internal";
import { reachableTypes } from "../../reach.js";
import { applyPolicies } from "../policies.js";
import type { PolicyOptions } from "../policies.js";
import { Converter } from "./converter.js";
import { failIn } from "./node.js";
import type { JsonNode } from "./node.js";
import type { SchemaSet } from "./schema-set.js";

/** The options of `importOpenApi` and `importJsonSchema`. */
export interface JsonSchemaOptions extends PolicyOptions {
  /** The roots to keep, with the types that they hold. Default: all of them. */
  root?: string | readonly string[];
  /**
   * Is called for each construct that a contract cannot express, such as a choice between a string and an object.
   * `pointer` is the JSON pointer to it in `file`. The import goes on, and the value there is not checked.
   */
  onWarning?: (warning: { file: string; pointer: string; message: string }) => void;
}

export interface RootSchema {
  name: string;
  schema: JsonNode;
  operations?: OperationUse[];
}

const POLICIES = ["member", "null", "strict"];

function chosen(all: RootSchema[], entry: JsonNode, wanted: JsonSchemaOptions["root"] = []): RootSchema[] {
  if (all.length === 0) entry.fail("the document has no schemas");
  const roots = [...new Set([wanted].flat())].map(
    (name) =>
      all.find((root) => root.name === name) ??
      entry.fail(`the document has no root ${quote(name)}; it has ${quoteAll(all.map((root) => root.name))}`),
  );
  return roots.length === 0 ? all : roots;
}

export function toModel(
  schemas: SchemaSet,
  header: Pick<Model, "name" | "version" | "description">,
  all: RootSchema[],
  options: JsonSchemaOptions,
): Model {
  const { entry } = schemas.documents;
  const warned = new Set<string>();
  const converter = new Converter(schemas, ({ file, pointer }, message) => {
    const { size } = warned;
    if (warned.add(`${file}${pointer} ${message}`).size > size)
      options.onWarning?.({ file, pointer, message });
  });
  const roots = chosen(all, entry, options.root).map(({ name, schema, operations }) => {
    const ref = converter.refOf([schema]);
    // For Swagger 2.0, NSwag marks the response or the parameter as nullable, and not its schema.
    const isNullable = operations !== undefined && schema.parent?.get("x-nullable") === true;
    return withoutUndefined<Root>({
      name,
      namespace: "",
      type: isNullable ? { ...ref, nullable: true } : ref,
      operations,
    });
  });
  converter.finish();

  const model = withoutUndefined<Model>({
    formatVersion: 1,
    ...header,
    formats: ["json"],
    roots,
    types: Object.fromEntries(converter.table.types),
    defaultOptions: { format: "json" },
    exactJson: true,
    recordsChecks: true,
  });
  model.types = reachableTypes(model, roots);
  const { sources } = converter.table;
  applyPolicies(
    model,
    {
      // An enum that stands inline goes by the name of its property.
      nameOf: (id, type) => (type.anonymous ? sources.get(id)!.key : type.name),
      fail: (id, message) => (id === undefined ? entry : sources.get(id)!).fail(message),
      hasPolicy: (id) => converter.simpleTypes.withPolicy.has(id),
    },
    options,
  );
  return model;
}

/** Checks the options, and reports a document that nests too deeply as a limit. */
export function importing(path: string, { unknown }: JsonSchemaOptions, run: () => Model): Model {
  if (unknown !== undefined && !POLICIES.includes(unknown))
    throw new TypeError(`The option unknown must be one of ${quoteAll(POLICIES)}.`);
  try {
    return run();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    return failIn(path, "the schemas nest too deeply for the call stack", { code: "limit" });
  }
}

/** The names for some schemas. Of several names for one schema, as YAML aliases give, the first counts. */
export function namesOf(entries: [string, JsonNode][]): Map<JsonNode, string> {
  const names = new Map<JsonNode, string>();
  for (const [name, node] of entries) if (name !== "" && !names.has(node)) names.set(node, name);
  return names;
}
