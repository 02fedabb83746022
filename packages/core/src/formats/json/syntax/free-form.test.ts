import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, downgrade, field, xs } from "../../../index.js";
import { FORMATS, JSON_FORMATS, bare, contractOf, errorOf, relayed } from "../../../testing/contracts.js";
import { checkEverywhere } from "../../../testing/positions.js";
import { checkStoredRelay } from "../../../testing/storage.js";

const json = { format: "json" } as const;
const free = contractOf({ v: z.unknown() });
const SENT = '{"v":{"a":[1.10,{"b":null},-0,1E3],"id":9007199254740993,"$type":"x","__proto__":{"y":true}}}';

describe.each(
  Object.entries({
    unknown: z.unknown(),
    any: z.any(),
    json: z.json(),
    record: z.record(z.string(), z.json()),
  }),
)("z.%s", (_, v) => {
  const contract = contractOf({ v });

  test("is the value that JSON.parse gives, and is relayed with every digit", () => {
    const { value, notices } = contract.read(SENT, json);
    expect([bare(value), notices]).toEqual([JSON.parse(SENT), []]);
    expect(contract.write(value, json)).toBe(SENT);
  });

  test("keeps its digits through every format, a row and a downgrade", () => {
    const { value } = contract.read(SENT, json);
    for (const format of FORMATS)
      expect(contract.write(contract.read(contract.write(value, { format }), { format }).value, json)).toBe(
        SENT,
      );
    checkStoredRelay(contract, value, "json");
    expect(contract.write(downgrade(value, { from: contract, to: contract }).value, json)).toBe(SENT);
  });
});

test("digits that a number lacks survive a spread, and go with an edit", () => {
  const value: any = free.read('{"v":{"id":9007199254740993,"n":9007199254740993}}', json).value;
  expect(free.write({ v: { ...value.v, n: 1 } }, json)).toBe('{"v":{"id":9007199254740993,"n":1}}');
  expect(free.write({ ...free.read('{"v":9007199254740993}', json).value }, json)).toBe(
    '{"v":9007199254740993}',
  );
});

test.each(FORMATS)("free-form values come back from every position in %s", async (format) => {
  for (const value of [null, "", "text", 1.5, [], [[1], null], { a: { "<": "&" } }])
    await checkEverywhere({ schema: z.json(), value, kind: "element" }, { format });
});

test.each(JSON_FORMATS)("any JSON is relayed in %s", (format) => {
  const root = defineContract({ name: "t", root: "T", schema: z.array(z.json()) });
  const property = fc.property(fc.json(), (text) => {
    expect(JSON.parse(relayed(root, `[${text}]`, { format }))).toEqual([JSON.parse(text)]);
  });
  fc.assert(property, { seed: 51, numRuns: 100 });
});

test("in XML it is an element whose text is JSON", () => {
  expect(free.write({ v: { a: ["<"] } })).toContain('<v>{"a":["&lt;"]}</v>');
  expect(errorOf(() => free.read("<T><v>plain</v></T>")).issues).toMatchObject([
    { code: "invalid", path: ["v"] },
  ]);
});

test("a naming policy leaves its keys alone", () => {
  expect(free.write({ v: { OrderId: 1 } }, { ...json, keys: "snake_case" })).toBe('{"v":{"OrderId":1}}');
});

test("what is not JSON cannot be written", () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  for (const part of [NaN, new Map(), () => 1, Symbol("s"), [undefined], cycle])
    expect(errorOf(() => free.write({ v: { part } }, json)).issues[0].code).toMatch(/invalid|limit/);
});

test("it is held to the depth limit, and to its refinements", () => {
  const deep = "[".repeat(100_000) + "]".repeat(100_000);
  expect(errorOf(() => free.read(`{"v":${deep}}`, json)).issues[0].code).toBe("limit");
  expect(errorOf(() => free.read(`<T><v>${deep}</v></T>`)).issues[0].code).toBe("limit");
  expect(contractOf({ v: z.unknown().refine(Array.isArray) }).safeRead('{"v":1}', json).success).toBe(false);
});

test.each([field(z.json(), { xml: "attribute" }), xs.list(z.json()), z.record(z.any(), xs.int)])(
  "it cannot stand where only text can, case %#",
  (v) => {
    expect(errorOf(() => contractOf({ v })).issues[0].code).toBe("definition");
  },
);
