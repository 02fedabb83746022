import { basename } from "node:path";
import type { Model, Root } from "@leeway/core";
import { isSimple, quoteAll, withoutUndefined } from "@leeway/core/internal";
import { markPlainNames } from "../../plain-names.js";
import { reachableTypes } from "../../reach.js";
import { applyPolicies } from "../policies.js";
import { Components } from "./components.js";
import { enumSource } from "./enum-source.js";
import { loadSchemas } from "./load.js";
import type { LoadedSchemas } from "./load.js";
import { ObjectTypes } from "./object-types.js";
import type { XsdOptions } from "./options.js";
import { declaredPrefixes } from "./prefixes.js";
import { rankRoots, rootElements } from "./roots.js";
import { declaredName, fail, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import { SimpleTypes } from "./simple-types.js";
import { TypeTable } from "./type-table.js";

const CHOICES = {
  unknown: ["member", "null", "strict"],
  numbers: ["position", "spelling"],
  names: ["plain"],
};

/**
 * Reads an XSD 1.0 file, with the local files that it includes and imports, and returns a model for
 * `contractFromModel` or `generateFolder`. It never downloads anything. If the schema is invalid or not supported,
 * it throws a `ContractError` whose issues each name a file and a line.
 */
export function importXsd(path: string, options: XsdOptions = {}): Model {
  return runImport(path, options, () => {
    const schemas = loadSchemas(path, options.catalog);
    const components = new Components(schemas);
    const { entry } = components;
    const { roots, table } = buildTypes(components, rootElements(components, options.root), options);
    const header = {
      name: basename(entry.path).replace(/(?<=.)\.xsd$/i, ""),
      version: token(entry.root, "version") || undefined,
      description: entry.root.documentation,
    };
    return toModel(header, rankRoots({ ...table.model, roots }, entry.namespace), table, schemas, options);
  });
}

/** Checks the options, and calls `work`. */
export function runImport(path: string, options: XsdOptions, work: () => Model): Model {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const given = options[name as keyof typeof CHOICES];
    if (given !== undefined && !choices.includes(given))
      throw new TypeError(`The option ${name} must be one of ${quoteAll(choices)}.`);
  }
  try {
    return work();
  } catch (error) {
    // Each kind of nesting has its limit, but together they can still pass the stack's.
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    return fail(
      { file: { path, text: "" }, offset: 0 },
      "the schema nests too deeply for the call stack",
      "limit",
    );
  }
}

/** Makes a root of each global element, and every type that those need. */
export function buildTypes(
  components: Components,
  elements: SchemaNode[],
  options: XsdOptions,
): { roots: Root[]; table: TypeTable } {
  const table = new TypeTable(components);
  const objects = new ObjectTypes(
    components,
    new SimpleTypes(components, table, options),
    table,
    options.names,
  );
  const roots = elements.map((element) => {
    const type = objects.memberBuilder.refOf(element);
    const { fixed, whenEmpty = fixed } = isSimple(type)
      ? objects.memberBuilder.constraintOf(element, type)
      : {};
    return withoutUndefined({ ...declaredName(element), type, whenEmpty });
  });
  objects.finish();
  return { roots, table };
}

export function toModel(
  header: Pick<Model, "name" | "version" | "description">,
  roots: Root[],
  table: TypeTable,
  schemas: LoadedSchemas,
  options: XsdOptions,
): Model {
  const files = schemas.files.map(({ file }) => file);
  const model = withoutUndefined<Model>({
    formatVersion: 1,
    ...header,
    formats: ["xml"],
    roots,
    types: reachableTypes(table.model, roots),
    recordsChecks: true,
  });
  applyPolicies(model, enumSource(table.sources, files[0].root), options);
  const prefixes = declaredPrefixes(model, files);
  if (prefixes !== undefined) model.prefixes = prefixes;
  if (options.names === "plain") markPlainNames(model);
  return model;
}
