import { describe, quoteAll } from "../errors/wording.js";
import type { ObjectRef } from "../model/model.js";
import { isRecord } from "../model/records.js";
import type { WriteContext } from "./context.js";

/** The id of the type that a value to be written has. Gives nothing after an issue. */
export function typeIdOf(ref: ObjectRef, value: unknown, context: WriteContext): string | undefined {
  if (!isRecord(value)) {
    context.refuse("an object", value);
    return undefined;
  }
  if (ref.subtypes === undefined) return ref.id;
  const { $type = ref.id } = value;
  if ($type === ref.id || ref.subtypes.includes($type as string)) return $type as string;
  context.fail("invalid", `expected one of ${quoteAll([ref.id, ...ref.subtypes])}, got ${describe($type)}`, [
    "$type",
  ]);
  return undefined;
}
