import { isBytes, parseBase64, printBase64 } from "./base64.js";
import { compareDecimals, isDecimal, isInteger, parseDouble, parseInteger, printDouble } from "./numbers.js";
import {
  TEMPORAL,
  compareTemporal,
  fromMilliseconds,
  printInstant,
  toInstant,
  toMilliseconds,
} from "./temporal.js";
import type { ScalarName, TemporalName } from "./types.js";
import { collapse, replaceSpace, trim } from "./white-space.js";
import { XMLNS, isName, isNameToken, isNcName } from "./xml-names.js";

/** One built-in type: its text, and the value that stands for it. */
export interface Scalar {
  family: "text" | "integer" | "decimal" | "float" | "boolean" | "bytes" | "temporal";
  /** An integer held as a `bigint`. */
  wide?: boolean;
  /** Any text is valid. */
  isFreeText?: boolean;
  /** What the text must be, as a message words it. */
  expected: string;
  /** What the value must be, as a message words it. */
  expectedValue: string;
  normalize?: (text: string) => string;
  /** Both give `undefined` for what is not of the type. `parse` takes normalized text. */
  parse(text: string): unknown;
  print(value: unknown): string | undefined;
  /** Orders two valid texts. */
  compare?: (left: string, right: string) => number;
}

type IntegerName = keyof typeof INTEGER_RANGES;

export const INTEGER_RANGES = {
  byte: [-128n, 127n],
  unsignedByte: [0n, 255n],
  short: [-32768n, 32767n],
  unsignedShort: [0n, 65535n],
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  unsignedInt: [0n, 2n ** 32n - 1n],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
  unsignedLong: [0n, 2n ** 64n - 1n],
  integer: [undefined, undefined],
  positiveInteger: [1n, undefined],
  nonNegativeInteger: [0n, undefined],
  negativeInteger: [undefined, -1n],
  nonPositiveInteger: [undefined, 0n],
} as const satisfies Partial<Record<ScalarName, readonly [bigint | undefined, bigint | undefined]>>;

function range(min: bigint | number | undefined, max: bigint | number | undefined): string {
  if (min === undefined) return max === undefined ? "" : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

function smallInteger(name: IntegerName): Scalar {
  const [low, high] = INTEGER_RANGES[name];
  const min = Math.max(Number(low ?? -Infinity), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Number(high ?? Infinity), Number.MAX_SAFE_INTEGER);
  const expected = `an integer${range(min, max)}`;
  return {
    family: "integer",
    expected,
    expectedValue: expected,
    normalize: trim,
    parse(text) {
      const value = parseInteger(text);
      return value !== undefined && value >= min && value <= max ? value : undefined;
    },
    print: (value) =>
      Number.isInteger(value) && (value as number) >= min && (value as number) <= max
        ? `${value}`
        : undefined,
    compare: compareDecimals,
  };
}

function wideInteger(name: IntegerName): Scalar {
  const [min, max] = INTEGER_RANGES[name];
  const fits = (value: bigint): boolean =>
    (min === undefined || value >= min) && (max === undefined || value <= max);
  return {
    family: "integer",
    expected: `an integer${range(min, max)}`,
    wide: true,
    expectedValue: `a bigint${range(min, max)}`,
    normalize: trim,
    parse(text) {
      const digits = text.length <= 15 ? parseInteger(text) : isInteger(text) ? text : undefined;
      if (digits === undefined) return undefined;
      const value = BigInt(digits);
      return fits(value) ? value : undefined;
    },
    print: (value) => (typeof value === "bigint" && fits(value) ? `${value}` : undefined),
    compare: compareDecimals,
  };
}

function checked(expected: string, test: (text: string) => boolean, rest: Partial<Scalar> = {}): Scalar {
  return {
    family: "text",
    expected,
    expectedValue: `a string holding ${expected}`,
    normalize: trim,
    parse: (text) => (test(text) ? text : undefined),
    print: (value) => (typeof value === "string" && test(value) ? value : undefined),
    ...rest,
  };
}

function matching(expected: string, regex: RegExp): Scalar {
  return checked(expected, (text) => regex.test(text));
}

function temporal(name: TemporalName): Scalar {
  const { example, test } = TEMPORAL[name];
  return checked(`a ${name} such as ${example}`, test, {
    family: "temporal",
    compare: (left, right) => compareTemporal(name, left, right),
  });
}

function freeText(normalize?: (text: string) => string): Scalar {
  return {
    family: "text",
    isFreeText: true,
    expected: "text",
    expectedValue: "a string",
    normalize,
    parse: (text) => text,
    print: (value) => (typeof value === "string" ? value : undefined),
  };
}

const floating: Scalar = {
  family: "float",
  expected: "a number",
  expectedValue: "a number",
  normalize: trim,
  parse: parseDouble,
  print: (value) => (typeof value === "number" ? printDouble(value) : undefined),
  compare: (left, right) =>
    parseDouble(left) === parseDouble(right) ? 0 : parseDouble(left)! - parseDouble(right)!,
};

const ncName = checked("an XML name without a colon", isNcName);

const IN_XMLNS = `{${XMLNS}}`;
const qualifiedName = checked("a name such as {namespace}name", (text) =>
  text[0] === "{"
    ? !text.startsWith(IN_XMLNS) && isNcName(text.slice(text.lastIndexOf("}") + 1))
    : isNcName(text),
);

export const SCALARS: Record<ScalarName, Scalar> = {
  string: freeText(),
  normalizedString: freeText(replaceSpace),
  token: freeText(collapse),
  anyURI: freeText(collapse),
  language: checked("a language tag such as en-GB", (text) =>
    text.split("-").every((part, i) => (i === 0 ? /^[a-z]{1,8}$/i : /^[a-z\d]{1,8}$/i).test(part)),
  ),
  Name: checked("an XML name", isName),
  NCName: ncName,
  ID: ncName,
  IDREF: ncName,
  ENTITY: ncName,
  NMTOKEN: checked("an XML name token", isNameToken),
  QName: qualifiedName,
  NOTATION: qualifiedName,
  hexBinary: checked(
    "pairs of hexadecimal digits",
    (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
  ),
  guid: matching("a GUID", /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/),
  char: checked("one UTF-16 character", (text) => text.length === 1, { normalize: undefined }),
  decimal: checked("a decimal such as 12.50", isDecimal, { family: "decimal", compare: compareDecimals }),
  float: floating,
  double: floating,
  boolean: {
    family: "boolean",
    expected: "true or false",
    expectedValue: "a boolean",
    normalize: trim,
    parse: (text) =>
      text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : undefined,
    print: (value) => (value === true ? "true" : value === false ? "false" : undefined),
  },
  base64Binary: {
    family: "bytes",
    expected: "base64",
    expectedValue: "a Uint8Array",
    normalize: trim,
    parse: parseBase64,
    print: (value) => (isBytes(value) ? printBase64(value) : undefined),
  },
  byte: smallInteger("byte"),
  unsignedByte: smallInteger("unsignedByte"),
  short: smallInteger("short"),
  unsignedShort: smallInteger("unsignedShort"),
  int: smallInteger("int"),
  unsignedInt: smallInteger("unsignedInt"),
  long: wideInteger("long"),
  unsignedLong: wideInteger("unsignedLong"),
  integer: wideInteger("integer"),
  positiveInteger: wideInteger("positiveInteger"),
  nonNegativeInteger: wideInteger("nonNegativeInteger"),
  negativeInteger: wideInteger("negativeInteger"),
  nonPositiveInteger: wideInteger("nonPositiveInteger"),
  dateTime: temporal("dateTime"),
  dateTimeOffset: temporal("dateTimeOffset"),
  date: temporal("date"),
  time: temporal("time"),
  duration: temporal("duration"),
  gYear: temporal("gYear"),
  gYearMonth: temporal("gYearMonth"),
  gMonth: temporal("gMonth"),
  gMonthDay: temporal("gMonthDay"),
  gDay: temporal("gDay"),
};

const date: Scalar = {
  ...SCALARS.dateTime,
  expectedValue: "a Date",
  parse(text) {
    const count = TEMPORAL.dateTime.test(text) ? toMilliseconds(toInstant(text)) : NaN;
    return Number.isNaN(count) ? undefined : new Date(count);
  },
  print: (value) =>
    value instanceof Date
      ? SCALARS.dateTime.print(printInstant(fromMilliseconds(value.getTime(), "Z")))
      : undefined,
};

export function isScalarName(name: string): name is ScalarName {
  return Object.hasOwn(SCALARS, name);
}

export function scalarOf({ type, as }: { type: ScalarName; as?: "number" | "Date" }): Scalar {
  if (as === "Date" && type === "dateTime") return date;
  return as === "number" && type in INTEGER_RANGES ? smallInteger(type as IntegerName) : SCALARS[type];
}

export function isNumeric({ family }: Scalar): boolean {
  return family === "integer" || family === "decimal" || family === "float";
}
