import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../../../index.js";
import { JSON_FORMATS, contractOf, errorOf } from "../../../testing/contracts.js";
import { documents } from "../../../testing/generated/documents.js";
import { compareParsed } from "../../../testing/parsed.js";
import { Status } from "../../../testing/versions.js";

const json = { format: "json" } as const;
const tickets = contractOf({ Id: xs.long, Status: Status.schema, Note: z.string().optional() });

test("JSON that a framework has parsed is read tolerantly, and relayed", () => {
  const { value, notices } = tickets.readParsed({ Id: 1, Status: "Held", Gift: { a: [1] } });
  expect([value.Id, value.Status, notices.map(({ code }) => code)]).toEqual([
    1n,
    "Open",
    ["unknown-enum", "unknown-member"],
  ]);
  expect(tickets.write(value, json)).toBe('{"Id":1,"Status":"Held","Gift":{"a":[1]}}');
});

test("an integer that may have lost digits is refused", () => {
  for (const data of [{ Id: 2 ** 60 }, { Id: -(2 ** 53) }])
    expect(errorOf(() => tickets.readParsed({ Status: "Open", ...data })).message).toContain("2^53");
  for (const Id of [2n ** 60n, `${2n ** 60n}`])
    expect(tickets.readParsed({ Id, Status: "Open" }).value.Id).toBe(2n ** 60n);
  expect(contractOf({ x: xs.double }).readParsed({ x: 2 ** 60 }).value).toEqual({ x: 2 ** 60 });
});

test("an unknown member whose number may have lost digits is read, and cannot be written", () => {
  const { value } = tickets.readParsed({ Id: 1, Status: "Open", Other: [2 ** 60] });
  for (const each of [value, tickets.fromStored(tickets.toStored(value)).value])
    expect(errorOf(() => tickets.write(each, json)).issues).toMatchObject([{ code: "cannot-keep" }]);
  expect(tickets.write(value, { ...json, unknown: "drop" })).toBe('{"Id":1,"Status":"Open"}');
});

test("an object without a prototype is read, and __proto__ is data", () => {
  const data = Object.assign(Object.create(null), { Id: 1, Status: "Open", Note: undefined });
  expect(tickets.readParsed(data)).toEqual({ value: { Id: 1n, Status: "Open" }, notices: [] });
  const sent = '{"Id":1,"Status":"Open","__proto__":{"Note":"x"},"constructor":null}';
  const { value } = tickets.readParsed(JSON.parse(sent));
  expect([value.Note, tickets.write(value, json)]).toEqual([undefined, sent]);
});

const cycle: Record<string, unknown> = {};
cycle.self = cycle;
const NOT_JSON = Object.entries({
  symbol: Symbol("s"),
  function: () => 1,
  map: new Map(),
  "invalid date": new Date(NaN),
  cycle,
  "sparse array": new Array(2),
  promise: Promise.resolve(),
  infinity: Infinity,
});

describe("a contract is a Standard Schema", () => {
  const { version, vendor, validate } = tickets["~standard"];

  test("that gives the value with its notices, or issues with their paths", () => {
    expect([version, vendor]).toEqual([1, "leeway"]);
    expect(validate({ Id: 1, Status: "Held" })).toMatchObject({
      value: { Status: "Open" },
      notices: [{ code: "unknown-enum" }],
    });
    expect(validate({ Id: 1, Status: "Open" })).not.toHaveProperty("issues", expect.anything());
    expect(validate({ Status: "Open" })).toMatchObject({
      issues: [{ path: ["Id"], message: expect.any(String) }],
    });
  });

  test.each([
    ...NOT_JSON,
    ["undefined", undefined],
    ["null", null],
    ["text", "{}"],
    ["number", 1],
    ["bytes", Buffer.from("{}")],
  ])("that gives an issue for %s", (_, input) => {
    expect(validate(input)).toMatchObject({ issues: expect.any(Array) });
  });

  test.each(NOT_JSON)("that gives an issue for %s in a known or an unknown member", (_, part) => {
    for (const key of ["Note", "Other"])
      expect(validate({ Id: 1, Status: "Open", [key]: part })).toMatchObject({ issues: expect.any(Array) });
  });
});

test.each([...NOT_JSON, ["undefined", undefined], ["null", null], ["parsed JSON", { Id: 1 }]])(
  "safeRead gives an issue for %s",
  (_, input) => {
    for (const format of ["xml", "json"] as const)
      expect(tickets.safeRead(input as never, { format }).error?.issues).toHaveLength(1);
  },
);

test("safeRead points to readParsed for JSON that was parsed already", () => {
  expect(tickets.safeRead({ Id: 1 } as never, json).error?.message).toContain("readParsed");
});

test.each(JSON_FORMATS)(
  "readParsed gives what read gives for the same %s, over generated contracts",
  (format) => {
    let compared = 0;
    const options = fc.constantFrom({}, { strict: true }, { lenient: true }, { limits: { depth: 2 } });
    const property = fc.property(
      documents(format, 10),
      options,
      ({ newer, older, plain, damaged, wrecked }, rest) => {
        for (const text of [plain, ...damaged, ...wrecked])
          for (const contract of [newer, older])
            compared += Number(compareParsed(contract, text, { format, ...rest }));
      },
    );
    fc.assert(property, { seed: 31, numRuns: 20 });
    expect(compared).toBeGreaterThan(150);
  },
);
