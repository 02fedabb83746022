import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { withoutFastPaths } from "../../contract/create.js";
import { assign, defineContract, defineEnum, xs } from "../../index.js";

const Level = defineEnum(
  "Level",
  { Other: { wire: null }, Low: { wire: "1", value: 1 }, High: { wire: "50", value: 50 } },
  { fallback: "Other", encoding: "number" },
);
const schema = z.object({
  ratio: xs.double.optional(),
  id: xs.long.optional(),
  level: Level.schema.optional(),
});
const contractWith = (exactJson: boolean) =>
  defineContract({ name: "c", root: "C", schema, exactJson, defaultOptions: { format: "json" } });
const [exact, usual] = [true, false].map(contractWith);

test("only exactJson keeps the forms of numbers, and matches keys by their letter case", () => {
  const text = '{"ratio":1.50,"id":"7","Level":1}';
  expect(exact.write(exact.read(text).value)).toBe(text);
  expect(usual.write(usual.read(text).value)).toBe('{"ratio":1.5,"id":7,"level":1}');
});

test("a form gives way to a changed value, and no other format gets it", () => {
  const { value } = exact.read('{"ratio":1.50,"id":"7"}');
  expect(value).toEqual({ ratio: 1.5, id: 7n });
  expect(exact.write(assign(value, { id: 8n, ratio: 1.5 }))).toBe('{"ratio":1.50,"id":8}');
  expect(exact.write(value, { format: "xml" })).toContain("<ratio>1.5</ratio><id>7</id>");
  expect(exact.write(value, { format: "datacontract-json" })).toBe('{"id":7,"ratio":1.5}');
});

test("any number is written back with its own digits, with and without the fast paths", () => {
  const plain = withoutFastPaths(exact, ["scalars", "templates", "prediction"]);
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.0{0,6}\d{1,9})?([eE]-?\d)?$/);
  const level = fc.constantFrom("1", "50", "7", "-1", '"1"', '"Low"');
  fc.assert(
    fc.property(number, level, (ratio, token) => {
      const text = `{"ratio":${ratio},"level":${token}}`;
      const [fast, slow] = [exact, plain].map((contract) => contract.read(text));
      expect(fast).toEqual(slow);
      expect([fast.value.ratio, exact.write(fast.value), plain.write(slow.value)]).toEqual([
        Number(ratio),
        text,
        text,
      ]);
    }),
    { numRuns: 2000 },
  );
});
