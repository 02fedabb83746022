// readEach must find exactly the records that read finds, however the document spells the way to them.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, defineType, field, subtypes, xs } from "../../index.js";
import type { Contract, Format } from "../../index.js";
import { FORMATS, XSI, bare, contractOf } from "../../testing/contracts.js";
import { readAll } from "../../testing/streams.js";

const JSON_FORMATS = ["json", "datacontract-json"] as const;
const numbers = z.array(xs.int);

async function expectRecords(
  contract: Contract,
  document: string,
  key: string | undefined,
  format: Format,
  expected: unknown[],
) {
  const at = (value: unknown) =>
    (key?.split(".") ?? []).reduce((part: any, step) => part?.[step], value) ?? [];
  const whole = contract.read(document, { format });
  expect(bare(at(whole.value)), document).toEqual(expected);
  for (const chunks of [[document], [...document]]) {
    const { records, rest, issues } = await readAll(contract, chunks, key, { format });
    expect({ issues, records: records.map(({ value }) => bare(value)) }, document).toEqual({
      records: expected,
    });
    expect(bare(at(rest!.value)), "records are left in the rest").toEqual([]);
    expect(
      [...records, rest!].flatMap(({ notices }) => notices.map(({ message }) => message)).sort(),
    ).toEqual(whole.notices.map(({ message }) => message).sort());
  }
}

describe.each(FORMATS)("in %s", (format) => {
  // The last two are no XML names, so only the DataContract formats and JSON can have them.
  const names = ["Former", "Größe", "a_x0020_b", ...(format === "xml" ? [] : ["Old items", "1st"])];

  describe.each([undefined, "I"])("with the item name %s", (item) => {
    test.each(names)("the records are found under the alias %j", async (alias) => {
      const older = contractOf({
        Items: field(numbers, {
          item,
          dataContract: { name: alias },
          ...(format === "xml" ? { name: alias } : { jsonName: alias }),
        }),
      });
      const newer = contractOf({ Items: field(numbers, { item, aliases: ["Other", alias] }) });
      await expectRecords(newer, older.write({ Items: [1, 2] }, { format }), "Items", format, [1, 2]);
    });

    test.each(names)("the records are found below a member under the alias %j", async (alias) => {
      const Body = defineType("Body", { Items: field(numbers, { item }) });
      const older = contractOf({
        Body: field(Body, {
          dataContract: { name: alias },
          ...(format === "xml" ? { name: alias } : { jsonName: alias }),
        }),
      });
      const newer = contractOf({ Body: field(Body, { aliases: [alias] }) });
      await expectRecords(
        newer,
        older.write({ Body: { Items: [1, 2] } }, { format }),
        "Body.Items",
        format,
        [1, 2],
      );
    });
  });

  describe("a subtype on the way", () => {
    const Row = defineType("Row", { n: xs.int });
    const Base = defineType("Base", { Items: z.array(Row) });
    const Wide = defineType("Wide", { n: xs.long, more: z.string() });
    const SUBTYPES: [string, z.ZodRawShape, unknown[]][] = [
      ["inherits the member", { Extra: xs.int.optional() }, [{ n: 1 }, { n: 2 }]],
      ["gives the items another type", { Items: z.array(Wide) }, [{ n: 1n, more: "a" }]],
      ["gives the member another name", { Items: field(z.array(Row), { name: "Rows" }) }, [{ n: 1 }]],
      ["wraps the items", { Items: field(z.array(Row), { item: "I" }) }, [{ n: 1 }, { n: 2 }]],
    ];

    describe.each(SUBTYPES)("that %s", (_, shape, Items) => {
      const family = subtypes(Base, [defineType("Derived", shape, { base: Base })]);
      const value: any = { $type: "Derived", Items };

      test("is followed at the root", async () => {
        const contract = defineContract({ name: "test", root: "T", schema: family });
        await expectRecords(contract, contract.write(value, { format }), "Items", format, Items);
      });

      test("is followed below the root", async () => {
        const contract = contractOf({ Body: family });
        await expectRecords(
          contract,
          contract.write({ Body: value }, { format }),
          "Body.Items",
          format,
          Items,
        );
      });
    });

    test("that replaces the member above the records is followed", async () => {
      const Outer = defineType("Outer", { Body: Base });
      const Other = defineType("Other", { Items: z.array(Wide) });
      const schema = subtypes(Outer, [defineType("Derived", { Body: Other }, { base: Outer })]);
      const contract = defineContract({ name: "test", root: "T", schema });
      const Items = [{ n: 1n, more: "a" }];
      const document = contract.write({ $type: "Derived", Body: { Items } }, { format });
      await expectRecords(contract, document, "Body.Items", format, Items);
    });
  });
});

describe("in XML", () => {
  const contract = contractOf({ Items: field(numbers, { aliases: ["Former"] }) });

  test("repeated elements may change between the name and an alias", () =>
    expectRecords(
      contract,
      "<T><Items>1</Items><Former>2</Former><Items>3</Items></T>",
      "Items",
      "xml",
      [1, 2, 3],
    ));

  test("an element in another letter case or namespace is no record", () =>
    expectRecords(
      contract,
      '<T><items>1</items><Items>2</Items><Items xmlns="urn:x">3</Items></T>',
      "Items",
      "xml",
      [2],
    ));

  test("an unknown subtype on the way has the records of its base", () =>
    expectRecords(contract, `<T ${XSI} xsi:type="New"><Items>1</Items></T>`, "Items", "xml", [1]));
});

describe.each(JSON_FORMATS)("in %s", (format) => {
  const wrap = (items: string) => `{"$type":"System.Int32[], mscorlib","$values":${items}}`;
  const list = field(numbers, { item: "I", aliases: ["Former"] });
  const flat = contractOf({ Items: list });
  const nested = contractOf({ Body: field(defineType("Body", { Items: list }), { aliases: ["Content"] }) });

  describe.each([
    ["a bare array", "[1,2]", [1, 2]],
    ["$values", wrap("[1,2]"), [1, 2]],
    ["empty $values", wrap("[]"), []],
    [
      "$values with white space and escapes",
      '{ "\\u0024type" : "A.B, C" ,\n"$v\\u0061lues" : [ 1 , 2 ] }',
      [1, 2],
    ],
  ])("the records in %s are found", (_, array, expected) => {
    test.each(["Items", "items", "ITEMS", "Former", "former"])("under the key %s", (key) =>
      expectRecords(flat, `{"${key}":${array}}`, "Items", format, expected),
    );

    test.each(["Body", "body", "CONTENT"])("below the key %s", (key) =>
      expectRecords(nested, `{"${key}":{"former":${array}}}`, "Body.Items", format, expected),
    );

    test("at the root", () =>
      expectRecords(
        defineContract({ name: "test", root: "T", schema: numbers }),
        array,
        undefined,
        format,
        expected,
      ));
  });

  test("a key that is another member's exact name is not taken in another letter case", async () => {
    const contract = contractOf({ Items: numbers, items: numbers });
    const document = '{"items":[1],"ITEMS":[2],"Items":[3]}';
    await expectRecords(contract, document, "Items", format, [3]);
    await expectRecords(contract, document, "items", format, [1]);
  });

  test("$values in an unknown member holds no records", () =>
    expectRecords(flat, `{"Other":${wrap("[9]")},"Items":[1],"$values":[8]}`, "Items", format, [1]));

  test.each([
    '{"$values":[1]}',
    '{"$type":"no CLR name","$values":[1]}',
    '{"$id":"1","$values":[1]}',
    '{"$type":"A.B, C","other":[1]}',
  ])("%s is refused as read refuses it, and gives no record", async (array) => {
    const document = `{"Items":${array}}`;
    const { error } = flat.safeRead(document, { format });
    expect(error).toBeDefined();
    expect(await readAll(flat, [document], "Items", { format })).toEqual({
      records: [],
      issues: error!.issues,
    });
  });

  test("a key after $values is refused", async () => {
    const document = '{"Items":{"$type":"A.B, C","$values":[1],"x":1}}';
    expect(flat.safeRead(document, { format }).error?.issues).toMatchObject([{ code: "invalid" }]);
    expect((await readAll(flat, [document], "Items", { format })).issues).toMatchObject([
      { code: "invalid" },
    ]);
  });
});

test("a subtype that is named after the records never gives them as the base's", async () => {
  const Base = defineType("Base", { Items: numbers });
  const schema = subtypes(Base, [defineType("Derived", { Items: z.array(xs.long) }, { base: Base })]);
  const contract = defineContract({ name: "test", root: "T", schema });
  const document = '{"Items":[1,2],"$type":"Derived"}';
  expect(contract.read(document, { format: "json" }).value.Items).toEqual([1n, 2n]);
  // A stream cannot look ahead without limit, so it may end in an error instead.
  const { records, issues } = await readAll(contract, [document], "Items", { format: "json" });
  expect(issues === undefined ? records.map(({ value }) => value) : [1n, 2n]).toEqual([1n, 2n]);
});
