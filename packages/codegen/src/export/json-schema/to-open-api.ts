import type { Model } from "@leeway/core";
import { HINTS, gatherHints } from "../../hints.js";
import { Definitions } from "./definitions.js";
import type { JsonSchema } from "./keywords.js";

/** The OpenAPI 3.1 document that `toOpenApi` returns. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description?: string };
  components: { schemas: Record<string, JsonSchema> };
  /** Lets `importOpenApi` restore the values of the original contract. Other tools ignore it. */
  "x-leeway"?: object;
}

/**
 * Returns an OpenAPI 3.1 document for a contract's `json` format, with schemas under `components` and no paths.
 * Pass `contract.model`.
 */
export function toOpenApi(model: Model): OpenApiDocument {
  const { name, version = "0.0.0", description } = model;
  const definitions = new Definitions(model, true);
  const roots = model.roots.map((root) => ({ name: root.name, schema: definitions.of(root.type) }));
  const schemas = definitions.all();
  // A root that is more than one of the types, such as an array, needs a component of its own.
  for (const root of roots) {
    if (Object.keys(root.schema).join() !== "$ref") schemas[definitions.take(root.name)] = root.schema;
  }
  const hints = gatherHints(
    schemas,
    roots.map(({ schema }) => schema),
  );
  return {
    openapi: "3.1.0",
    info: { title: name, version, ...(description !== undefined && { description }) },
    components: { schemas },
    ...(hints.hints.length > 0 && { [HINTS]: hints }),
  };
}
