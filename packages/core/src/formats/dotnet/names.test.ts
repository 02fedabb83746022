// Each name is one that DataContractSerializer writes on .NET 10.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, defineType, field, xs } from "../../index.js";
import { FORMATS, contractOf, errorOf } from "../../testing/contracts.js";
import { checkEverywhere } from "../../testing/positions.js";
import { readAll } from "../../testing/streams.js";

const DEFAULT = "http://schemas.datacontract.org/2004/07/";
const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";
const options = { format: "datacontract-xml" } as const;

const Dog = defineType("Dog", { Id: xs.int }, { dataContract: { namespace: DEFAULT } });
const Pt = defineType("Pt", {}, { dataContract: { namespace: DEFAULT, struct: true } });
const Tags = field(z.array(z.string()), {
  dataContract: { collection: "Tags", namespace: "urn:o", item: "Tag" },
});
const asRoot = (root, schema) => defineContract({ name: "t", root, schema });

describe("a list as the root", () => {
  test.each([
    [
      "ArrayOfDog",
      z.array(Dog),
      [{ Id: 1 }],
      `<ArrayOfDog xmlns="${DEFAULT}"><Dog><Id>1</Id></Dog></ArrayOfDog>`,
    ],
    ["ArrayOfInt", z.array(xs.int), [1], `<ArrayOfint xmlns="${ARRAYS}"><int>1</int></ArrayOfint>`],
    [
      "ArrayOfInt",
      z.array(xs.int.nullable()),
      [1],
      `<ArrayOfNullableOfint xmlns="${DEFAULT}System"><int>1</int></ArrayOfNullableOfint>`,
    ],
    ["ArrayOfString", Tags, ["a"], '<Tags xmlns="urn:o"><Tag>a</Tag></Tags>'],
  ])("%s has .NET's name and namespace, case %#", async (root, schema, value, document) => {
    const contract = asRoot(root, schema);
    expect(contract.read(document, options)).toEqual({ value, notices: [] });
    expect(contract.write(value, options).replace(/ xmlns:i="[^"]*"|\ba:|:a\b/g, "")).toBe(document);
    expect((await readAll(contract, [...document], undefined, options)).records).toEqual([
      { value: value[0], notices: [] },
    ]);
  });

  test("keeps its own name in xml", () => {
    expect(
      asRoot("ArrayOfDog", z.array(Dog)).read("<ArrayOfDog><Dog><Id>1</Id></Dog></ArrayOfDog>").value,
    ).toEqual([{ Id: 1 }]);
  });

  test("may be a dictionary", () => {
    const written = asRoot("ArrayOfEntry", z.record(z.string(), xs.int)).write({}, options);
    expect(written).toContain(`<ArrayOfKeyValueOfstringint xmlns="${ARRAYS}"`);
  });
});

test.each([
  ["PageOfDogMTRdQN6P", "Page", Dog],
  ["PageOfDogMTRdQN6P", "PageOf{0}{#}", Dog],
  ["DogPage", "{0}Page", Dog],
  ["PageOfint", "Page", xs.int],
  ["PageOfArrayOfintuHEDJ7Dj", "Page", z.array(xs.int)],
  ["PageOfNullableOfint5F2dSckg", "Page", xs.int.nullable()],
])("%s is the generic contract %s", (expected, name, argument) => {
  const Page = defineType(
    "Page",
    { Item: argument },
    { dataContract: { name, namespace: DEFAULT, typeArguments: [argument] } },
  );
  expect(errorOf(() => asRoot("Page", Page).read("<x/>", options)).message).toContain(expected);
});

test.each([
  ["an argument that the template lacks", { name: "PageOf{1}", typeArguments: [xs.int] }],
  ["a template without arguments", { name: "PageOf{0}", typeArguments: [] }],
  ["an argument that is no schema", { name: "Page", typeArguments: ["int" as never] }],
])("%s is a mistake in the definition", (_, dataContract) => {
  expect(errorOf(() => contractOf({ v: defineType("Page", {}, { dataContract }) })).issues[0].code).toBe(
    "definition",
  );
});

describe.each([
  ["List<Pt?>", z.array(Pt.nullable()), [{}, null], [`"${DEFAULT}System"`, ":Pt"]],
  ["List<List<Pt?>>", z.array(z.array(Pt.nullable())), [[null]], [":ArrayOfNullableOfPtMTRdQN6P"]],
  [
    "Dictionary<string, Tags>",
    z.record(z.string(), Tags),
    { k: ["a"] },
    [":KeyValueOfstringTagsWcUVGYKg", ":Tag>a<"],
  ],
  ["List<Tags>", z.array(Tags), [["a"]], ['"urn:o"', ":Tags>", ":Tag>a<"]],
  [
    "Dictionary<DateTimeOffset, int>",
    z.record(xs.dateTimeOffset, xs.int),
    { "2024-05-01T10:00:00+02:00": 1 },
    [":KeyValueOfDateTimeOffsetintRDHGY3MA", "OffsetMinutes>120<"],
  ],
])("%s", (_, v, value, parts) => {
  test("has .NET's names", () => {
    const written = contractOf({ v }).write({ v: value }, options);
    for (const part of parts) expect(written).toContain(part);
  });

  test.each(FORMATS.slice(1))("comes back from every position in %s", (format) =>
    checkEverywhere({ schema: v, value, kind: "element" }, { format }),
  );
});
