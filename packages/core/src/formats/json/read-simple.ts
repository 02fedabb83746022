import type { Definition } from "../../binding/hooks.js";
import { scalarCodec } from "../../binding/scalar-codec.js";
import { enumCodec, unionCodec } from "../../binding/text-codec.js";
import type { EnumRef, ScalarRef, SimpleRef, UnionRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import { FAILED } from "../../report/session.js";
import type { Reading } from "../../report/session.js";
import { quote, shorten } from "../../report/wording.js";
import { printBase64 } from "../../scalars/base64.js";
import { fromMicrosoftDate, fromTimeSpan } from "../../scalars/dotnet-time.js";
import { MAX_EXPONENT, isInteger, toPlainDecimal } from "../../scalars/numbers.js";
import { scalarOf } from "../../scalars/table.js";
import { unwrap } from "./metadata.js";
import type { Read } from "./read.js";
import { CLOSE_ARRAY, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

/** Reports the next value as being of the wrong kind, and passes it. */
export function mismatch(json: JsonScanner, reading: Reading, expected: string): typeof FAILED {
  const code = json.peek();
  const text = code === QUOTE ? quote(json.string()) : shorten(json.skip());
  const got = code === OPEN_OBJECT ? "an object" : code === OPEN_ARRAY ? "an array" : text;
  return reading.fail("invalid", `expected ${expected}, got ${got}`);
}

/** Gives nothing after an issue. */
function withoutExponent(number: string, reading: Reading): string | undefined {
  const plain = toPlainDecimal(number);
  if (plain === undefined)
    reading.fail("limit", `the exponent of ${shorten(number)} is beyond ${MAX_EXPONENT}`);
  return plain;
}

/** `1.0` is an integer too. Other numbers stay as they are, for the codec to refuse. */
function asInteger(number: string): string {
  const point = number.indexOf(".");
  return point < 0 || /[^0]/.test(number.slice(point + 1)) ? number : number.slice(0, point);
}

const FLOAT_WORDS = new Map(
  Object.entries({ NaN: "NaN", INF: "INF", "-INF": "-INF", Infinity: "INF", "-Infinity": "-INF" }),
);

export function scalarReader(definition: Definition, ref: ScalarRef): Read {
  const { read } = scalarCodec(definition, ref, false);
  const { family, expected, wide } = scalarOf(ref);
  switch (family) {
    case "integer":
    case "decimal": {
      // Peers that mind JavaScript's numbers send the wide ones as strings.
      const mayBeQuoted = wide || family === "decimal";
      return (json, reading) => {
        const code = json.peek();
        if (code === QUOTE && mayBeQuoted) return read(json.string(), reading);
        if (!json.seesNumber(code)) return mismatch(json, reading, expected);
        const number = withoutExponent(json.number(), reading);
        return number === undefined
          ? FAILED
          : read(family === "integer" ? asInteger(number) : number, reading);
      };
    }
    case "float":
      return (json, reading) => {
        const code = json.peek();
        if (json.seesNumber(code)) return read(json.number(), reading);
        if (code === OPEN_OBJECT || code === OPEN_ARRAY) return mismatch(json, reading, expected);
        const text = code === QUOTE ? json.string() : json.word(true);
        const word = FLOAT_WORDS.get(text);
        if (word !== undefined) return read(word, reading);
        return reading.fail("invalid", `expected ${expected}, got ${code === QUOTE ? quote(text) : text}`);
      };
    case "boolean":
      return (json, reading) => {
        json.peek();
        if (json.takes("true")) return read("true", reading);
        return json.takes("false") ? read("false", reading) : mismatch(json, reading, expected);
      };
    case "bytes":
      return function readBytes(json, reading): unknown {
        const code = json.peek();
        if (code === QUOTE) return read(json.string(), reading);
        if (code === OPEN_OBJECT)
          return unwrap(json, reading, "$value", readBytes) ?? mismatch(json, reading, expected);
        const bytes = code === OPEN_ARRAY ? readByteArray(json, reading) : mismatch(json, reading, expected);
        return bytes === FAILED ? FAILED : read(printBase64(bytes), reading);
      };
    default: {
      const convert =
        ref.type === "duration"
          ? fromTimeSpan
          : ref.type.startsWith("dateTime")
            ? fromMicrosoftDate
            : undefined;
      const wanted = expected === "text" ? "a string" : expected;
      return (json, reading) => {
        if (json.peek() !== QUOTE) return mismatch(json, reading, wanted);
        return read(convert === undefined ? json.string() : convert(json.string()), reading);
      };
    }
  }
}

function readByteArray(json: JsonScanner, reading: Reading): Uint8Array | typeof FAILED {
  const bytes: number[] = [];
  const before = reading.issueCount;
  for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
    const text = json.skip();
    if (/^\d{1,3}$/.test(text) && Number(text) <= 255) bytes.push(Number(text));
    else reading.fail("invalid", `expected a byte from 0 to 255, got ${shorten(text)}`);
  }
  return reading.issueCount > before ? FAILED : Uint8Array.from(bytes);
}

export function enumReader(definition: Definition, ref: EnumRef): Read {
  const codec = enumCodec(definition, ref, false);
  const expected = `a value of ${enumType(definition.model, ref.id).name}, as text or an integer`;
  return (json, reading) => {
    const code = json.peek();
    if (code === QUOTE) return codec.readText(json.string(), reading);
    if (!json.seesNumber(code)) return mismatch(json, reading, expected);
    const number = withoutExponent(json.number(), reading);
    if (number === undefined) return FAILED;
    const digits = asInteger(number);
    if (isInteger(digits)) return codec.readNumber(digits, reading);
    return reading.fail("invalid", `expected ${expected}, got ${shorten(digits)}`);
  };
}

/** The kind of JSON value says which of the union's members may take it. */
export function unionReader(definition: Definition, ref: UnionRef): Read {
  const flatten = (member: SimpleRef): SimpleRef[] =>
    member.kind === "union" && !definition.hooks.steps.has(member)
      ? member.members.flatMap(flatten)
      : [member];
  const members = ref.members.flatMap(flatten);
  const of = (...families: string[]): SimpleRef[] =>
    members.filter((member) =>
      families.includes(member.kind === "scalar" ? scalarOf(member).family : "text"),
    );
  const strings = unionCodec(
    definition,
    ref,
    [...of("text", "decimal", "bytes", "temporal"), ...of("float")],
    false,
  );
  const numbers = unionCodec(definition, ref, [...of("integer", "float"), ...of("decimal")], false);
  const booleans = unionCodec(definition, ref, of("boolean"), false);
  return (json, reading) => {
    const code = json.peek();
    if (code === QUOTE) return strings.read(json.string(), reading);
    if (json.seesNumber(code)) return numbers.read(json.number(), reading);
    const word = ["true", "false"].find((each) => json.takes(each));
    return word === undefined
      ? mismatch(json, reading, "a string, a number or a boolean")
      : booleans.read(word, reading);
  };
}
