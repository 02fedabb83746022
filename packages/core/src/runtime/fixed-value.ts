import { DEFAULT_LIMITS } from "../errors/limits.js";
import type { Member, SimpleRef, TypeRef } from "../model/model.js";
import { isRepeated } from "../model/queries.js";
import { isSameValue } from "../model/stored-value.js";
import { compareDecimals } from "../scalars/numbers.js";
import { FAILED } from "./context.js";
import type { Definition } from "./definition.js";
import { ReadContext } from "./read-context.js";
import { XML_TEXT } from "./scalar-codec.js";
import { textCodec } from "./text-codec.js";
import { bareValue } from "./unknown/annotated.js";

const decoded = new WeakMap<TypeRef, unknown>();

/** Runs the user's code on every `fixed` text now, so that a read runs it only on the document's values. */
export function decodeFixedValues(definition: Definition): void {
  const members = Object.values(definition.model.types).flatMap((type) =>
    type.kind === "object" ? type.members : [],
  );
  for (const member of members) if (member.fixed !== undefined) fixedValueOf(definition, member);
}

function fixedValueOf(definition: Definition, member: Member): unknown {
  const ref = (member.type.kind === "array" ? member.type.item : member.type) as SimpleRef;
  if (decoded.has(ref)) return decoded.get(ref);
  const value = bareValue(
    textCodec(definition, ref, XML_TEXT).read(
      member.fixed!,
      new ReadContext({ limits: DEFAULT_LIMITS, strict: true }),
    ),
  );
  if (definition.hooks.steps.has(ref)) decoded.set(ref, value);
  return value;
}

/** Makes the test for whether a member's value, or each of its items, equals the member's fixed value. */
export function fixedCheck(definition: Definition, member: Member): (value: unknown) => boolean {
  const fixed = fixedValueOf(definition, member);
  const ref = member.type.kind === "array" ? member.type.item : member.type;
  const isDecimal = ref.kind === "scalar" && ref.type === "decimal" && typeof fixed === "string";
  const equals = (value: unknown): boolean =>
    fixed === FAILED ||
    isSameValue(value, fixed) ||
    (isDecimal && compareDecimals(String(value), fixed) === 0);
  return (value) => (isRepeated(member) && Array.isArray(value) ? value.every(equals) : equals(value));
}
