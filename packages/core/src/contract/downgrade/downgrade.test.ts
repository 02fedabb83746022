import { expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, defineFlags, defineType, downgrade, field, subtypes, xs } from "../../index.js";
import { FORMATS, contractOf, errorOf } from "../../testing/contracts.js";
import { NewStatus, ticket } from "../../testing/versions.js";

const New = defineEnum(
  "S",
  {
    Open: {},
    Done: { wire: "Closed" },
    Held: { downgradeTo: "Done" },
    Frozen: { downgradeTo: "Held" },
    Lost: {},
  },
  { strict: true },
);
const Old = defineEnum("S", { Unknown: { wire: null }, Open: {}, Closed: {} }, { fallback: "Unknown" });

function run(from: z.ZodRawShape, to: z.ZodRawShape, value: any) {
  const older = contractOf(to);
  const result = downgrade(value, { from: contractOf(from), to: older });
  expect(older.read(older.write(result.value), { strict: true }).value).toEqual(result.value);
  return result;
}

test("members and values pair by wire name, without a notice", () => {
  expect(run({ state: field(New.schema, { name: "S" }) }, { S: Old.schema }, { state: "Done" })).toEqual({
    value: { S: "Closed" },
    notices: [],
  });
});

test("the chain comes first, then a fallback that can be written, then absence", () => {
  const to = {
    a: Old.withFallback("Open"),
    b: Old.withFallback("Open"),
    c: Old.schema.optional(),
    d: Old.withFallback(null).nullable(),
    e: z.array(Old.schema),
  };
  const from = { a: New.schema, b: New.schema, c: New.schema, d: New.schema, e: z.array(New.schema) };
  const { value, notices } = run(from, to, {
    a: "Frozen",
    b: "Lost",
    c: "Lost",
    d: "Lost",
    e: ["Lost", "Open"],
  });
  expect(value).toStrictEqual({ a: "Closed", b: "Open", d: null, e: ["Open"] });
  expect(notices.map(({ code, path, received }) => `${code} ${path} ${received}`)).toEqual(
    ["a Frozen", "b Lost", "c Lost", "d Lost", "e,0 Lost"].map((rest) => `downgraded ${rest}`),
  );
});

test("otherwise it fails, naming the value", () => {
  const { issues } = errorOf(() => run({ a: New.schema }, { a: Old.schema }, { a: "Lost" }));
  expect(issues).toMatchObject([
    { code: "cannot-downgrade", path: ["a"], message: expect.stringContaining('"Lost"') },
  ]);
  expect(
    errorOf(() => run({ a: z.array(New.schema) }, { a: z.array(Old.schema).min(1) }, { a: ["Lost"] }))
      .message,
  ).toContain('"Lost"');
});

test("flags, map keys and new members are downgraded or left out", () => {
  const flags = [
    defineFlags("F", { A: {}, B: {}, C: { downgradeTo: "B" }, D: {} }),
    defineFlags("F", ["A", "B"]),
  ];
  const from = { f: flags[0].schema, m: z.partialRecord(New.schema, xs.int), extra: xs.int };
  const to = { f: flags[1].schema, m: z.partialRecord(Old.withFallback("Open"), xs.int) };
  const { value, notices } = run(from, to, { f: ["A", "C", "D"], m: { Held: 1, Lost: 2 }, extra: 3 });
  expect(value).toEqual({ f: ["A", "B"], m: { Closed: 1 } });
  expect(notices.map(({ received }) => received)).toEqual(["C", "D", "Held", "Lost", "extra"]);
  expect(errorOf(() => run(from, to, { f: [], m: { Done: 1, Held: 2 }, extra: 3 })).message).toContain(
    "two keys",
  );
});

test("a new subtype becomes its nearest old base", () => {
  const Pay = defineType("Pay", { sum: xs.int });
  const Card = defineType("Card", { no: xs.int }, { base: Pay });
  const Virtual = defineType("Virtual", { app: xs.int }, { base: Card });
  const { value } = run(
    { p: subtypes(Pay, [Card, Virtual]) },
    { p: subtypes(Pay, [Card]) },
    { p: { $type: "Virtual", sum: 1, no: 2, app: 3 } },
  );
  expect(value).toEqual({ p: { $type: "Card", sum: 1, no: 2 } });
});

test("types and shapes may differ, where the data fits", () => {
  const from = {
    n: xs.long,
    one: z.array(z.string()),
    items: z.array(xs.choice({ a: xs.int, b: xs.int })),
    t: defineType("Text", {
      lang: field(z.string(), { xml: "attribute" }),
      value: field(z.string(), { xml: "text" }),
    }),
  };
  const to = { n: xs.int, one: z.string(), a: z.array(xs.int), t: z.string() };
  const sent = { n: 1n, one: ["x"], items: [{ a: 1 }, { b: 2 }, { a: 3 }], t: { lang: "en", value: "hi" } };
  expect(run(from, to, sent).value).toEqual({ n: 1, one: "x", a: [1, 3], t: "hi" });
  expect(errorOf(() => run(from, to, { ...sent, n: 2n ** 40n, one: ["x", "y"] })).issues).toMatchObject([
    { path: ["n"] },
    { path: ["one", 1] },
  ]);
});

test("what the newer contract had only kept is left out, with a notice", () => {
  const [from, to] = [contractOf({ a: Old.schema }), contractOf({ a: Old.withFallback("Open") })];
  const { value, notices } = downgrade(from.read("<T><a>Later</a><x/></T>").value, { from, to });
  expect(to.write(value)).toContain("<T><a>Open</a></T>");
  expect(notices.map(({ received }) => received).sort()).toEqual(["Later", "x"]);
});

test("a value that the newer contract does not have is refused", () => {
  expect(errorOf(() => run({ a: New.schema }, { a: Old.schema }, { a: "Nope" })).issues).toMatchObject([
    { code: "invalid", path: ["a"] },
  ]);
});

test.each(FORMATS)("a strict older reader takes a downgraded value in %s", (format) => {
  const newer = contractOf({ Note: z.string(), Status: NewStatus.schema });
  const { value, notices } = downgrade({ Note: "n", Status: "Held" }, { from: newer, to: ticket });
  expect(notices).toMatchObject([{ code: "downgraded", path: ["Status"], received: "Held", used: "Open" }]);
  expect(ticket.read(ticket.write(value, { format }), { format, strict: true }).value).toEqual({
    Note: "n",
    Status: "Open",
  });
});

test("a value that neither version has follows the downgradeTo of its reader-only fallback", () => {
  const to = contractOf({ S: Old.schema });
  const { value } = to.read("<T><S>Lost</S></T>");
  expect(errorOf(() => downgrade(value, { from: to, to })).message).toContain(
    "give its fallback Unknown a downgradeTo",
  );
  const from = to.withOverrides({ enums: { S: { members: { Unknown: { downgradeTo: "Open" } } } } });
  expect(downgrade(value, { from, to })).toMatchObject({
    value: { S: "Open" },
    notices: [{ received: "Lost" }],
  });
});
