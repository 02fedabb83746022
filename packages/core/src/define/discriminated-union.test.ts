import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, downgrade, field, unknownsOf, xs } from "../index.js";
import { FORMATS, bare, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";
import { checkStoredRelay, checkUpgrade } from "../testing/storage.js";
import { relay } from "../testing/versions.js";

const json = { format: "json" } as const;
const card = z.object({ kind: z.literal("card"), amount: xs.int, last4: z.string() });
const cash = z.object({ kind: z.literal("cash"), amount: xs.int });
const gift = z.object({ kind: z.literal("gift card"), amount: xs.int, code: z.string() });
const other = z.object({ kind: z.literal("other"), amount: xs.int });
const closed = z.discriminatedUnion("kind", [card, cash]);
const newer = contractOf({ p: z.discriminatedUnion("kind", [card, cash, gift, other]) });
const older = contractOf({
  p: field(z.discriminatedUnion("kind", [card, cash, other]), { fallback: "other" }),
});
const sent = { p: { kind: "gift card", amount: 5, code: "A1" } } as const;

test("a discriminated union keeps its own key, wherever the document has it", () => {
  const contract = defineContract({ name: "p", root: "P", schema: closed });
  const { value } = contract.read('{"amount":1,"last4":"0001","kind":"card"}', json);
  expect(value).toEqual({ kind: "card", amount: 1, last4: "0001" });
  expect(contract.write(value, json)).toBe('{"kind":"card","amount":1,"last4":"0001"}');
  expect(contract.write(value)).toContain('xsi:type="card"');
  expect(contract.toStored(value)).toEqual(value);
});

describe.each(FORMATS)("in %s", (format) => {
  test("it comes back from every position", () =>
    checkEverywhere(
      { schema: closed, value: { kind: "card", amount: 1, last4: "0001" }, kind: "element" },
      { format },
    ));

  test("an unknown tag reads as the fallback option, and is relayed, stored and recovered", () => {
    const { value, notices, document, written } = relay(format, newer, older, sent);
    expect(value).toEqual({ p: { kind: "other", amount: 5 } });
    expect(notices).toMatchObject([{ code: "unknown-type", path: ["p"] }, { code: "unknown-member" }]);
    expect(written).toBe(document);
    const read = older.read(document, { format }).value;
    expect(unknownsOf(read.p, "kind")).toMatchObject([{ code: "unknown-type" }]);
    checkStoredRelay(older, read, format);
    checkUpgrade({ newer, older, format, value: sent, sketch: "" });
  });

  test("without a fallback, an unknown tag is an error that says how to name one", () => {
    expect(
      errorOf(() => contractOf({ p: closed }).read(newer.write(sent, { format }), { format })).message,
    ).toContain("fallback");
  });

  test("a value needs one of the tags, and only that option's members", () => {
    for (const p of [
      { amount: 1 },
      { kind: "coin", amount: 1 },
      { kind: "cash", amount: 1, last4: "1" },
      { $type: "cash", amount: 1 },
    ])
      expect(errorOf(() => older.write({ p } as never, { format })).issues[0].path[0]).toBe("p");
  });

  test.each([1, true])("the tag may be %j", (tag) => {
    const schema = z.discriminatedUnion("v", [
      z.object({ v: z.literal(tag), a: xs.int }),
      z.object({ v: z.literal(tag === 1 ? 2 : false) }),
    ]);
    return checkEverywhere({ schema, value: { v: tag, a: 1 }, kind: "element" }, { format });
  });

  test("an option may also be used by itself, and in another union", () => {
    const contract = contractOf({ a: closed, b: cash, c: z.discriminatedUnion("kind", [cash, gift]) });
    const paid = { kind: "cash", amount: 1 } as const;
    const value = { a: paid, b: paid, c: paid };
    expect(contract.read(contract.write(value, { format }), { format }).value).toEqual(value);
  });
});

test("a document without the tag is an error, with a fallback too", () => {
  for (const contract of [newer, older])
    expect(contract.safeRead('{"p":{"amount":1}}', json).success).toBe(false);
});

test("a naming policy changes the key and leaves the tag alone", () => {
  const contract = contractOf({
    P: z.discriminatedUnion("PayKind", [z.object({ PayKind: z.literal("ByCard") })]),
  });
  expect(relayed(contract, '{"p":{"pay_kind":"ByCard"}}', { ...json, keys: "snake_case" })).toBe(
    '{"p":{"pay_kind":"ByCard"}}',
  );
});

test("an option may have several tags, be a union itself or hold the union", () => {
  const tree: z.ZodType = z.discriminatedUnion("kind", [
    z.object({ kind: z.enum(["a", "b"]) }),
    closed,
    z.object({ kind: z.literal("pair"), parts: z.array(z.lazy(() => tree)) }),
  ]);
  const document = '{"t":{"kind":"pair","parts":[{"kind":"b"},{"kind":"cash","amount":1}]}}';
  expect(contractOf({ t: tree }).read(document, json).value).toEqual(JSON.parse(document));
  expect(relayed(contractOf({ t: tree }), document, json)).toBe(document);
});

test("the refinements and the strictness of an option hold", () => {
  const contract = contractOf({
    p: z.discriminatedUnion("kind", [cash.refine(({ amount }) => amount > 0), z.strictObject(other.shape)]),
  });
  const reads = ['"cash","amount":1', '"cash","amount":0', '"other","amount":0', '"other","amount":0,"x":1'];
  expect(reads.map((rest) => contract.safeRead(`{"p":{"kind":${rest}}}`, json).success)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a new option is downgraded to the fallback, or refused without one", () => {
  expect(bare(downgrade(sent, { from: newer, to: older }).value)).toEqual({
    p: { kind: "other", amount: 5 },
  });
  expect(errorOf(() => downgrade(sent, { from: newer, to: contractOf({ p: closed }) })).issues[0].code).toBe(
    "cannot-downgrade",
  );
});

test.each([
  ["a tag that no option has", field(closed, { fallback: "other" })],
  ["a member that is no union", field(z.string(), { fallback: "other" })],
])("a fallback for %s is a mistake in the definition", (_, p) => {
  expect(errorOf(() => contractOf({ p })).message).toContain("fallback");
});
