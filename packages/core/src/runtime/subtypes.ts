import { describe, quote, quoteAll } from "../errors/wording.js";
import type { ObjectRef } from "../model/model.js";
import { isRecord } from "../model/records.js";
import type { ReceivedType } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";

/** Finds the type of an object that is to be written. Returns `undefined` after an issue. */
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

/** Whether to write a type's name as it was received. `format` is the one whose names can be written here. */
export function keepsType(type: ReceivedType, format: string, context: WriteContext): boolean {
  const isRepresentable = type.format === format;
  return type.known
    ? isRepresentable
    : context.keeps(isRepresentable, `the unknown type ${quote(type.name)}`);
}
