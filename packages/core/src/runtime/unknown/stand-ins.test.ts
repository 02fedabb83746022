// .NET tells an absent member from a null one: a property's initializer takes over only for the first.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  anyValue,
  contractFromModel,
  defineContract,
  defineType,
  downgrade,
  field,
  subtypes,
  xs,
} from "../../index.js";
import { XSI, contractOf, errorOf, relayed } from "../../testing/contracts.js";
import { readAll } from "../../testing/streams.js";
import { Rights, Status } from "../../testing/versions.js";

const WITH_NULL = ["json", "datacontract-xml", "datacontract-json"] as const;
const Base = defineType("Base", {});

const KINDS: [string, z.ZodType, unknown][] = [
  ["string", z.string(), "US"],
  ["int", xs.int, 7],
  ["long", xs.long, 7n],
  ["bytes", xs.base64Binary, Uint8Array.of(1)],
  ["date", z.date(), new Date(0)],
  ["dateTimeOffset", xs.dateTimeOffset, "2024-05-01T10:00:00+02:00"],
  ["enum", Status.schema, "Closed"],
  ["flags", Rights.schema, ["Read"]],
  ["attribute", field(z.string(), { xml: "attribute" }), "US"],
  ["array", z.array(xs.int), [1]],
  ["wrapped array", field(z.array(xs.int), { item: "i" }), [1]],
  ["list", xs.list(xs.int), [1]],
  ["map", z.record(z.string(), xs.int), { a: 1 }],
  ["object", defineType("Inner", { a: xs.int }), { a: 1 }],
  ["subtype", subtypes(Base, [defineType("Sub", {}, { base: Base })]), { $type: "Sub" }],
  ["union", xs.union([xs.int, xs.date]), 1],
  ["anyValue", anyValue(), { type: "int", value: 1 }],
  ["codec", z.codec(z.string(), z.number(), { decode: Number, encode: String }), 1],
];

describe.each(WITH_NULL)("a null in %s", (format) => {
  const options = { format };
  const sender = contractOf({ v: z.string().nullable(), w: xs.int });
  const sent = sender.write({ v: null, w: 1 }, options);
  const optional = contractOf({ v: z.string().optional(), w: xs.int });

  test.each(KINDS)(
    "reads as absent or as the default of a member of the kind %s, and is relayed",
    (_, v, given) => {
      for (const [schema, expected] of [
        [v.optional(), { w: 1 }],
        [v.default(given), { v: given, w: 1 }],
      ] as const) {
        const contract = contractOf({ v: schema, w: xs.int });
        const { value, notices } = contract.read(sent, { format, strict: true });
        expect({ value, notices }).toStrictEqual({ value: expected, notices: [] });
        expect(contract.write(value, options)).toBe(sent);
      }
    },
  );

  test.each(WITH_NULL)("is still a null when it is written as %s", (target) => {
    const { value } = optional.read(sent, options);
    expect(optional.write(value, { format: target })).toBe(
      sender.write({ v: null, w: 1 }, { format: target }),
    );
  });

  test("is left out in xml, where the member cannot be nil", () => {
    expect(optional.write(optional.read(sent, options).value)).toContain("<T><w>1</w></T>");
  });

  test("survives an edit in place, and gives way to a value", () => {
    const { value } = optional.read(sent, options);
    value.w = 2;
    expect(sender.read(optional.write(value, options), options).value).toEqual({ v: null, w: 2 });
    value.v = "DE";
    expect(sender.read(optional.write(value, options), options).value).toEqual({ v: "DE", w: 2 });
  });

  test("gives way to a default that was changed in place", () => {
    const contract = contractOf({ v: z.array(xs.int).default([]), w: xs.int });
    const { value } = contract.read(sent, options);
    value.v.push(5);
    expect(contract.read(contract.write(value, options), options).value.v).toEqual([5]);
  });

  test("is no unknown data, so it is written under unknown: drop", () => {
    expect(relayed(optional, sent, { format, unknown: "drop" })).toBe(sent);
  });

  test("is relayed by a snapshot, and after a downgrade", () => {
    expect(relayed(contractFromModel(JSON.parse(JSON.stringify(optional.model))), sent, options)).toBe(sent);
    const newer = contractOf({ v: z.string().optional(), w: xs.int, x: xs.int.optional() });
    const { value } = downgrade(newer.read(sent, options).value, { from: newer, to: optional });
    expect(optional.write(value, options)).toBe(sent);
  });

  test("stays with each record of a stream", async () => {
    const rows = (v) =>
      defineContract({
        name: "rows",
        root: "Rows",
        schema: field(z.array(defineType("Row", { v })), { item: "Row" }),
      });
    const document = rows(z.string().nullish()).write([{ v: null }, {}], options);
    const reader = rows(z.string().optional());
    const { records } = await readAll(reader, [document], undefined, options);
    expect(
      reader.write(
        records.map(({ value }) => value as never),
        options,
      ),
    ).toBe(document);
  });

  test("is refused for a required member", () => {
    expect(errorOf(() => contractOf({ v: z.string(), w: xs.int }).read(sent, options)).issues).toMatchObject([
      { code: "invalid", path: ["v"] },
    ]);
  });

  test("is the value of a nullable member with a default", () => {
    expect(
      contractOf({ v: z.string().nullable().default("x"), w: xs.int }).read(sent, options).value.v,
    ).toBeNull();
  });

  test("cannot be written by a program into a member that is only optional", () => {
    expect(errorOf(() => optional.write({ v: null as never, w: 1 }, options)).issues).toMatchObject([
      { path: ["v"] },
    ]);
  });
});

test("the nil backing field of a [Serializable] class is relayed", () => {
  const backing = (name) => ({ dataContract: { name: `<${name}>k__BackingField` } });
  const contract = contractOf({
    Id: field(xs.int, backing("Id")),
    Note: field(z.string().optional(), backing("Note")),
  });
  const members =
    '<_x003C_Id_x003E_k__BackingField>1</_x003C_Id_x003E_k__BackingField><_x003C_Note_x003E_k__BackingField i:nil="true"/>';
  expect(
    relayed(contract, `<T ${XSI.replace("xsi", "i")}>${members}</T>`, { format: "datacontract-xml" }),
  ).toContain(members);
});
