import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";

const readXml = (v: z.ZodType, text: string) => contractOf({ v }).safeRead(`<T><v>${text}</v></T>`);
const readJson = (v: z.ZodType, text: string) =>
  contractOf({ v }).safeRead(`{"v":${text}}`, { format: "json" });

describe.each(FORMATS)("in %s", (format) => {
  const cases: [z.ZodType, unknown][] = [
    [xs.long, 9007199254740993n],
    [xs.unsignedLong, 18446744073709551615n],
    [xs.decimal, "1234567890123456789.012345670"],
    ...[Infinity, -Infinity, NaN, 1e21, 5e-324, -0].map((value): [z.ZodType, unknown] => [xs.double, value]),
    [xs.guid, "1b4e28ba-2fa1-ef11-883f-0016d3cca427"],
    [xs.char, "\ud800"],
    [xs.base64Binary, Uint8Array.of(0, 255, 7)],
    [z.date(), new Date(-1234567)],
  ];
  test.each(cases)("value %# is written and read back exactly", (v, value) => {
    const contract = contractOf({ v });
    expect(contract.read(contract.write({ v: value }, { format }), { format }).value).toEqual({ v: value });
  });

  // DataContract JSON has whole milliseconds.
  if (format !== "datacontract-json")
    test.each(["2024-05-01T10:00:00.1234567+02:00", "9999-12-31T23:59:59.9999999"])(
      "the time %s is written and read back unchanged",
      (v) => {
        const contract = contractOf({ v: xs.dateTime });
        const document = contract.write({ v }, { format });
        expect(document).toContain(v);
        expect(contract.read(document, { format }).value).toEqual({ v });
      },
    );
});

test("numbers are read from their digits", () => {
  expect(readJson(xs.long, "9007199254740993").value).toEqual({ v: 9007199254740993n });
  expect(readJson(xs.decimal, "0.1000000000000000000000000001").value).toEqual({
    v: "0.1000000000000000000000000001",
  });
  expect(readJson(xs.decimal, "1.50E-3").value).toEqual({ v: "0.00150" });
  expect(readJson(xs.int, "1.0e2").value).toEqual({ v: 100 });
  expect(readXml(xs.double, "1E+21").value).toEqual({ v: 1e21 });
  expect(contractOf({ v: xs.double }).write({ v: 1e21 })).toContain(">1E+21<");
  expect(contractOf({ v: xs.decimal }).write({ v: "+007." }, { format: "json" })).toBe('{"v":7}');
});

test.each([
  ["\\/Date(1700000000000+0200)\\/", "2023-11-15T00:13:20+02:00"],
  ["\\/Date(1700000000000)\\/", "2023-11-14T22:13:20Z"],
  ["\\/Date(-1)\\/", "1969-12-31T23:59:59.999Z"],
])("the DataContract date %s is read as %s", (text, v) => {
  const contract = contractOf({ v: xs.dateTime });
  const options = { format: "datacontract-json" } as const;
  expect(contract.safeRead(`{"v":"${text}"}`, options).value?.v).toBe(v);
  if (v !== undefined) expect(contract.write({ v }, options)).toBe(`{"v":"${text}"}`);
});

// XML Schema 1.0 part 2, sections 3.2 and 3.3.
test.each([
  ["int", ["0", "+7", " -2147483648\n"], ["", "abc", "1.0", "2147483648", "1 2", "0x1F", "1e3", "-"]],
  ["unsignedByte", ["255", "-0"], ["256", "-1"]],
  ["long", ["-9223372036854775808"], ["9223372036854775808", ""]],
  ["positiveInteger", ["1".repeat(40)], ["0"]],
  ["decimal", ["1.", ".5", "-0.0"], [".", "1e3", "1,5", "NaN"]],
  ["double", ["1e3", ".5E-1", "-INF", "NaN"], ["Infinity", "inf", "", "e3", "0x10"]],
  ["boolean", ["true", "0", " 1 "], ["True", "yes", ""]],
  [
    "date",
    ["2024-02-29", "2000-02-29Z", "-0044-03-15", "12024-01-01+14:00"],
    ["2023-02-29", "1900-02-29", "2024-04-31", "0000-01-01", "2024-1-1"],
  ],
  [
    "dateTime",
    ["2024-01-01T24:00:00"],
    ["2024-02-30T00:00:00", "2024-01-01 10:00:00", "2024-01-01T10:00", "2024-01-01T10:00:00+15:00"],
  ],
  ["dateTimeOffset", ["2024-01-01T10:00:00Z"], ["2024-01-01T10:00:00"]],
  ["time", ["23:59:59.9"], ["24:00:01", "10:60:00"]],
  ["duration", ["P1Y2M3DT4H5M6.7S", "-PT0S"], ["P", "PT", "P1S", "P1DT", "1D"]],
  ["gMonthDay", ["--02-29"], ["--02-30"]],
  ["base64Binary", ["", "QQ==", "QU\nJD"], ["Q", "QQ", "Q===", "é==="]],
  ["hexBinary", ["0aFF", ""], ["0", "0g"]],
  ["language", ["en-GB"], ["", "en_GB", "abcdefghi"]],
  ["NCName", ["é-1"], ["a:b", "1a"]],
] as const)("xs.%s", (name, valid, invalid) => {
  expect(valid.filter((text) => !readXml(xs[name], text).success)).toEqual([]);
  expect(invalid.filter((text) => readXml(xs[name], text).success)).toEqual([]);
});

test.each([
  [xs.int, '"one"'],
  [xs.int, "1.5"],
  [z.string(), "1"],
  [z.boolean(), '"true"'],
  [z.boolean(), "1"],
  [z.number(), '"NaN"'],
  [z.string(), "null"],
])("JSON case %# is of the wrong kind", (v, text) => {
  expect(readJson(v, text).error?.issues).toMatchObject([{ code: "invalid", path: ["v"] }]);
});

test.each([
  [xs.restrict(xs.string, { length: 2 }), ["😀a"], ["a", "abc"]],
  [xs.restrict(xs.token, { maxLength: 3 }), [" a  b "], ["a b c"]],
  [xs.restrict(xs.decimal, { totalDigits: 3, fractionDigits: 1 }), ["012.50"], ["1.25", "1234"]],
  [
    xs.restrict(xs.decimal, { minExclusive: "-0.1", maxInclusive: "10" }),
    ["-0.09", "10.00"],
    ["-0.10", "10.000000000000000000001"],
  ],
  [xs.restrict(xs.date, { minInclusive: "2024-01-01" }), ["2024-01-01"], ["2023-12-31"]],
  [
    xs.restrict(xs.string, { pattern: "^a|[a-z-[aeiou]]{2,3}\\$?" }),
    ["^a", "bcd$"],
    ["a", "ba", "bcdf", " bc"],
  ],
  [xs.restrict(xs.string, { pattern: ["\\p{IsGreek}+", "\\i\\c*"] }), ["αβ"], ["ab"]],
  [xs.restrict(xs.string, { pattern: "[a-c-_\\/][\\d-.]\\:}" }), ["--:}", "/.:}", "b1:}"], ["d1:}", "a/:}"]],
  [xs.restrict(xs.list(xs.int), { maxLength: 2 }), ["1  2"], ["1 2 3", "1 a"]],
  [xs.union([xs.int, xs.date]), ["1", "2024-01-01"], ["a"]],
])("restriction %# holds", (v, valid, invalid) => {
  expect(valid.filter((text) => !readXml(v, text).success)).toEqual([]);
  expect(invalid.filter((text) => readXml(v, text).success)).toEqual([]);
});

test("a number is written in the form that its pattern wants", () => {
  expect(contractOf({ v: xs.restrict(xs.int, { pattern: "\\d{3}" }) }).write({ v: 7 })).toContain(">007<");
});

test("a pattern that makes backtracking engines stall is matched, or refused by a limit", () => {
  expect(
    readXml(xs.restrict(xs.string, { pattern: "(a+)+b" }), "a".repeat(100_000)).error?.issues[0].code,
  ).toBe("invalid");
  expect(
    readXml(xs.restrict(xs.string, { pattern: "(.{0,1000}){1,50}b" }), "a".repeat(40_000)).error?.issues[0]
      .code,
  ).toBe("limit");
  expect(
    errorOf(() => contractOf({ v: xs.restrict(xs.string, { pattern: "((a{100}){100}){100}" }) })).message,
  ).toContain("repeats");
});
