// A fallback stands in for an unknown enum value, and absence or a default for a null. These functions tell a writer
// what to do with such a value.
import type { Member } from "../../model/model.js";
import { storeValue } from "../../model/stored-value.js";
import type { WriteContext } from "../write-context.js";
import { withForm } from "./annotated.js";
import { lexicalFormOf, unknownDataOf } from "./unknown-data.js";
import type { LexicalForm, UnknownData } from "./unknown-data.js";

/** Whether `unknown: "drop"` leaves nothing to write for a value, because its fallback cannot be written. */
export function isDropped(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return kept !== undefined && context.dropUnknown && lexicalFormOf(value, kept)?.unwritable === true;
}

/** The same for an item of a group, which is nothing without its one member. */
export function isOptionDropped(item: unknown, context: WriteContext): boolean {
  if (!context.dropUnknown) return false;
  const children = unknownDataOf(item)?.children ?? [];
  return [...children].some(([key, kept]) =>
    isDropped((item as Record<string, unknown>)[key], kept, context),
  );
}

/** Whether to write null. A `null` that stands in for an unknown value is written as that value. */
export function isNull(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return value === null && (context.dropUnknown || lexicalFormOf(null, kept) === undefined);
}

/**
 * Whether a member that is not nullable takes null all the same, as if it were absent. `refusesNull` is on a member that
 * `readEach` has made optional only because it takes the items out.
 */
export function takesNullAsAbsent(member: Member & { refusesNull?: boolean }): boolean {
  return !member.refusesNull && (member.optional === true || member.default !== undefined);
}

/** The reader's result for a member that was null, and is absent or has its default. */
export function inPlaceOfNull(value: unknown): unknown {
  return withForm(value, "null", fingerprint(value));
}

/** The reader's result for a member that was left out and has its default, and is to be left out again. */
export function inPlaceOfAbsent(value: unknown): unknown {
  return withForm(value, "absent", fingerprint(value));
}

/** Whether a member was null in the document, and the program has not given it a value since. */
export function wasNull(value: unknown, kept: UnknownData | undefined): boolean {
  return standsIn("null", value, kept);
}

/** Whether a member was left out of the document, and still has the default that it took. */
export function wasAbsent(value: unknown, kept: UnknownData | undefined): boolean {
  return standsIn("absent", value, kept);
}

function standsIn(kind: LexicalForm["kind"], value: unknown, kept: UnknownData | undefined): boolean {
  const form = lexicalFormOf(value, kept);
  return form?.kind === kind && form.text === fingerprint(value);
}

/** A default such as `[]` can be changed in place, so its identity does not show that it is unchanged. */
function fingerprint(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(storeValue(value)) : "";
}
