import type { Remedy } from "../../errors/remedy.js";
import { quote, shorten } from "../../errors/wording.js";
import type { EnumRef, ScalarRef, SimpleRef, UnionRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import { FAILED } from "../../runtime/context.js";
import type { Definition } from "../../runtime/definition.js";
import { coerce, coerceRemedies, withBlankAsAbsent } from "../../runtime/lenient.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { enumCodec } from "../../runtime/text-codec.js";
import { unionCodec } from "../../runtime/union-codec.js";
import { withForm } from "../../runtime/unknown/annotated.js";
import type { UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { printBase64 } from "../../scalars/base64.js";
import { MAX_EXPONENT, isInteger, toPlainDecimal } from "../../scalars/numbers.js";
import { scalarOf } from "../../scalars/table.js";
import { trim } from "../../scalars/white-space.js";
import type { JsonDialect } from "./dialect.js";
import { unwrap } from "./metadata.js";
import type { JsonRead } from "./read.js";
import { CLOSE_ARRAY, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./syntax/cursor.js";
import type { JsonCursor } from "./syntax/cursor.js";
import { refuseRounded } from "./syntax/parsed-cursor.js";
import { jsonTimeConverter } from "./times.js";

/** Reports the next value as being of the wrong kind, and passes it. */
export function mismatch(
  json: JsonCursor,
  context: ReadContext,
  expected: string,
  remedies?: Remedy[],
): typeof FAILED {
  const code = json.peek();
  const text = code === QUOTE ? quote(json.string()) : shorten(json.skip());
  const got = code === OPEN_OBJECT ? "an object" : code === OPEN_ARRAY ? "an array" : text;
  return context.fail("invalid", `expected ${expected}, got ${got}`, [], remedies);
}

/** Takes a number whose every digit counts. Returns `undefined` after an issue. */
function exactNumber(json: JsonCursor, context: ReadContext): string | undefined {
  const number = json.number();
  if (json.isRounded) return void refuseRounded(number, context);
  const plain = toPlainDecimal(number);
  if (plain === undefined)
    context.fail("limit", `the exponent of ${shorten(number)} is beyond ${MAX_EXPONENT}`);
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

export function scalarReader(definition: Definition, ref: ScalarRef, mayBeAbsent: boolean): JsonRead {
  const read = withBlankAsAbsent(ref, mayBeAbsent, scalarCodec(definition, ref, JSON_TEXT).read);
  const { family, expected } = scalarOf(ref);
  const remedies = coerceRemedies(definition, ref);
  switch (family) {
    // ASP.NET, Json.NET and DataContractJsonSerializer all take a number in quotes.
    case "integer":
    case "decimal":
      return (json, context) => {
        const code = json.peek();
        if (code === QUOTE) return read(json.string(), context);
        if (!json.seesNumber(code)) return mismatch(json, context, expected, remedies);
        const number = exactNumber(json, context);
        return number === undefined
          ? FAILED
          : read(family === "integer" ? asInteger(number) : number, context);
      };
    case "float":
      return (json, context) => {
        const code = json.peek();
        if (json.seesNumber(code)) return read(json.number(), context);
        if (code === OPEN_OBJECT || code === OPEN_ARRAY) return mismatch(json, context, expected);
        const text = code === QUOTE ? json.string() : json.word(true);
        const word = FLOAT_WORDS.get(text);
        if (word !== undefined || code === QUOTE) return read(word ?? text, context);
        return context.fail("invalid", `expected ${expected}, got ${text}`, [], remedies);
      };
    case "boolean":
      return (json, context) => {
        const code = json.peek();
        if (json.takes("true")) return read("true", context);
        if (json.takes("false")) return read("false", context);
        if (code !== QUOTE && !json.seesNumber(code)) return mismatch(json, context, expected, remedies);
        const text = code === QUOTE ? json.string() : json.number();
        if (!/^(?:true|false|[01])$/i.test(trim(text))) return read(text, context);
        return coerce(text, `${expected} as a JSON boolean`, context, () =>
          read(text.toLowerCase(), context),
        );
      };
    case "bytes":
      return function readBytes(json, context): unknown {
        const code = json.peek();
        if (code === QUOTE) return read(json.string(), context);
        if (code === OPEN_OBJECT)
          return unwrap(json, context, "$value", readBytes) ?? mismatch(json, context, expected);
        const bytes = code === OPEN_ARRAY ? readByteArray(json, context) : mismatch(json, context, expected);
        return bytes === FAILED ? FAILED : read(printBase64(bytes), context);
      };
    default: {
      const convert = jsonTimeConverter(ref.type);
      const wanted = expected === "text" ? "a string" : expected;
      return (json, context) => {
        if (json.peek() !== QUOTE) return mismatch(json, context, wanted, remedies);
        const text = json.string();
        const converted = convert === undefined ? text : convert(text);
        const result = read(converted, context);
        // The first and the last day are written with another offset or count than they may have come with.
        return converted !== text && /^(?:0001-01-01|9999-12-31)/.test(converted)
          ? withForm(result, "form", text)
          : result;
      };
    }
  }
}

function readByteArray(json: JsonCursor, context: ReadContext): Uint8Array | typeof FAILED {
  const bytes: number[] = [];
  const before = context.issueCount;
  for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
    const text = json.skip();
    if (/^\d{1,3}$/.test(text) && Number(text) <= 255) bytes.push(Number(text));
    else context.fail("invalid", `expected a byte from 0 to 255, got ${shorten(text)}`);
  }
  return context.issueCount > before ? FAILED : Uint8Array.from(bytes);
}

export function enumReader(definition: Definition, ref: EnumRef): JsonRead {
  const codec = enumCodec(definition, ref, JSON_TEXT);
  const { name, encoding, flags } = enumType(definition.model, ref.id);
  const expected = `a value of ${name}, as text or an integer`;
  // Where a number is usual, text is a form of its own.
  const keepsText = encoding === "number" && !flags;
  return (json, context) => {
    const code = json.peek();
    if (code === QUOTE) {
      const text = json.string();
      const result = codec.readText(text, context);
      return keepsText && typeof result === "string" ? withForm(result, "form", text) : result;
    }
    if (!json.seesNumber(code)) return mismatch(json, context, expected);
    const number = exactNumber(json, context);
    if (number === undefined) return FAILED;
    const digits = asInteger(number);
    if (isInteger(digits)) return codec.readNumber(digits, context);
    return context.fail("invalid", `expected ${expected}, got ${shorten(digits)}`);
  };
}

/** The kind of JSON value says which of the union's members may take it. */
export function unionReader(definition: Definition, ref: UnionRef): JsonRead {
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
    JSON_TEXT,
  );
  const numbers = unionCodec(definition, ref, [...of("integer", "float"), ...of("decimal")], JSON_TEXT);
  const hasExactNumbers = of("integer", "decimal").length > 0;
  const booleans = unionCodec(definition, ref, of("boolean"), JSON_TEXT);
  return (json, context) => {
    const code = json.peek();
    if (code === QUOTE) return strings.read(json.string(), context);
    if (json.seesNumber(code)) {
      const number = json.number();
      return json.isRounded && hasExactNumbers
        ? refuseRounded(number, context)
        : numbers.read(number, context);
    }
    const word = ["true", "false"].find((each) => json.takes(each));
    return word === undefined
      ? mismatch(json, context, "a string, a number or a boolean")
      : booleans.read(word, context);
  };
}

/** Takes the next value as it is, for a member or a value that the contract does not have. */
export function takeRaw(json: JsonCursor, dialect: JsonDialect): Pick<UnknownMember, "json" | "rounded"> {
  const text = json.skip(dialect.hasBareNonFinite);
  return json.isRounded ? { json: text, rounded: true } : { json: text };
}
