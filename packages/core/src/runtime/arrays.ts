import { countOf } from "../errors/wording.js";
import type { ArrayRef, ListRef } from "../model/model.js";
import type { Context, WriteContext } from "./context.js";
import type { Definition } from "./hooks.js";
import { facetsOf } from "./scalar-codec.js";
import { realign } from "./unknown/realign.js";
import { lexicalFormOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** Outside the `xml` format a list is an array, and its length facets count items. */
export function asArray(definition: Definition, ref: ArrayRef | ListRef): ArrayRef {
  if (ref.kind === "array") return ref;
  const facets = facetsOf(definition, ref);
  return { kind: "array", item: ref.item, minItems: facets?.minLength, maxItems: facets?.maxLength };
}

export type CountCheck = (count: number, context: Context) => void;

export function countCheck({ hooks }: Definition, ref: ArrayRef): CountCheck | undefined {
  const { minItems = 0, maxItems = Infinity } = ref;
  if (hooks.steps.get(ref)?.checked || (minItems === 0 && maxItems === Infinity)) return undefined;
  return (count, context) => {
    if (count < minItems)
      context.fail("invalid", `expected at least ${countOf(minItems, "item")}, got ${count}`);
    if (count > maxItems)
      context.fail("invalid", `expected at most ${countOf(maxItems, "item")}, got ${count}`);
  };
}

/** Notes how an array looked when it was read. */
export function sealItems(kept: UnknownData | undefined, array: unknown[]): UnknownData | undefined {
  if (kept?.children !== undefined) kept.items = array.slice();
  return kept;
}

export function keptForItems(
  array: unknown[],
  kept: UnknownData | undefined,
): (UnknownData | undefined)[] | undefined {
  return kept === undefined ? undefined : realign(array, kept);
}

/** Whether `unknown: "drop"` leaves nothing to write for a value, so that it is left out where it may be. */
export function isDropped(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return kept !== undefined && context.drop && lexicalFormOf(value, kept)?.unwritable === true;
}

/** Whether to write null, and not an unknown value that `null` stands in for. */
export function isNull(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return value === null && (context.drop || lexicalFormOf(null, kept) === undefined);
}
