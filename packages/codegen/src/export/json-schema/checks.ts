import type { NamedCheck } from "@leeway/core";
import { getOwn } from "@leeway/core/internal";
import { uncheckedChecks } from "../descriptions.js";
import type { JsonSchema } from "./keywords.js";

const FORMATS: Record<string, string> = { url: "uri", ipv6: "ipv6" };

function keywordsFor({ name, options = {} }: NamedCheck): JsonSchema | undefined {
  if (name === "multiple_of") return { multipleOf: Number(options.value) };
  if (name !== "one_of") return undefined;
  const values = options.values.split(" ");
  const parsed = values.map((text) => (text === "true" || text === "false" ? text === "true" : Number(text)));
  return parsed.every(
    (value, i) => String(value) === values[i] && value === JSON.parse(JSON.stringify(value)),
  )
    ? { enum: parsed }
    : undefined;
}

/** The keywords for zod's further checks. A `format` is only a hint, so its check gets a note too. */
export function checkKeywords(checks: NamedCheck[] = [], notes: string[]): JsonSchema {
  const schema: JsonSchema = {};
  for (const check of checks) {
    const own = keywordsFor(check);
    const isFree = own !== undefined && Object.keys(own).every((keyword) => !(keyword in schema));
    if (isFree) Object.assign(schema, own);
    else notes.push(...uncheckedChecks([check]));
    const format = getOwn(FORMATS, check.name);
    if (format !== undefined) schema.format = format;
  }
  return schema;
}
