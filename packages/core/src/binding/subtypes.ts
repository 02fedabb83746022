import type { ObjectRef } from "../model/model.js";
import { isRecord } from "../model/plain.js";
import type { Writing } from "../report/session.js";
import { describe, quoteAll } from "../report/wording.js";

/** The id of the type that a value to be written has. Gives nothing after an issue. */
export function typeIdOf(ref: ObjectRef, value: unknown, writing: Writing): string | undefined {
  if (!isRecord(value)) {
    writing.refuse("an object", value);
    return undefined;
  }
  if (ref.subtypes === undefined) return ref.id;
  const { $type = ref.id } = value;
  if ($type === ref.id || ref.subtypes.includes($type as string)) return $type as string;
  writing.fail("invalid", `expected one of ${quoteAll([ref.id, ...ref.subtypes])}, got ${describe($type)}`, [
    "$type",
  ]);
  return undefined;
}
