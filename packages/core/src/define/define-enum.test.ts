import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";
import { defineContract, defineEnum, defineType, downgrade, xs } from "../index.js";
import { FORMATS, bare, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";
import { checkStoredRelay, throughDatabase } from "../testing/storage.js";

enum Size {
  Small = "s",
  Medium = "m",
}
enum Level {
  None,
  Low = 10,
  High = 20,
}
const json = { format: "json" } as const;

describe.each([
  ["a z.enum", defineEnum("E", z.enum(["s", "m"]), { fallback: "m" }), "s", "m", '"s"', '"xl"'],
  [
    "a TypeScript enum of strings",
    defineEnum("E", Size, { fallback: Size.Medium }),
    Size.Small,
    Size.Medium,
    '"s"',
    '"xl"',
  ],
  [
    "a z.enum of a TypeScript enum",
    defineEnum("E", z.enum(Size), { fallback: Size.Medium }),
    Size.Small,
    Size.Medium,
    '"s"',
    '"xl"',
  ],
  [
    "a TypeScript enum of numbers",
    defineEnum("E", Level, { fallback: Level.None }),
    Level.High,
    Level.None,
    '"High"',
    "30",
  ],
] as [string, any, unknown, unknown, string, string][])(
  "an enum from %s",
  (_, { schema }, member, fallback, text, unknown) => {
    const contract = contractOf({ v: schema });

    test("has that enum's own values", () => {
      expect(contract.read(`{"v":${text}}`, json).value).toEqual({ v: member });
      expect(contract.write({ v: member }, json)).toBe(`{"v":${text}}`);
      expect(schema.parse(member)).toBe(member);
      for (const v of ["xl", 30, "High"])
        expect(errorOf(() => contract.write({ v }, json)).issues).toMatchObject([{ path: ["v"] }]);
    });

    test("reads an unknown value as the fallback, and relays and stores it", () => {
      const list = contractOf({ v: schema, l: z.array(schema) });
      const sent = `{"v":${unknown},"l":[${text},${unknown}]}`;
      const { value } = list.read(sent, json);
      expect(bare(value)).toEqual({ v: fallback, l: [member, fallback] });
      expect(relayed(list, sent, json)).toBe(sent);
      checkStoredRelay(list, value, "json");
      expect(list.write({ ...value, v: member }, json)).toContain(`"v":${text}`);
    });

    test.each(FORMATS)("comes back from every position in %s", (format) =>
      checkEverywhere(
        { schema, value: member, kind: typeof member === "string" ? "key" : "text", hasCode: true },
        { format },
      ),
    );
  },
);

test("a numeric enum has its own numbers on the wire, and takes a default", () => {
  const contract = contractOf({ v: defineEnum("Level", Level, { strict: true }).schema.default(Level.Low) });
  expect(contract.write({ v: Level.High }, { format: "datacontract-json" })).toBe('{"v":20}');
  expect(contract.read("{}", json).value).toEqual({ v: Level.Low });
  expect(contract.fromStored(throughDatabase(contract, { v: Level.High })).value).toEqual({ v: Level.High });
});

test("a numeric enum cannot be a map's key", () => {
  const key = defineEnum("Level", Level, { strict: true }).schema;
  expect(errorOf(() => contractOf({ v: z.partialRecord(key, xs.int) })).issues[0].code).toBe("definition");
});

test("members gives the options of single members", () => {
  const from = contractOf({
    v: defineEnum("E", z.enum(["s", "xl"]), {
      strict: true,
      members: { xl: { wire: "XL", downgradeTo: "s" } },
    }).schema,
  });
  const to = contractOf({ v: defineEnum("E", z.enum(["s"]), { strict: true }).schema });
  expect(from.write({ v: "xl" }, json)).toBe('{"v":"XL"}');
  expect(downgrade({ v: "xl" }, { from, to }).value).toEqual({ v: "s" });
});

test.each([
  ["a fallback that is no member", Size, { fallback: "xl" }],
  ["options for no member", Size, { strict: true, members: { xl: {} } }],
  ["strings beside numbers", { A: "a", B: 1, 1: "B" }, { strict: true }],
  ["a schema that is no enum", z.string(), { strict: true }],
])("%s is a mistake in the definition", (_, source, options) => {
  expect(
    errorOf(() => contractOf({ v: (defineEnum as any)("E", source, options).schema })).issues[0].code,
  ).toBe("definition");
});

test.each([
  ["a member", () => contractOf({ v: z3.string() as never })],
  ["the root", () => defineContract({ name: "t", root: "T", schema: z3.object({}) as never })],
  ["a type's shape", () => contractOf({ v: defineType("V", z3.object({ a: z3.string() }).shape as never) })],
])("a zod 3 schema as %s is refused by that name", (_, define) => {
  expect(errorOf(define).message).toMatch(/zod 3/i);
});

test("an enum of zod 3 gives its values", () => {
  const { schema } = defineEnum("E", z3.enum(["a", "b"]) as never, { strict: true });
  expect(contractOf({ v: schema }).read('{"v":"b"}', json).value).toEqual({ v: "b" });
});

test("z.coerce reads what its type reads, and is named when a value is refused", () => {
  const contract = contractOf({ n: z.coerce.number(), s: z.coerce.string(), i: xs.int.optional() });
  expect(contract.read('{"n":"1.5","s":"a"}', json).value).toEqual({ n: 1.5, s: "a" });
  expect(errorOf(() => contract.read('{"n":1,"s":2}', json)).message).toContain("z.coerce");
});
