import { spellingOf } from "../keeping/kept.js";
import type { Kept } from "../keeping/kept.js";
import { realign } from "../keeping/realign.js";
import type { ArrayRef, ListRef } from "../model/model.js";
import type { Session, Writing } from "../report/session.js";
import { countOf } from "../report/wording.js";
import type { Definition } from "./hooks.js";
import { facetsOf } from "./scalar-codec.js";

/** Outside the `xml` format a list is an array, and its length facets count items. */
export function asArray(definition: Definition, ref: ArrayRef | ListRef): ArrayRef {
  if (ref.kind === "array") return ref;
  const facets = facetsOf(definition, ref);
  return { kind: "array", item: ref.item, minItems: facets?.minLength, maxItems: facets?.maxLength };
}

export type CountCheck = (count: number, session: Session) => void;

export function countCheck({ hooks }: Definition, ref: ArrayRef): CountCheck | undefined {
  const { minItems = 0, maxItems = Infinity } = ref;
  if (hooks.steps.get(ref)?.checked || (minItems === 0 && maxItems === Infinity)) return undefined;
  return (count, session) => {
    if (count < minItems)
      session.fail("invalid", `expected at least ${countOf(minItems, "item")}, got ${count}`);
    if (count > maxItems)
      session.fail("invalid", `expected at most ${countOf(maxItems, "item")}, got ${count}`);
  };
}

/** Notes how an array looked when it was read. */
export function sealItems(kept: Kept | undefined, array: unknown[]): Kept | undefined {
  if (kept?.children !== undefined) kept.items = array.slice();
  return kept;
}

export function keptForItems(array: unknown[], kept: Kept | undefined): (Kept | undefined)[] | undefined {
  return kept === undefined ? undefined : realign(array, kept);
}

/** Whether `unknown: "drop"` leaves nothing to write for a value, so that it is left out where it may be. */
export function isDropped(value: unknown, kept: Kept | undefined, writing: Writing): boolean {
  return kept !== undefined && writing.drop && spellingOf(value, kept)?.unwritable === true;
}

/** Whether to write null, and not an unknown value that `null` stands in for. */
export function isNull(value: unknown, kept: Kept | undefined, writing: Writing): boolean {
  return value === null && (writing.drop || spellingOf(null, kept) === undefined);
}
