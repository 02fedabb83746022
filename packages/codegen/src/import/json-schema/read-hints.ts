import { SCALARS } from "@leeway/core/internal";
import { HINTS } from "../../hints.js";
import type { Hints } from "../../hints.js";
import type { JsonNode } from "./node.js";
import type { Parts } from "./schema-set.js";

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

/** What the importer itself relies on. The rest is checked with the model. */
const TESTS: Record<keyof Hints, (hint: JsonNode) => boolean> = {
  scalar: (hint) => Object.hasOwn(SCALARS, hint.text("type") ?? ""),
  enum: (hint) =>
    hint.items("members").every((member) => isText(member.get("name"))) && Array.isArray(hint.get("members")),
  xml: () => true,
  anyValue: (hint) => isTexts(hint.get("known")),
  parts: () => true,
  policy: () => true,
  member: (hint) => isText(hint.get("key") ?? ""),
  object: (hint) => isText(hint.get("base") ?? "") && isTexts(hint.get("typeKeys") ?? []),
  variants: (hint) => isTexts(hint.get("types")) && hint.items("types").length > 0,
};

const MOST_VALUES = 100_000;

/** A copy that YAML aliases cannot make large. */
function copyOf(hint: JsonNode): unknown {
  let count = 0;
  const limit = (_: string, value: unknown): unknown =>
    ++count > MOST_VALUES ? hint.fail("this is too large", "limit") : value;
  return JSON.parse(JSON.stringify(hint.value, limit));
}

/** A hint of Leeway's own export, and the last part that has it. */
export function hintOf<Name extends keyof Hints>(
  parts: Parts,
  name: Name,
): { value: NonNullable<Hints[Name]>; part: JsonNode } | undefined {
  const part = parts.findLast((each) => each.child(HINTS)?.get(name) !== undefined);
  const hint = part?.child(HINTS)!.child(name);
  if (hint === undefined) return undefined;
  if (!hint.isObject || !TESTS[name](hint)) hint.fail("this is not in the form that leeway export writes");
  return { value: copyOf(hint) as NonNullable<Hints[Name]>, part: part! };
}

/** The schemas in the hint `parts`. */
export function hintedParts(parts: Parts): JsonNode | undefined {
  return hintOf(parts, "parts")?.part.child(HINTS)!.child("parts");
}
