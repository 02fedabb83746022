// The values of each scalar. Where a format cannot say them all, its limit is stated here.
import type { Format } from "../../index.js";
import type { ScalarName } from "../../scalars/types.js";
import fc from "fast-check";
import { isXml } from "./part.js";

const AWKWARD = [
  ..."<>&\"'\\/ \t\n\r:,{}[]é€😀\u0085\u00a0\u2028\ufeff\ufffd",
  ...["]]>", "&amp;", "\r\n", "<!--", "null", "true", "007", "1e3", "/Date(0)/", "__proto__", "$type", "$&"],
];
const CONTROLS = ["\0", "\x0b", "\x1b", "\uffff"];

export function texts(format: Format, minLength = 0): fc.Arbitrary<string> {
  const awkward = fc.constantFrom(
    ...AWKWARD,
    ...(format === "xml" ? [] : CONTROLS),
    ...(isXml(format) ? [] : ["\ud800"]),
  );
  return fc.string({ unit: fc.oneof(fc.constantFrom(..."abcXYZ019"), awkward), minLength, maxLength: 5 });
}

const join = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((each) => each.join(""));
const oneOf = (...choices: string[]): fc.Arbitrary<string> => fc.constantFrom(...choices);
const maybe = (part: fc.Arbitrary<string>): fc.Arbitrary<string> => fc.oneof(oneOf(""), part);
const padded = (min: number, max: number, width = 2): fc.Arbitrary<string> =>
  fc.integer({ min, max }).map((value) => String(value).padStart(width, "0"));
const run = (characters: string, minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: oneOf(...characters), minLength, maxLength, size: "max" });
const count = (max: number, unit: string): fc.Arbitrary<string> => join(padded(1, max, 1), oneOf(unit));
const fraction = (most: number): fc.Arbitrary<string> =>
  join(oneOf("."), run(DIGITS, 0, most - 1), padded(1, 9, 1));

const DIGITS = "0123456789";
const HEX = "0123456789abcdefABCDEF";
const year = padded(1, 9999, 4);
const monthDay = fc.oneof(join(padded(1, 12), oneOf("-"), padded(1, 28)), oneOf("12-31", "04-30"));
const date = fc.oneof(join(year, oneOf("-"), monthDay), oneOf("2024-02-29", "1969-12-31", "9999-12-31"));
const clock = join(padded(0, 23), oneOf(":"), padded(0, 59), oneOf(":"), padded(0, 59));
const offset = oneOf("+00:00", "+02:00", "-03:30", "+14:00", "-00:01");
const zone = fc.oneof(oneOf("", "Z"), offset);
const name = join(oneOf(..."aZ_é名"), run("az09.-_é·", 0, 5));
const qualifiedName = join(oneOf("", "{urn:a}", "{urn:other}", "{http://www.w3.org/2001/XMLSchema}"), name);
const integer = fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n });

function dateTimes(format: Format, zones: fc.Arbitrary<string>): fc.Arbitrary<string> {
  // /Date()/ counts whole milliseconds.
  const digits = format === "datacontract-json" ? fraction(3) : join(oneOf("."), run(DIGITS, 1, 7));
  const usual = join(date, oneOf("T"), clock, maybe(digits), zones);
  // /Date()/ counts from an instant, and .NET has none before its first day or after its last.
  const ends =
    format === "datacontract-json"
      ? oneOf("0001-01-01T00:00:00-03:30", "9999-12-31T23:59:59.999+02:00")
      : join(oneOf("0001-01-01T00:00:00", "9999-12-31T23:59:59.9999999"), zones);
  const isSayable = (text: string): boolean =>
    format !== "datacontract-json" || /^(?!0000)\d{4}-/.test(new Date(text).toISOString());
  return fc.oneof({ weight: 5, arbitrary: usual.filter(isSayable) }, { weight: 1, arbitrary: ends });
}

function durations(format: Format): fc.Arbitrary<string> {
  const seconds = join(padded(1, 59, 1), maybe(fraction(7)), oneOf("S"));
  const time = join(oneOf("T"), maybe(count(23, "H")), maybe(count(59, "M")), seconds);
  const usual = join(oneOf("P", "-P"), maybe(count(10_000, "D")), time);
  // A TimeSpan does not tell 36 hours from a day and a half.
  const unusual = format === "json" ? [] : ["PT36H", "P0D", "PT1.50S"];
  return fc.oneof(usual, oneOf("PT0S", "P3D", "P1Y2M", "-P1MT1S", ...unusual));
}

function decimals(format: Format): fc.Arbitrary<string> {
  const plain = join(integer.map(String), maybe(join(oneOf("."), run(DIGITS, 1, 28))));
  // A JSON number has no plus sign, leading zero or bare point.
  return isXml(format) ? fc.oneof(plain, oneOf("+1", "007.50", ".5", "5.", "-0")) : plain;
}

export function scalarValues(format: Format): Record<ScalarName, fc.Arbitrary<unknown>> {
  const token = texts(format).map((text) =>
    text
      .split(/[ \t\r\n]/)
      .filter(Boolean)
      .join(" "),
  );
  const floats = fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, 1e21, 1e-7, NaN, Infinity, -Infinity));
  return {
    string: texts(format),
    normalizedString: texts(format).map((text) => text.replace(/[\t\r\n]/g, " ")),
    token,
    anyURI: token,
    language: oneOf("en", "en-GB", "de-CH-1901"),
    Name: join(name, maybe(oneOf(":b"))),
    NCName: name,
    ID: name,
    IDREF: name,
    ENTITY: name,
    NMTOKEN: run("az09.-:", 1, 5),
    QName: qualifiedName,
    NOTATION: qualifiedName,
    hexBinary: fc.array(run(HEX, 2, 2), { maxLength: 4 }).map((pairs) => pairs.join("")),
    guid: fc.tuple(...[8, 4, 4, 4, 12].map((size) => run(HEX, size, size))).map((parts) => parts.join("-")),
    char: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)),
    decimal: decimals(format),
    float: fc.float(),
    double: floats,
    boolean: fc.boolean(),
    base64Binary: fc.uint8Array({ maxLength: 8 }),
    byte: fc.integer({ min: -128, max: 127 }),
    unsignedByte: fc.nat(255),
    short: fc.integer({ min: -32768, max: 32767 }),
    unsignedShort: fc.nat(65535),
    int: fc.integer(),
    unsignedInt: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    long: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    unsignedLong: fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }),
    integer,
    positiveInteger: fc.bigInt({ min: 1n, max: 10n ** 40n }),
    nonNegativeInteger: fc.bigInt({ min: 0n, max: 10n ** 40n }),
    negativeInteger: fc.bigInt({ min: -(10n ** 40n), max: -1n }),
    nonPositiveInteger: fc.bigInt({ min: -(10n ** 40n), max: 0n }),
    // /Date()/ cannot say that a time has no offset.
    dateTime: dateTimes(format, format === "datacontract-json" ? fc.oneof(oneOf("Z"), offset) : zone),
    // The DataContract formats hold the offset as minutes, where Z is +00:00.
    dateTimeOffset: dateTimes(
      format,
      format.startsWith("datacontract") ? offset : fc.oneof(oneOf("Z"), offset),
    ),
    date: join(date, zone),
    time: join(clock, maybe(fraction(7)), zone),
    duration: durations(format),
    gYear: join(year, zone),
    gYearMonth: join(year, oneOf("-"), padded(1, 12), zone),
    gMonth: join(oneOf("--"), padded(1, 12), zone),
    gMonthDay: join(oneOf("--"), monthDay, zone),
    gDay: join(oneOf("---"), padded(1, 31), zone),
  };
}
