import { quote, quoteAll } from "../errors/wording.js";
import type { AnyValueRef, Model, TypeRef } from "../model/model.js";
import { isRecord } from "../model/records.js";
import { SCALARS, isScalarName } from "../scalars/table.js";
import { shortClrName } from "./clr-names.js";
import type { Definition } from "./definition.js";
import type { ReadContext } from "./read-context.js";
import { JSON_TEXT } from "./scalar-codec.js";
import { enumCodec } from "./text-codec.js";
import { Annotated, bareValue } from "./unknown/annotated.js";
import { attach, keepChild, unknownDataOf } from "./unknown/unknown-data.js";
import type { ReceivedType, UnknownData, UnknownMember } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";

export interface TypedValue {
  type: string;
  value: unknown;
}

export interface CheckedTypedValue extends TypedValue {
  ref: TypeRef;
  kept: UnknownData | undefined;
}

/** The type that the `type` of an `anyValue` names. */
export function refOfType(model: Model, ref: AnyValueRef, type: string): TypeRef | undefined {
  if (ref.known.includes(type)) return { kind: model.types[type].kind, id: type };
  return isScalarName(type) ? { kind: "scalar", type } : undefined;
}

/** Makes an `anyValue` of a reader's result. `received` is a type name to keep, such as `xsd:date` for `dateOnly`. */
export function typedValue(type: string, result: unknown, received?: ReceivedType): TypedValue {
  const anyValue = { type, value: bareValue(result) };
  let kept: UnknownData | undefined = received && { type: received };
  if (result instanceof Annotated) kept = keepChild(kept, "value", result.kept);
  if (kept !== undefined) attach(anyValue, kept);
  return anyValue;
}

export function unknownTypedValue(received: string, whole: UnknownMember, context: ReadContext): TypedValue {
  const problem =
    received === ""
      ? "the document does not say which type the value has"
      : `the type ${quote(received)} is not among the member's known types`;
  context.tolerate("unknown-type", { received, used: "unknown", problem, outcome: "kept as it came" });
  const result = { type: "unknown", value: null };
  attach(result, { members: [{ ...whole, typeName: received }] });
  return result;
}

/** Checks an `anyValue` that is to be written, and finds its type. Returns `undefined` after an issue. */
export function checkTypedValue(
  model: Model,
  ref: AnyValueRef,
  given: unknown,
  context: WriteContext,
): CheckedTypedValue | undefined {
  const target =
    isRecord(given) && typeof given.type === "string" ? refOfType(model, ref, given.type) : undefined;
  if (target === undefined) {
    const known = ref.known.length === 0 ? "" : ` or one of ${quoteAll(ref.known)}`;
    context.refuse(
      `{ type, value } whose type is a scalar such as "int"${known}`,
      isRecord(given) ? given.type : given,
    );
    return undefined;
  }
  const { type, value } = given as TypedValue;
  return { type, value, ref: target, kept: unknownDataOf(given)?.children?.get("value") };
}

/** The raw content of an `anyValue` whose type is unknown. */
export function rawContentOf(given: unknown): UnknownMember | undefined {
  return isRecord(given) && given.type === "unknown" ? unknownDataOf(given)?.members?.[0] : undefined;
}

/** Reads an integer or a string as the known enum that `typeName` names. */
export function resolveBySibling(
  definition: Definition,
  ref: AnyValueRef,
  given: unknown,
  typeName: unknown,
  context: ReadContext,
): unknown {
  if (!isRecord(given) || typeof typeName !== "string" || typeof given.type !== "string") return given;
  const { types } = definition.model;
  const names = [typeName, shortClrName(typeName)];
  const id = ref.known.find(
    (each) => types[each].kind === "enum" && (names.includes(each) || names.includes(types[each].name)),
  );
  const isNumber = isScalarName(given.type) && SCALARS[given.type].family === "integer";
  if (id === undefined || !(isNumber || given.type === "string")) return given;
  const codec = enumCodec(definition, { kind: "enum", id }, JSON_TEXT);
  const text = String(given.value);
  return typedValue(
    id,
    context.at("value", () => (isNumber ? codec.readNumber(text, context) : codec.readText(text, context))),
  );
}
