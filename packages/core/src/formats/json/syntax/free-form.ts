// JSON that no type describes. Its numbers are JavaScript numbers, and their digits are kept beside them.
import { quote, shorten } from "../../../errors/wording.js";
import { isPlainObject } from "../../../model/records.js";
import { ArrayBuilder } from "../../../runtime/arrays.js";
import { FAILED } from "../../../runtime/context.js";
import type { Context } from "../../../runtime/context.js";
import { MapBuilder } from "../../../runtime/maps.js";
import type { ReadContext } from "../../../runtime/read-context.js";
import { withForm } from "../../../runtime/unknown/annotated.js";
import { unknownDataOfItems } from "../../../runtime/unknown/realign.js";
import { lexicalFormOf, unknownDataOf } from "../../../runtime/unknown/unknown-data.js";
import type { LexicalForm, UnknownData } from "../../../runtime/unknown/unknown-data.js";
import type { WriteContext } from "../../../runtime/write-context.js";
import { compareDecimals, toPlainDecimal } from "../../../scalars/numbers.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./cursor.js";
import type { JsonCursor } from "./cursor.js";
import { refuseRounded } from "./parsed-cursor.js";
import { printJsonString } from "./print-string.js";
import { JsonScanner, isStandardJson, jsonSyntaxError } from "./scanner.js";

export function readFreeForm(json: JsonCursor, context: ReadContext): unknown {
  const code = json.peek();
  if (code === QUOTE) return json.string();
  if (code === OPEN_ARRAY) {
    const array = new ArrayBuilder();
    for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
      array.add(context.at(array.items.length, readFreeForm, json));
    }
    return array.finish();
  }
  if (code === OPEN_OBJECT) {
    const map = new MapBuilder();
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      const key = json.key();
      map.add(key, context.at(key, readFreeForm, json), context);
    }
    return map.finish();
  }
  if (!json.seesNumber(code)) return JSON.parse(json.word(false));
  const text = json.skip();
  return json.isRounded ? refuseRounded(text, context) : readFreeNumber(text, context);
}

/** Takes the text of a JSON number. */
export function readFreeNumber(text: string, context: Context): unknown {
  if (context.hasTooManyDigits(text)) return FAILED;
  const value = Number(text);
  if (!Number.isFinite(value)) return context.fail("invalid", `${shorten(text)} is too large for a number`);
  if (String(value) === text) return value;
  return withForm(value, holdsExactly(value, text) ? "form" : "digits", text);
}

/** Whether a finite number, when printed, has the same value as the text that it was read from. */
export function holdsExactly(value: number, text: string): boolean {
  const exact = toPlainDecimal(text);
  return exact !== undefined && compareDecimals(exact, toPlainDecimal(String(value))!) === 0;
}

/** Reads free-form JSON that is the text of something else. */
export function readFreeFormText(text: string, context: ReadContext): unknown {
  // The syntax is checked first, because an error thrown while reading would leave its steps in the path.
  const error = jsonSyntaxError(text, context.limits.depth);
  if (error?.code === "limit") throw error;
  if (error !== undefined) return context.fail("invalid", `expected JSON, got ${quote(text)}`);
  return readFreeForm(new JsonScanner(text, context.limits.depth), context);
}

/** The text of a form, if it is a JSON number that has this value. A form from a row may have been edited. */
export function digitsFor(value: unknown, form: LexicalForm | undefined): string | undefined {
  return form !== undefined && Number(form.text) === value && isStandardJson(form.text)
    ? form.text
    : undefined;
}

export const FREE_FORM = "JSON data: a string, a finite number, a boolean, null, an array or a plain object";

export function writeFreeForm(value: unknown, context: WriteContext, kept: UnknownData | undefined): string {
  if (typeof value === "string") return printJsonString(value);
  if (value === null || typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (Number.isFinite(value)) return digitsFor(value, lexicalFormOf(value, kept)) ?? String(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return context.refuse(FREE_FORM, value);
  context.descend();
  let text: string;
  if (Array.isArray(value)) {
    const keptItems = unknownDataOfItems(value, kept);
    text = `[${Array.from(value, (item, i) => context.at(i, writeFreeForm, item, keptItems?.[i])).join(",")}]`;
  } else {
    const children = unknownDataOf(value)?.children;
    const members = Object.keys(value)
      .filter((key) => value[key] !== undefined)
      .map(
        (key) => `${printJsonString(key)}:${context.at(key, writeFreeForm, value[key], children?.get(key))}`,
      );
    text = `{${members.join(",")}}`;
  }
  context.ascend();
  return text;
}
