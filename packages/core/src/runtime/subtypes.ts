import type { Remedy } from "../errors/remedy.js";
import { describe, quote, quoteAll } from "../errors/wording.js";
import type { Model, ObjectRef } from "../model/model.js";
import { objectType, tagKeyOf, typeIdIn } from "../model/queries.js";
import { isRecord } from "../model/records.js";
import type { Context, FAILED } from "./context.js";
import type { ReceivedType } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";

/** Finds the type of an object that is to be written. Returns `undefined` after an issue. */
export function typeIdOf(
  model: Model,
  ref: ObjectRef,
  value: unknown,
  context: WriteContext,
): string | undefined {
  if (!isRecord(value)) {
    context.refuse("an object", value);
    return undefined;
  }
  const id = typeIdIn(model, ref, value);
  if (id !== undefined) return id;
  const key = tagKeyOf(model, ref) ?? "$type";
  context.fail("invalid", `expected one of ${listTypes(model, ref)}, got ${describe(value[key])}`, [key]);
  return undefined;
}

function listTypes(model: Model, ref: ObjectRef): string {
  const ids = [ref.id, ...ref.subtypes!];
  if (tagKeyOf(model, ref) === undefined) return quoteAll(ids);
  return ids
    .flatMap((id) => objectType(model, id).tag ?? [])
    .map(({ value }) => describe(value))
    .join(", ");
}

/** Whether a place holds a discriminated union that has no fallback option. */
export function refusesUnknownTags(model: Model, ref: ObjectRef): boolean {
  return tagKeyOf(model, ref) !== undefined && objectType(model, ref.id).tag === undefined;
}

const NAME_A_FALLBACK: Remedy = {
  kind: "advice",
  text: 'To tolerate new options, name one as the fallback: field(union, { fallback: "…" }).',
};

/** Reports a discriminated union whose tag is absent, or is unknown where there is no fallback. */
export function refuseTag(
  model: Model,
  ref: ObjectRef,
  received: string | undefined,
  context: Context,
): typeof FAILED {
  const expected = `expected one of ${listTypes(model, ref)}`;
  const path = [tagKeyOf(model, ref)!];
  if (received === undefined)
    return context.fail("missing", `the discriminator is missing; ${expected}`, path);
  return context.fail("unknown-type", `${expected}, got ${quote(received)}`, path, [NAME_A_FALLBACK]);
}

/** Whether to write a type's name as it was received. `format` is the one whose names can be written here. */
export function keepsType(type: ReceivedType, format: string, context: WriteContext): boolean {
  const isRepresentable = type.format === format;
  return type.known
    ? isRepresentable
    : context.keeps(isRepresentable, `the unknown type ${quote(type.name)}`);
}
