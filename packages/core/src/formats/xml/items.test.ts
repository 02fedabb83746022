// The documents are in the form that XmlSerializer writes for XmlArray and XmlArrayItem.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { anyValue, defineContract, defineType, downgrade, field, subtypes, xs } from "../../index.js";
import {
  FORMATS,
  XSI,
  bare,
  contractOf,
  errorOf,
  relayed,
  withoutBoilerplate,
} from "../../testing/contracts.js";
import { checkEverywhere } from "../../testing/positions.js";
import { readAll } from "../../testing/streams.js";

describe("items whose name tells their type", () => {
  const Animal = defineType("Animal", {});
  const Dog = defineType("Dog", { Bark: xs.int }, { base: Animal });
  const Pup = defineType("Pup", {}, { base: Dog });
  const Cat = defineType("Cat", {}, { base: Animal });
  const animal = subtypes(Animal, [Dog, Pup, Cat]);
  const pets = field(z.array(animal), { item: { Dog: "Dog", Cat: "cat" } });
  const contract = contractOf({ Pets: pets });
  const Pets = [{ $type: "Cat" }, { $type: "Dog", Bark: 1 }, { $type: "Pup", Bark: 2 }];
  const document = `<T ${XSI}><Pets><cat/><Dog><Bark>1</Bark></Dog><Dog xsi:type="Pup"><Bark>2</Bark></Dog></Pets></T>`;

  test("are read and written, a further subtype under the name of its base", () => {
    expect(contract.read(document)).toEqual({ value: { Pets }, notices: [] });
    expect(withoutBoilerplate(contract.write({ Pets } as never))).toBe(withoutBoilerplate(document));
  });

  test("are streamed before the document ends", async () => {
    const { records } = await readAll(contract, [document.slice(0, -"</Pets></T>".length)], "Pets", {});
    expect(records.map(({ value }) => value)).toEqual(Pets);
  });

  test("relay an unknown name and an unknown subtype in their places", () => {
    const sent = `<T ${XSI}><Pets><cat/><Fox a="1"/><Dog xsi:type="Wolf"><Bark>2</Bark></Dog></Pets></T>`;
    expect(contract.read(sent).notices).toMatchObject([
      { received: "Fox" },
      { code: "unknown-type", received: "Wolf" },
    ]);
    expect(withoutBoilerplate(relayed(contract, sent))).toBe(withoutBoilerplate(sent));
  });

  test("cannot be of a type that has no name, or of another type than their name says", () => {
    expect(errorOf(() => contract.write({ Pets: [{ $type: "Animal" }] })).issues).toMatchObject([
      { path: ["Pets", 0] },
    ]);
    const { value } = contract.safeRead(
      `<T ${XSI}><Pets><cat xsi:type="Dog"><Bark>1</Bark></cat></Pets></T>`,
    );
    expect(value?.Pets[0].$type).not.toBe("Dog");
  });

  test("have the usual names in the other formats", () => {
    const usual = contractOf({ Pets: z.array(animal) });
    for (const format of FORMATS.slice(1))
      expect(contract.write({ Pets } as never, { format })).toBe(usual.write({ Pets } as never, { format }));
  });

  test("are downgraded to their base's name", () => {
    const older = contractOf({
      Pets: field(z.array(subtypes(Animal, [Dog, Cat])), { item: { Dog: "Dog", Cat: "cat" } }),
    });
    const { value } = downgrade({ Pets } as never, { from: contract, to: older });
    expect(older.write(value)).toContain("<Dog><Bark>1</Bark></Dog><Dog><Bark>2</Bark></Dog>");
  });

  test("may be the scalars of an anyValue", () => {
    const mixed = contractOf({
      V: field(z.array(anyValue({ known: [Cat] })), { item: { int: "n", string: "s", Cat: "cat" } }),
    });
    const sent = "<T><V><s>1</s><n>1</n><cat/></V></T>";
    expect(bare(mixed.read(sent).value.V)).toEqual([
      { type: "string", value: "1" },
      { type: "int", value: 1 },
      { type: "Cat", value: {} },
    ]);
    expect(relayed(mixed, sent)).toBe(sent);
    expect(errorOf(() => mixed.write({ V: [{ type: "boolean", value: true }] })).issues).toMatchObject([
      { path: ["V", 0] },
    ]);
  });

  test.each(FORMATS)("come back from every position in %s", (format) =>
    checkEverywhere({ schema: pets, value: Pets, kind: "element" }, { format }),
  );

  test.each([
    ["a type that is not among them", z.array(animal), { Fox: "Fox" }],
    ["one name for two types", z.array(animal), { Dog: "pet", Cat: "pet" }],
    ["items of one type", z.array(xs.int), { int: "n" }],
    ["a map", z.record(z.string(), animal), { Dog: "Dog" }],
    ["an empty name", z.array(animal), { Dog: "" }],
    ["no names", z.array(animal), {}],
  ])("cannot be declared with %s", (_, schema, item) => {
    expect(errorOf(() => contractOf({ Pets: field(schema, { item }) })).issues[0].code).toBe("definition");
  });
});

describe.each([
  [
    "XmlArray(Form = Unqualified)",
    field(z.array(z.string()), { namespace: "", item: "s" }),
    '<Tags xmlns=""><s xmlns="urn:a">a</s></Tags>',
  ],
  [
    "XmlArrayItem(Namespace)",
    field(z.array(field(z.string(), { namespace: "urn:b" })), { item: "s" }),
    '<Tags><s xmlns="urn:b">a</s></Tags>',
  ],
  [
    "XmlArrayItem(Form = Unqualified)",
    field(z.array(field(z.string(), { namespace: "" })), { item: "s" }),
    '<Tags><s xmlns="">a</s></Tags>',
  ],
])("the items' namespace under %s", (_, Tags, content) => {
  const contract = contractOf({ Tags }, "urn:a");
  const document = `<T xmlns="urn:a">${content}</T>`;

  test("is read, also in a stream", async () => {
    expect(contract.read(document)).toEqual({ value: { Tags: ["a"] }, notices: [] });
    expect((await readAll(contract, [document.replace("</Tags></T>", "")], "Tags", {})).records).toEqual([
      { value: "a", notices: [] },
    ]);
  });

  test("is written", () => {
    const anything = defineContract({ name: "any", root: "T", namespace: "urn:a", schema: xs.anyType });
    const namespacesIn = (xml) => JSON.stringify(anything.read(xml).value).match(/"namespace":"[^"]*"/g);
    expect(namespacesIn(contract.write({ Tags: ["a"] }))).toEqual(namespacesIn(document));
  });
});
