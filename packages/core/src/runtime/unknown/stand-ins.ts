// A fallback stands in for an unknown enum value. These functions tell a writer what to do with one.
import type { WriteContext } from "../write-context.js";
import { lexicalFormOf } from "./unknown-data.js";
import type { UnknownData } from "./unknown-data.js";

/** Whether `unknown: "drop"` leaves nothing to write for a value, because its fallback cannot be written. */
export function isDropped(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return kept !== undefined && context.dropUnknown && lexicalFormOf(value, kept)?.unwritable === true;
}

/** Whether to write null. A `null` that stands in for an unknown value is written as that value. */
export function isNull(value: unknown, kept: UnknownData | undefined, context: WriteContext): boolean {
  return value === null && (context.dropUnknown || lexicalFormOf(null, kept) === undefined);
}
