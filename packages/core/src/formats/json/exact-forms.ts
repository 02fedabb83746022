// Under `exactJson`, a scalar keeps the JSON text that it came as wherever a writer would print another.
import { shorten } from "../../errors/wording.js";
import type { ScalarRef, UnionRef } from "../../model/model.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { bareValue, withForm } from "../../runtime/unknown/annotated.js";
import { lexicalFormOf } from "../../runtime/unknown/unknown-data.js";
import type { LexicalForm, UnknownData } from "../../runtime/unknown/unknown-data.js";
import { isBytes, printBase64 } from "../../scalars/base64.js";
import { isInteger } from "../../scalars/numbers.js";
import { SCALARS, isNumeric, scalarOf } from "../../scalars/table.js";
import type { JsonRead } from "./read.js";
import { QUOTE } from "./syntax/cursor.js";
import { holdsExactly } from "./syntax/free-form.js";
import { JsonScanner } from "./syntax/scanner.js";
import type { JsonWrite } from "./write.js";

/** A string of free text has one form, since its escapes do not count. */
export function hasForms(ref: ScalarRef | UnionRef): boolean {
  return ref.kind === "union" || !scalarOf(ref).isFreeText;
}

function unquoted(token: string): string {
  return token.charCodeAt(0) === QUOTE ? (JSON.parse(token) as string) : token;
}

/** RFC 4648's alphabet for addresses, and its form without padding. */
function toPlainBase64(text: string): string {
  const plain = text.replaceAll("-", "+").replaceAll("_", "/");
  return plain.padEnd(Math.ceil(plain.length / 4) * 4, "=");
}

const SHORT_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

/** RFC 3339 allows a lower-case `t` and `z`. .NET also reads a date alone, and a time without seconds. */
function toFullDateTime(text: string): string {
  const [, date, clock = "00:00", seconds = ":00", zone = ""] = SHORT_TIME.exec(text.toUpperCase()) ?? [];
  return date === undefined ? text : `${date}T${clock}${seconds}${zone}`;
}

/** Converts the further spellings of a type that servers send. */
function respellerOf(ref: ScalarRef | UnionRef): ((text: string) => string) | undefined {
  if (ref.kind === "union") return undefined;
  return ref.type === "base64Binary" ? toPlainBase64 : ref.type === "dateTime" ? toFullDateTime : undefined;
}

/** The JSON text that a writer would print for a value. */
function printerOf(ref: ScalarRef | UnionRef): (value: unknown) => string | undefined {
  if (ref.kind === "union")
    return (value) =>
      typeof value === "number"
        ? SCALARS.double.print(value)
        : typeof value === "string"
          ? undefined
          : String(value);
  const scalar = scalarOf(ref);
  const isBare = isNumeric(scalar) || scalar.family === "boolean";
  return (value) => (isBare ? scalar.print(value) : `"${scalar.print(value)}"`);
}

/** An integer that a number cannot hold is read as the nearest one. Its digits are kept for writing. */
function readRounded(digits: string, token: string, context: ReadContext): unknown {
  const value = Number(digits);
  if (context.hasTooManyDigits(digits)) return FAILED;
  const problem = `${shorten(digits)} is too large for a JavaScript number to hold exactly`;
  if (context.strict || !Number.isFinite(value)) return context.fail("invalid", problem);
  context.notice("coerced", {
    received: digits,
    used: value,
    problem,
    outcome: `read as ${value}, and kept for writing`,
  });
  return withForm(value, "digits", token);
}

export function withExactForms(ref: ScalarRef | UnionRef, read: JsonRead): JsonRead {
  const respell = respellerOf(ref);
  const print = printerOf(ref);
  const mayRound = ref.kind === "scalar" && ref.as === "number";
  return (json, context) => {
    const code = json.peek();
    if (code !== QUOTE && !json.seesNumber(code)) return read(json, context);
    const start = json.mark();
    const token = json.skip();
    const text = unquoted(token);
    if (mayRound && !json.isRounded && isInteger(text) && !Number.isSafeInteger(Number(text)))
      return readRounded(text, token, context);

    const respelled = code === QUOTE ? (respell?.(text) ?? text) : text;
    if (respelled === text) json.reset(start);
    const { issueCount, noticeCount } = context;
    const result = read(respelled === text ? json : new JsonScanner(JSON.stringify(respelled), 1), context);
    // What a lenient reader corrects is written in its proper form.
    if (context.issueCount > issueCount || context.noticeCount > noticeCount) return result;
    const value = bareValue(result);
    const usual = value === undefined ? undefined : print(value);
    if (usual === undefined || usual === token) return result;
    const losesDigits = Number.isFinite(value) && !holdsExactly(value as number, text);
    return withForm(value, losesDigits ? "digits" : "json", token);
  };
}

/** The JSON text that a value came as, unless the program has changed the value since. */
export function exactFormOf(value: unknown, kept: UnknownData | undefined): LexicalForm | undefined {
  const form = lexicalFormOf(value, kept);
  if (form?.kind !== "json" && form?.kind !== "digits") return undefined;
  // Bytes can be changed in place.
  return !isBytes(value) || toPlainBase64(unquoted(form.text)) === printBase64(value) ? form : undefined;
}

export function preferringExactForms(write: JsonWrite): JsonWrite {
  return (value, context, kept) => exactFormOf(value, kept)?.text ?? write(value, context, kept);
}
