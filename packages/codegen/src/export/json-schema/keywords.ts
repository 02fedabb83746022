import { describe } from "../descriptions.js";

/** A JSON Schema, as plain JSON. */
export interface JsonSchema {
  [keyword: string]: unknown;
}

/** Leaves out the keywords that have no value. */
export function keywords(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function anyOf(options: JsonSchema[]): JsonSchema {
  const flat = options.flatMap((option): JsonSchema[] =>
    Object.keys(option).join() === "anyOf" ? (option.anyOf as JsonSchema[]) : [option],
  );
  const distinct = [...new Map(flat.map((option) => [JSON.stringify(option), option])).values()];
  return distinct.length === 1 ? distinct[0] : distinct.length === 0 ? { not: {} } : { anyOf: distinct };
}

/** Puts `text` before the schema's own description, and `notes` after it. */
export function described(schema: JsonSchema, text: string | undefined, notes: string[] = []): JsonSchema {
  const { description, ...rest } = schema;
  return keywords({ description: describe(text, description as string | undefined, ...notes), ...rest });
}
