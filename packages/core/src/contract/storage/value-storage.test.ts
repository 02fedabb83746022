import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  anyValue,
  defineContract,
  defineEnum,
  defineType,
  field,
  subtypes,
  unknownsOf,
  xs,
} from "../../index.js";
import { FORMATS, XSI, bare, contractOf, errorOf, withoutDeclaration } from "../../testing/contracts.js";
import { cases } from "../../testing/generated/contracts.js";
import { damageRow, rowEdits } from "../../testing/generated/damage-row.js";
import { documents } from "../../testing/generated/documents.js";
import {
  asJsonb,
  checkAnyRow,
  checkStoredRelay,
  checkUpgrade,
  throughDatabase,
} from "../../testing/storage.js";
import { NewRights, NewStatus, Rights, Status } from "../../testing/versions.js";
import { runs } from "../../testing/runs.js";

const json = { format: "json" } as const;

describe("an order with a new status and a new member", () => {
  const version = (statuses: string[], more = {}) => {
    const { schema } = defineEnum("Status", statuses, { fallback: "Draft" });
    const Line = defineType("Line", { Sku: field(z.string(), { xml: "attribute" }), Status: schema });
    return contractOf({ Id: xs.long, Status: schema, Line: z.array(Line), ...more });
  };
  const v1 = version(["Draft", "Paid"]);
  const v2 = version(["Draft", "Paid", "Refunded"], { Iban: z.string().optional() });
  const lines = [
    '<Line Sku="a"><Status>Refunded</Status></Line>',
    '<Line Sku="b"><Status>Draft</Status></Line>',
  ];
  const xml = `<T><Id>9007199254740993</Id><Status>Refunded</Status>${lines.join("")}<Iban>X1</Iban></T>`;
  const stored = () => throughDatabase(v1, v1.read(xml).value);

  test("is relayed whole from its row, with the notices of a read", () => {
    const { value, notices } = v1.fromStored(stored());
    expect(withoutDeclaration(v1.write(value))).toBe(xml);
    expect(notices.map(({ code, path }) => [code, path])).toEqual(
      v1.read(xml).notices.map(({ code, path }) => [code, path]),
    );
    expect(errorOf(() => v1.fromStored(stored(), { strict: true })).issues[0].code).toBe("unknown-enum");
  });

  test("can be queried and edited as JSON", () => {
    const row = stored();
    expect(row).toMatchObject({ Id: "9007199254740993", Status: "Draft", $unknown: { v: 1 } });
    row.Status = "Paid";
    row.Line.reverse();
    expect(v1.write(v1.fromStored(row).value)).toContain(`<Status>Paid</Status>${lines[1]}${lines[0]}<Iban>`);
    expect(v2.fromStored(row).value.Status).toBe("Paid");
  });

  test("has the real values after an upgrade", () => {
    expect(v2.fromStored(stored())).toEqual(v2.read(xml));
  });

  test("keeps what the upgrade does not know either", () => {
    const between = version(["Draft", "Paid", "Refunded"]);
    const { value, notices } = between.fromStored(stored());
    expect([value.Status, notices.map(({ received }) => received)]).toEqual(["Refunded", ["Iban"]]);
    expect(v2.fromStored(throughDatabase(between, value))).toEqual(v2.read(xml));
  });

  test("is refused by an upgrade whose member cannot hold what was kept", () => {
    expect(
      errorOf(() => version(["Draft", "Paid"], { Iban: xs.int }).fromStored(stored())).issues,
    ).toMatchObject([{ code: "invalid", path: ["Iban"] }]);
  });

  test("prefers a member that was set in the row to the one that was kept", () => {
    const { value } = v2.fromStored({ ...stored(), Iban: "X2" });
    expect(v2.write(value).match(/<Iban>\w+/g)).toEqual(["<Iban>X2"]);
  });

  test("shares nothing with its row", () => {
    const row = stored();
    const { value } = v1.fromStored(row);
    expect(row).toEqual(stored());
    const empty = (part) =>
      Object.keys(part).forEach(
        (key) => (typeof part[key] === "object" && part[key] && empty(part[key]), delete part[key]),
      );
    empty(row);
    empty(v1.toStored(value));
    expect(withoutDeclaration(v1.write(value))).toBe(xml);
  });

  test.each([
    ["nothing", () => undefined],
    ["its own text", (row) => JSON.stringify(row)],
    ["a missing member", (row) => ({ ...row, Id: undefined })],
    ["a wrong type", (row) => ({ ...row, Id: "abc" })],
    ["a rounded integer", (row) => ({ ...row, Id: 2 ** 60 })],
    ["a later format version", (row) => ({ ...row, $unknown: { ...row.$unknown, v: 2 } })],
    ["no format version", (row) => ({ ...row, $unknown: { ...row.$unknown, v: undefined } })],
    ["text under $unknown", (row) => ({ ...row, $unknown: "x" })],
    ["a cycle", (row) => (row.Line.push(row), (row.More = row))],
  ])("is a ContractError for a row with %s", (_, damage) => {
    expect(errorOf(() => v1.fromStored(damage(stored()))).issues.length).toBeGreaterThan(0);
  });

  test("cannot be stored with a value that the contract does not have", () => {
    expect(errorOf(() => v1.toStored({ Id: 1n, Status: "Refunded", Line: [] })).issues).toMatchObject([
      { path: ["Status"] },
    ]);
  });
});

test("a row has the value's keys and member names, and strings for what JSON lacks", () => {
  const Coded = defineEnum("Coded", { InTransit: { wire: "02" } }, { strict: true });
  const point = z.codec(z.string(), z.array(z.number()), {
    decode: (text) => text.split(",").map(Number),
    encode: String,
  });
  const contract = contractOf({
    id: field(xs.long, { name: "Id", json: { name: "ID" } }),
    state: Coded.schema,
    rights: Rights.schema,
    price: xs.decimal,
    bytes: xs.base64Binary,
    at: z.date(),
    span: xs.duration,
    ratio: z.array(xs.double),
    point,
  });
  const value = {
    id: 1n,
    state: "InTransit",
    rights: ["Read"],
    price: "1.50",
    bytes: Uint8Array.of(255),
    at: new Date(0),
    span: "PT36H",
    ratio: [0.5, NaN, -0],
    point: [3, 4],
  };
  const row = throughDatabase(contract, value);
  expect(row).toEqual({
    id: "1",
    state: "InTransit",
    rights: ["Read"],
    price: "1.50",
    bytes: "/w==",
    at: expect.stringMatching(/^1970-01-01T00:00:00/),
    span: "PT36H",
    ratio: [0.5, "NaN", "-0"],
    point: "3,4",
  });
  expect(contract.fromStored(row)).toEqual({ value, notices: [] });
});

describe.each(FORMATS)("from %s", (format) => {
  const Base = defineType("Base", { A: xs.int });
  const Sub = defineType("Sub", { B: xs.long }, { base: Base });
  const Extra = defineType("Extra", { N: xs.long });

  test.each([
    ["an enum value", NewStatus.schema, Status.schema, "Held"],
    [
      "an attribute's value",
      field(NewStatus.schema, { xml: "attribute" }),
      field(Status.schema, { xml: "attribute" }),
      "Held",
    ],
    ["a value behind null", NewStatus.schema, Status.withFallback(null), "Held"],
    ["an item", z.array(NewStatus.schema), z.array(Status.schema), ["Open", "Lost", "Held"]],
    ["a word of a list", xs.list(NewStatus.schema), xs.list(Status.schema), ["Open", "Lost"]],
    ["a flag", NewRights.schema, Rights.schema, ["Read", "Purge"]],
    [
      "a map key",
      z.partialRecord(NewStatus.schema, Extra),
      z.partialRecord(Status.schema, Extra),
      { Held: { N: 1n }, Open: { N: 2n } },
    ],
    ["a subtype", subtypes(Base, [Sub]), subtypes(Base, []), { $type: "Sub", A: 1, B: 2n ** 60n }],
    [
      "a type in an anyValue",
      anyValue({ known: [Extra] }),
      anyValue(),
      { type: "Extra", value: { N: 2n ** 60n } },
    ],
    [
      "an option of a choice",
      z.array(xs.choice({ a: xs.int, b: xs.int })),
      z.array(xs.choice({ a: xs.int })),
      [{ a: 1 }, { b: 2 }, { a: 3 }],
    ],
    ["an attribute", z.object({ a: field(xs.int, { xml: "attribute" }) }), z.object({}), { a: 1 }],
    ["a repeated member", z.object({ a: z.array(Extra) }), z.object({}), { a: [{ N: 1n }, { N: 2n }] }],
    [
      "a subtype of a named item",
      field(z.array(subtypes(Base, [Sub, defineType("Leaf", {}, { base: Sub })])), { item: { Sub: "sub" } }),
      field(z.array(subtypes(Base, [Sub])), { item: { Sub: "sub" } }),
      [{ $type: "Leaf", A: 1, B: 2n }],
    ],
    ["a null", z.object({ a: xs.int.nullable() }), z.object({}), { a: null }],
  ])("%s that was unknown is stored, relayed and recovered", (sketch, newSchema, oldSchema, v) => {
    const [newer, older] = [newSchema, oldSchema].map((schema) => contractOf({ v: schema }));
    const { value } = older.read(newer.write({ v }, { format }), { format });
    expect(unknownsOf(value)).not.toEqual([]);
    checkStoredRelay(older, value, format);
    checkUpgrade({ newer, older, format, value: { v }, sketch });
  });

  test("a root array keeps its unknown items beside its value", () => {
    const [newer, older] = [NewStatus, Status].map(({ schema }) =>
      defineContract({ name: "t", root: "T", schema: field(z.array(schema), { item: "i" }) }),
    );
    const { value } = older.read(newer.write(["Held"], { format }), { format });
    expect(throughDatabase(older, value)).toMatchObject({ $value: ["Open"], $unknown: { v: 1 } });
    expect(older.toStored(["Open"])).toEqual(["Open"]);
    checkStoredRelay(older, value, format);
  });

  test("a sender's own key $unknown is data", () => {
    const keys = { $unknown: 1, $$unknown: 2, $value: 3, $type: 4 };
    const contract = contractOf({ m: z.record(z.string(), xs.int), f: z.unknown(), $unknown: xs.int });
    const value = { m: keys, f: { $unknown: { v: 1 }, a: [keys] }, $unknown: 5 };
    const row = throughDatabase(contract, contract.read(contract.write(value, { format }), { format }).value);
    expect(contract.fromStored(asJsonb(row))).toEqual({ value, notices: [] });
  });

  test("storing between a read and a write changes nothing, over generated contracts and documents", () => {
    const property = fc.property(documents(format, 4), ({ older, restyled, damaged }) => {
      for (const text of [restyled, ...damaged]) {
        const { success, value } = older.safeRead(text, { format });
        if (success) checkStoredRelay(older, value, format);
      }
    });
    fc.assert(property, { seed: 21, numRuns: runs(12) });
  });

  test("the newer version loads the older's row as its own value, over generated contracts", () => {
    fc.assert(fc.property(cases(format), checkUpgrade), { seed: 22, numRuns: runs(20) });
  });

  test("a damaged row gives a ContractError or well-formed documents, over generated contracts", () => {
    const outcomes = new Set<boolean>();
    const edits = fc.array(rowEdits, { minLength: 8, maxLength: 8 });
    const property = fc.property(cases(format), edits, ({ newer, older, value }, all) => {
      const row = throughDatabase(older, older.read(newer.write(value, { format }), { format }).value);
      all.forEach((edit, i) =>
        outcomes.add(checkAnyRow(i % 4 === 0 ? newer : older, damageRow(row, edit)).length > 0),
      );
    });
    fc.assert(property, { seed: 23, numRuns: runs(6) });
    expect(outcomes).toEqual(new Set([true, false]));
  });
});

test.each([
  ["an unknown key $unknown", "json", '{"N":1,"$unknown":{"v":1}}'],
  ["every digit of an unknown member", "json", '{"N":1,"Id":9007199254740993,"P":1.10}'],
  ["a null in an optional member", "json", '{"N":null}'],
  ["a schema location", "xml", `<T ${XSI} xsi:schemaLocation="a b"/>`],
  ["a prefix that an unknown member's text needs", "xml", '<T xmlns:p="urn:p"><U>p:x</U></T>'],
] as const)("a row keeps %s", (_, format, document) => {
  const contract = contractOf({ N: xs.int.optional() });
  checkStoredRelay(contract, contract.read(document, { format }).value, format);
});

test("a row keeps the discriminator alias that came", () => {
  const Pet = defineType("Pet", {});
  const contract = contractOf({ v: subtypes(Pet, [defineType("Cat", {}, { base: Pet, jsonAliases: [7] })]) });
  checkStoredRelay(contract, contract.read('{"v":{"$type":7}}', json).value, "json");
});

test("an upgrade takes what a wildcard held into the member that now has it", () => {
  const wildcards = { Any: z.array(xs.any()), Attributes: xs.anyAttribute() };
  const v1 = contractOf(wildcards);
  const v2 = contractOf({
    A: field(xs.int.optional(), { xml: "attribute" }),
    E: xs.int.optional(),
    ...wildcards,
  });
  const xml = '<T A="1" x="2"><E>3</E><y/></T>';
  expect(v2.fromStored(throughDatabase(v1, v1.read(xml).value))).toEqual(v2.read(xml));
});

test.each(FORMATS)(
  "an upgrade keeps the order of a choice that is declared before its neighbours, in %s",
  (format) => {
    const [newer, older] = [{ b: xs.int }, {}].map((more) =>
      contractOf({ C: z.array(xs.choice({ a: xs.int, ...more })), A: xs.int }),
    );
    checkUpgrade({ newer, older, format, value: { C: [{ b: 2 }, { a: 3 }], A: 1 }, sketch: "" });
  },
);

describe("a damaged row", () => {
  const Pet = defineType("Pet", { Id: field(xs.int.optional(), { xml: "attribute" }), N: z.array(xs.int) });
  const contract = defineContract({
    name: "t",
    root: "Root",
    schema: subtypes(Pet, [defineType("Cat", {}, { base: Pet })]),
  });
  const attribute = (name, namespace) => ({ name, namespace, value: "1" });
  const xsiType = attribute("type", "http://www.w3.org/2001/XMLSchema-instance");

  test.each([
    [{ attributes: [attribute("a", "urn:x")], hints: [attribute("a", "urn:x")] }],
    [{ hints: [attribute("Id", "")] }],
    [{ attributes: [xsiType] }],
    [{ hints: [xsiType] }],
  ])("never writes an attribute twice, case %#", (notes) => {
    const row = { $type: "Cat", Id: 1, N: [], $unknown: { v: 1, ...notes } };
    expect(() => checkAnyRow(contract, row)).not.toThrow();
  });

  test("may hold a bigint, as some database drivers give", () => {
    const row = { $type: "Cat", N: [1n], $unknown: { v: 1, values: { N: { items: [1] } } } };
    expect(() => checkAnyRow(contract, row)).not.toThrow();
  });
});

test("the default options of a contract do not change its rows", () => {
  const schema = defineType("T", { OrderState: NewStatus.schema });
  const defaultOptions = {
    ...json,
    keys: "snake_case",
    enumText: "snake_case",
    enums: "number",
    indent: 2,
  } as const;
  const contract = defineContract({ name: "t", root: "T", schema, defaultOptions });
  expect(contract.toStored({ OrderState: "Held" })).toEqual({ OrderState: "Held" });
  expect(bare(contract.fromStored({ OrderState: "Held" }).value)).toEqual({ OrderState: "Held" });
});

test("an upgrade recovers what came under a naming policy", () => {
  const defaultOptions = { ...json, keys: "snake_case", enumText: "snake_case" } as const;
  const version = (states, more) =>
    defineContract({
      name: "t",
      root: "T",
      defaultOptions,
      schema: defineType("T", { S: defineEnum("S", states, { fallback: "Open" }).schema, ...more }),
    });
  const [v1, v2] = [version(["Open"], {}), version(["Open", "OnHold"], { GiftNote: z.string().optional() })];
  const row = throughDatabase(v1, v1.read('{"s":"on_hold","gift_note":"x"}').value);
  const { value, notices } = v2.fromStored(row);
  expect([bare(value), notices]).toEqual([{ S: "OnHold", GiftNote: "x" }, []]);
});
