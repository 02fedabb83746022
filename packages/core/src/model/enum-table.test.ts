// The numbers of `enum Limit : long` and `enum Mask : ulong`, which a JavaScript number cannot hold.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { anyValue, contractFromModel, defineEnum, defineFlags, xs } from "../index.js";
import { FORMATS, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";

const MAX = 9223372036854775807n;
const Limit = defineEnum(
  "Limit",
  { Low: { value: 1 }, Almost: { value: MAX - 1n }, Unlimited: {}, Least: { value: -MAX - 1n } },
  { fallback: "Low", acceptNumbers: true },
);
const Mask = defineFlags("Mask", { First: { value: 1 }, Far: { value: 2n ** 62n }, Last: {} });
const contract = contractOf({ P: Limit.schema });
const numbers = { format: "json", enums: "number" } as const;

test("numbers that round to the same double are different members", () => {
  const snapshot = contractFromModel(JSON.parse(JSON.stringify(contract.model)));
  for (const each of [contract, snapshot]) {
    for (const [P, number] of [
      ["Almost", MAX - 1n],
      ["Unlimited", MAX],
      ["Least", -MAX - 1n],
    ] as const) {
      expect(each.read(`{"P":${number}}`, numbers)).toEqual({ value: { P }, notices: [] });
      expect(each.read(`<T><P>${number}</P></T>`).value).toMatchObject({ P });
      expect(each.write({ P }, numbers)).toBe(`{"P":${number}}`);
    }
  }
});

test("an unknown number beside a known one is relayed with every digit", () => {
  const sent = `{"P":${MAX - 2n}}`;
  expect(contract.read(sent, numbers).notices).toMatchObject([
    { code: "unknown-enum", received: `${MAX - 2n}` },
  ]);
  expect(relayed(contract, sent, numbers)).toBe(sent);
});

test("the look-ups take and give bigints", () => {
  expect([Limit.toValue("Unlimited"), Limit.toValue("Low")]).toEqual([MAX, 1n]);
  expect([Limit.fromValue(MAX), Limit.fromValue(MAX - 2n), Limit.fromValue(1)]).toEqual([
    "Unlimited",
    undefined,
    "Low",
  ]);
  expect(Mask.toValue(["First", "Far"])).toBe(2n ** 62n + 1n);
  expect(Mask.fromValue(2n ** 62n + 1n)).toEqual(["First", "Far"]);
});

test("wide flags keep their low bits, known or not", () => {
  const masks = contractOf({
    P: defineFlags("Mask", { First: { value: 1 }, Top: { value: 2n ** 63n } }).schema,
  });
  const sent = `{"P":${2n ** 63n + 3n}}`;
  expect([...masks.read(sent, numbers).value.P]).toEqual(["First", "Top"]);
  expect(relayed(masks, sent, numbers)).toBe(sent);
});

describe.each(FORMATS)("in %s", (format) => {
  test.each(["text", "number"] as const)(
    "a wide member comes back as %s from every position",
    async (enums) => {
      await checkEverywhere({ schema: Limit.schema, value: "Almost", kind: "key" }, { format, enums });
      await checkEverywhere({ schema: Mask.schema, value: ["First", "Far", "Last"] }, { format, enums });
    },
  );
});

test("a wide member of an anyValue is not written as an int", () => {
  const holder = contractOf({ v: anyValue({ known: [Limit] }) });
  const written = holder.write({ v: { type: "Limit", value: "Unlimited" } }, { enums: "number" });
  expect(holder.read(written).value.v).toEqual({ type: "long", value: MAX });
});

test("a wide number is a dictionary key", () => {
  const counts = contractOf({ M: z.partialRecord(Limit.schema, xs.int) });
  expect(counts.read(`{"M":{"${MAX}":1}}`, numbers).value.M).toEqual({ Unlimited: 1 });
});

test.each([MAX - 5n, `${MAX - 5n}`])("an override gives a wide number as %o", (value) => {
  const changed = contract.withOverrides({
    enums: { Limit: { members: { Low: { value }, Unlimited: { value: 2 } } } },
  });
  expect(changed.write({ P: "Low" }, numbers)).toBe(`{"P":${MAX - 5n}}`);
  expect(changed.write({ P: "Unlimited" }, numbers)).toBe('{"P":2}');
});

test.each([1.5, NaN, Infinity])("the number %o is a mistake in the definition", (value) => {
  expect(
    errorOf(() => contractOf({ P: defineEnum("E", { A: { value } }, { strict: true }).schema })).issues[0]
      .code,
  ).toBe("definition");
});
