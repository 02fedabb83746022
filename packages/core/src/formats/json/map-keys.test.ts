// The keys are those that Json.NET and System.Text.Json write.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../../index.js";
import { FORMATS, contractOf, errorOf, relayed } from "../../testing/contracts.js";
import { checkEverywhere } from "../../testing/positions.js";
import { Rights, Status } from "../../testing/versions.js";

const json = { format: "json" } as const;
const mapOf = (key) => contractOf({ M: z.partialRecord(key, xs.int) });
const document = (key: string) => `{"M":{"${key}":1}}`;

const KEYS: [z.ZodType, string, string][] = [
  [xs.duration, "1.02:00:00", "P1DT2H"],
  [xs.duration, "-00:00:04.0050000", "-PT4.005S"],
  [xs.boolean, "True", "true"],
  [xs.boolean, "false", "false"],
  [xs.double, "1E+21", "1e+21"],
  [xs.double, "NaN", "NaN"],
  [xs.double, "-Infinity", "-Infinity"],
  [xs.float, "0.5", "0.5"],
  [xs.decimal, "1.50", "1.50"],
  [xs.long, "-9223372036854775808", "-9223372036854775808"],
  [xs.guid, "1b4e28ba-2fa1-ef11-883f-0016d3cca427", "1b4e28ba-2fa1-ef11-883f-0016d3cca427"],
  [xs.char, "a", "a"],
  [xs.date, "2024-05-01", "2024-05-01"],
  [xs.time, "10:00:00", "10:00:00"],
  [xs.dateTime, "2024-05-01T10:00:00Z", "2024-05-01T10:00:00Z"],
  [xs.dateTimeOffset, "2024-05-01T10:00:00+02:00", "2024-05-01T10:00:00+02:00"],
  [Status.schema, "Closed", "Closed"],
];

describe.each(KEYS.map(([schema, sent, key]) => ({ schema, sent, key })))(
  "the key $sent",
  ({ schema, sent, key }) => {
    const contract = mapOf(schema);

    test("is read, and relayed as it came", () => {
      expect(contract.read(document(sent), json)).toEqual({ value: { M: { [key]: 1 } }, notices: [] });
      expect(relayed(contract, document(sent), json)).toBe(document(sent));
    });

    test("comes back from every format", () => {
      const { value } = contract.read(document(sent), json);
      for (const format of FORMATS)
        expect(contract.read(contract.write(value, { format }), { format }).value).toEqual({
          M: { [key]: 1 },
        });
    });
  },
);

test("a duration and an infinity are written as .NET reads them", () => {
  expect(mapOf(xs.duration).write({ M: { P1DT2H: 1 } }, json)).toBe(document("1.02:00:00"));
  expect(mapOf(xs.double).write({ M: { Infinity: 1 } }, json)).toBe(document("Infinity"));
});

test("an enum's number is a key, and an unknown one is relayed", () => {
  expect(mapOf(Status.schema).read(document("1"), json).value.M).toEqual({ Closed: 1 });
  expect(mapOf(Status.schema).read(document("7"), json).notices).toMatchObject([
    { code: "unknown-enum", received: "7" },
  ]);
  expect(relayed(mapOf(Status.schema), document("7"), json)).toBe(document("7"));
});

test.each([
  [xs.boolean, "True", "true"],
  [xs.duration, "1.00:00:00", "P1D"],
  [Status.schema, "1", "Closed"],
])("two spellings of one key are a duplicate, case %#", (schema, one, other) => {
  expect(errorOf(() => mapOf(schema).read(`{"M":{"${one}":1,"${other}":2}}`, json)).issues[0].code).toBe(
    "duplicate",
  );
});

test("flags cannot be a key", () => {
  expect(errorOf(() => mapOf(Rights.schema)).issues[0].code).toBe("definition");
});

test.each(FORMATS)("a map with such keys comes back from every position in %s", (format) =>
  checkEverywhere(
    { schema: z.record(xs.duration, xs.int), value: { P1DT2H: 1 }, kind: "element" },
    { format },
  ),
);
