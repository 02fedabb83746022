import { quote, quoteAll } from "../errors/wording.js";
import type { AnyValueRef, Model, TypeRef } from "../model/model.js";
import { isRecord } from "../model/records.js";
import { SCALARS, isScalarName } from "../scalars/table.js";
import type { ReadContext, WriteContext } from "./context.js";
import type { Definition } from "./hooks.js";
import { enumCodec } from "./text-codec.js";
import { attach, keepChild, lexicalFormOf, unknownDataOf } from "./unknown/unknown-data.js";
import type { ReceivedType, UnknownData, UnknownMember } from "./unknown/unknown-data.js";

export interface Typed {
  type: string;
  value: unknown;
}

/** The type that the `type` of an `anyValue` names. */
export function refOfType(model: Model, ref: AnyValueRef, type: string): TypeRef | undefined {
  if (ref.known.includes(type)) return { kind: model.types[type].kind, id: type };
  return isScalarName(type) ? { kind: "scalar", type } : undefined;
}

/** `named` is the name that the type came under, where a writer would give another: `xsd:date` for `dateOnly`. */
export function typed(type: string, value: unknown, context: ReadContext, named?: ReceivedType): Typed {
  const result = { type, value };
  const child = context.takeKept();
  const kept = named && { type: named };
  if (child ?? kept) attach(result, child ? keepChild(kept, "value", child) : kept!);
  return result;
}

export function unknownTyped(received: string, whole: UnknownMember, context: ReadContext): Typed {
  const problem =
    received === "" ? "the value names no type" : `the type ${quote(received)} is not a known one`;
  context.tolerate("unknown-type", { received, used: "unknown", problem, outcome: "kept as it came" });
  const result = { type: "unknown", value: null };
  attach(result, { members: [whole] });
  return result;
}

/** Checks an `anyValue` to be written, and gives its type. Gives nothing after an issue. */
export function openTyped(
  model: Model,
  ref: AnyValueRef,
  given: unknown,
  context: WriteContext,
): (Typed & { ref: TypeRef; kept?: UnknownData }) | undefined {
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
  const { type, value } = given as Typed;
  return { type, value, ref: target, kept: unknownDataOf(given as object)?.children?.get("value") };
}

/** What was kept for a value of unknown type. */
export function wholeOf(given: unknown): UnknownMember | undefined {
  return isRecord(given) && given.type === "unknown" ? unknownDataOf(given)?.members?.[0] : undefined;
}

/** `Shop.Orders+Color, Shop, Version=1.0.0.0` gives `Color`. */
export function shortClrName(name: string): string {
  const full = name.split(",", 1)[0].trim();
  return full.slice(Math.max(full.lastIndexOf("."), full.lastIndexOf("+")) + 1);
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
  const codec = enumCodec(definition, { kind: "enum", id }, false);
  const { depth } = context;
  context.enter(depth, "value");
  const value = isNumber
    ? codec.readNumber(String(given.value), context)
    : codec.readText(given.value as string, context);
  context.depth = depth;
  return typed(id, value, context);
}

/** Whether an enum's value has a number to write: an unknown spelling has none. */
export function hasNumber(value: unknown, kept: UnknownData | undefined): boolean {
  return lexicalFormOf(value, kept)?.kind !== "name";
}
