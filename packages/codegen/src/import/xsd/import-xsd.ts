import { basename } from "node:path";
import type { Model } from "@leeway/core";
import { quoteAll, isSimple, withoutUndefined } from "@leeway/core/internal";
import { reachableTypes } from "../../reach.js";
import { Components } from "./components.js";
import { loadSchemas } from "./load.js";
import { ObjectTypes } from "./object-types.js";
import type { XsdOptions } from "./options.js";
import { applyPolicies } from "./policies.js";
import { rankRoots, rootElements } from "./roots.js";
import { declaredName, fail, token } from "./schema-node.js";
import { SimpleTypes } from "./simple-types.js";
import { TypeTable } from "./type-table.js";

const CHOICES = { unknown: ["member", "null", "strict"], numbers: ["position", "spelling"] };

/**
 * Reads an XSD 1.0 schema, with all that it includes and imports, into a model for `contractFromModel`.
 * Nothing is fetched. Throws a `ContractError` whose issues each begin with a file and a line.
 */
export function importXsd(path: string, options: XsdOptions = {}): Model {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const given = options[name as keyof typeof CHOICES];
    if (given !== undefined && !choices.includes(given))
      throw new TypeError(`The option ${name} must be one of ${quoteAll(choices)}.`);
  }
  try {
    return toModel(new Components(loadSchemas(path, options.catalog)), options);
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

function toModel(components: Components, options: XsdOptions): Model {
  const { entry } = components;
  const table = new TypeTable(components);
  const objects = new ObjectTypes(components, new SimpleTypes(components, table, options.numbers), table);
  const roots = rootElements(components, options.root).map((element) => {
    const type = objects.memberBuilder.refOf(element);
    const { fixed, whenEmpty = fixed } = isSimple(type)
      ? objects.memberBuilder.constraintOf(element, type)
      : {};
    return withoutUndefined({ ...declaredName(element), type, whenEmpty });
  });
  objects.finish();

  const ranked = rankRoots({ ...table.model, roots }, entry.namespace);
  const model = withoutUndefined<Model>({
    formatVersion: 1,
    name: basename(entry.path).replace(/(?<=.)\.xsd$/i, ""),
    version: token(entry.root, "version") || undefined,
    description: entry.root.documentation,
    formats: ["xml"],
    roots: ranked,
    types: reachableTypes(table.model, ranked),
  });
  applyPolicies(model, table.sources, entry.root, options);
  return model;
}
