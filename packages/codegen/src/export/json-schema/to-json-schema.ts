import type { Model } from "@leeway/core";
import { Definitions } from "./definitions.js";
import { anyOf, described, keywords } from "./keywords.js";
import type { JsonSchema } from "./keywords.js";

/**
 * Returns a JSON Schema 2020-12 for a contract's `json` format, using only standard keywords. Pass
 * `contract.model`.
 */
export function toJsonSchema(model: Model): JsonSchema {
  const definitions = new Definitions(model, false);
  const root = anyOf(model.roots.map(({ type }) => definitions.of(type)));
  const $defs = definitions.all();
  return keywords({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: model.version === undefined ? model.name : `${model.name} ${model.version}`,
    ...described(root, model.description),
    $defs: Object.keys($defs).length > 0 ? $defs : undefined,
  });
}
