// The rows of docs/reference/dotnet.md that seeded values do not show, each judged with a chosen value.
import { anyValue, defineType, field, xs } from "@leeway/core";
import type { Contract, WriteOptions } from "@leeway/core";
import { describe, expect } from "vitest";
import * as z from "zod";
import { Access, Color, Enums } from "../contracts/enums.js";
import { ForeignNames } from "../contracts/names.js";
import { OTHER } from "../contracts/namespaces.js";
import { Setting } from "../contracts/objects.js";
import { Numbers, Point, Texts, Times } from "../contracts/scalars.js";
import { Payments, Tenders } from "../contracts/subtypes.js";
import { Letter, Wildcards } from "../contracts/xml-habits.js";
import { toDump } from "../dump.js";
import { contractOf } from "../features.js";
import { SERIALIZERS } from "../serializers.js";
import { test } from "./fixtures.js";

const JSON_FORMAT = { format: "json" } as const;
const DATA_CONTRACT_JSON = { format: "datacontract-json" } as const;

const enums = contractOf("Enums", Enums);
const payments = contractOf("Payments", Payments);
const settings = contractOf("Setting", Setting);
const texts = contractOf("Texts", Texts);
const times = contractOf("Times", Times);
const numbers = contractOf("Numbers", Numbers);
const rootMaps = contractOf("RootMap", z.record(z.string(), z.string()));
const dates = contractOf("Moment", defineType("Moment", { At: z.date() }));
const navy = enums.withOverrides({ enums: { Color: { members: { Blue: { wire: "navy" } } } } });

function parse(key: string): [type: string, source: { sample: string }] {
  const [type, sample] = key.split(".");
  return [`Features.${type}`, { sample }];
}

describe("a value that is not shaped like its C# object", () => {
  const gift = { name: "Gift", namespace: OTHER, attributes: [], children: ["wrapped"] };
  const untyped = contractOf("Setting", defineType("Setting", { Type: z.string(), Value: anyValue() }));
  const letter = { Sent: "2024-02-29", Seal: "CAFE", Items: [{ Word: "a" }, { Count: 1 }, { Word: "b" }] };

  test.for<[string, string, Contract, unknown, WriteOptions]>([
    ["XmlSerializer", "Letter.Short", contractOf("Letter", Letter), letter, {}],
    [
      "XmlSerializer",
      "Wildcards.Filled",
      contractOf("Wildcards", Wildcards),
      { First: 1, Second: 2, Any: [gift], AnyAttribute: { rush: "yes" } },
      {},
    ],
    [
      "XmlSerializer",
      "Setting.Large",
      settings,
      { Type: "Code", Value: { type: "Code", value: "Megawatt" } },
      {},
    ],
    [
      "XmlSerializer",
      "Setting.Large",
      untyped,
      { Type: "Code", Value: { type: "long", value: 5_000_000_000n } },
      {},
    ],
    ...SERIALIZERS.map(({ name, options }): [string, string, Contract, unknown, WriteOptions] => [
      name,
      "Moment.Landing",
      dates,
      { At: new Date("1969-07-20T20:17:40.500Z") },
      options,
    ]),
  ])("%s: %s goes both ways", async ([name, key, contract, value, options], { dotnet }) => {
    const [type, source] = parse(key);
    const { document } = await dotnet.write(name, type, source);
    expect(contract.read(document, { format: options.format })).toEqual({ value, notices: [] });
    // XmlSerializer reads an enum that it was not told of as its number, even from its own document.
    const direct = await dotnet.read(name, type, document);
    expect(direct.error).toBeUndefined();
    expect(await dotnet.read(name, type, contract.write(value, options))).toEqual(direct);
  });
});

test.for<[string, string, Contract, WriteOptions]>([
  ["XmlSerializer-overrides", "Enums.Spelled", navy, {}],
  ["SystemTextJson-strings", "Enums.Spelled", enums, JSON_FORMAT],
  ["SystemTextJson-strings", "Numbers.Edges", numbers, JSON_FORMAT],
  ["JsonNet-legacy", "Times.Local", times, JSON_FORMAT],
  ["JsonNet-legacy", "Numbers.Edges", numbers, JSON_FORMAT],
  ["JsonNet-objects", "Payments.Mixed", payments, JSON_FORMAT],
  ["JsonNet-objects", "Texts.Markup", texts, JSON_FORMAT],
  ["JsonNet-objects", "RootMap.One", rootMaps, JSON_FORMAT],
  ["JsonNet-all", "Payments.Mixed", payments, JSON_FORMAT],
  ["DataContractJsonSerializer-simple", "Payments.Mixed", payments, DATA_CONTRACT_JSON],
])(
  "%s: %s goes both ways under that setting",
  async ([name, key, contract, options], { dotnet, expectIntact }) => {
    const [type, source] = parse(key);
    const { document, dump } = await dotnet.write(name, type, source);
    const { value } = contract.read(document, { format: options.format });
    expectIntact(dump, { dump: toDump(value, dump) }, name, "from .NET");
    expectIntact(dump, await dotnet.read(name, type, contract.write(value, options)), name, "relayed");
  },
);

test.for<[string, string, Contract]>([
  ["DataContractJsonSerializer-simple", "RootMap.One", rootMaps],
  ["DataContractJsonSerializer-iso", "Times.Local", times],
])("%s: %s is read, and written for the default settings", async ([name, key, contract], { dotnet }) => {
  const [type, source] = parse(key);
  const { document, dump } = await dotnet.write(name, type, source);
  const written = contract.write(contract.read(document, DATA_CONTRACT_JSON).value, DATA_CONTRACT_JSON);
  expect(await dotnet.read("DataContractJsonSerializer", type, written)).toEqual({ dump });
  expect(await dotnet.read(name, type, written)).not.toEqual({ dump });
});

test("an enum in an object member is written as a number for a class without XmlInclude", async ({
  dotnet,
}) => {
  const contract = contractOf("Setting", defineType("Setting", { Value: anyValue({ known: [Color] }) }));
  const document = contract.write({ Value: { type: "Color", value: "Blue" } }, { enums: "number" });
  const { dump } = await dotnet.read("XmlSerializer", "Features.Setting", document);
  expect(dump).toMatchObject({ Value: { $boxed: "Int32:10" } });
});

test.for(["SystemTextJson", "JsonNet"])(
  "%s: flags as keys are refused in a contract, and pass as text",
  async (name, { dotnet }) => {
    expect(() => contractOf("Grants", z.record(Access.schema as never, xs.int))).toThrow(/a map's key/);
    const contract = contractOf("Grants", z.record(z.string(), xs.int));
    const [type, source] = parse("RootGrants.Two");
    const { document, dump } = await dotnet.write(name, type, source);
    const { value } = contract.read(document, JSON_FORMAT);
    expect(value).toEqual({ "Read, del": 1, None: 2 });
    expect(await dotnet.read(name, type, contract.write(value, JSON_FORMAT))).toEqual({ dump });
  },
);

test("a class with IsReference is refused by name", async ({ dotnet }) => {
  const contract = contractOf("Referenced", defineType("Referenced", { Id: xs.int }));
  const { document } = await dotnet.write("DataContractSerializer", "Features.Referenced", { seed: 1 });
  expect(contract.safeRead(document, { format: "datacontract-xml" }).error?.issues).toEqual([
    expect.objectContaining({ code: "unsupported", message: expect.stringContaining("z:Id") }),
  ]);
});

test.for(["SystemTextJson", "JsonNet"])(
  "%s: a Guid and a time in an object member arrive as text",
  async (name, { dotnet }) => {
    const { document } = await dotnet.write(name, ...parse("RootObjects.Untyped"));
    expect(contractOf("Objects", z.array(anyValue())).read(document, JSON_FORMAT).value).toEqual([
      { type: "string", value: "1b4e28ba-2fa1-ef11-883f-0016d3cca427" },
      { type: "string", value: "2024-02-29T00:00:00Z" },
    ]);
  },
);

test("a relay writes the discriminator value that came", async ({ dotnet }) => {
  const tenders = contractOf("Tenders", Tenders);
  const { document } = await dotnet.write("JsonNet", ...parse("Tenders.EachKind"));
  const relayed = tenders.write(tenders.read(document, JSON_FORMAT).value, JSON_FORMAT);
  expect(JSON.parse(document).Items.map(({ kind }: { kind: unknown }) => kind)).toEqual([
    "card",
    "credit",
    7,
  ]);
  expect(JSON.parse(relayed)).toEqual(JSON.parse(document));
});

test("the elements and attributes of wildcards are relayed by a contract without wildcards", async ({
  dotnet,
}) => {
  const contract = contractOf("Wildcards", defineType("Wildcards", { First: xs.int, Second: xs.int }));
  const [type, source] = parse("Wildcards.Filled");
  const { document, dump } = await dotnet.write("XmlSerializer", type, source);
  expect(await dotnet.read("XmlSerializer", type, contract.write(contract.read(document).value))).toEqual({
    dump,
  });
});

test.for([{ namespaces: [""] }, { namespaces: { "": "urn:example:features" } }])(
  "the override %j reads a class that has no namespace",
  async (overrides, { dotnet, expectIntact }) => {
    const schema = defineType("Legacy", { Id: xs.int, Text: z.string().nullable(), At: Point.nullable() });
    const contract = contractOf("Legacy", schema).withOverrides(overrides);
    const { document, dump } = await dotnet.write("XmlSerializer", "Features.Legacy", { seed: 1 });
    const { value } = contract.read(document, { strict: true });
    expectIntact(dump, { dump: toDump(value, dump) }, "XmlSerializer", "from .NET");
  },
);

describe(".NET's own behaviour, of which the page warns", () => {
  test("DataContractJsonSerializer throws on an enum as text", async ({ dotnet }) => {
    const name = "DataContractJsonSerializer";
    const { document } = await dotnet.write(name, ...parse("Enums.Spelled"));
    const text = enums.write(enums.read(document, DATA_CONTRACT_JSON).value, {
      ...DATA_CONTRACT_JSON,
      enums: "text",
    });
    expect((await dotnet.read(name, "Features.Enums", text)).error).toMatch(/cannot be parsed/);
  });

  test("DataContractSerializer skips a member that is out of place, without an error", async ({ dotnet }) => {
    const unordered = contractOf(
      "TwoOrders",
      defineType("TwoOrders", { Alpha: xs.int, Beta: xs.int, Gamma: xs.int }),
    );
    const document = unordered.write({ Alpha: 1, Beta: 2, Gamma: 3 }, { format: "datacontract-xml" });
    expect(await dotnet.read("DataContractSerializer", "Features.TwoOrders", document)).toEqual({
      dump: { Alpha: "Int32:1", Beta: "Int32:0", Gamma: "Int32:3" },
    });
  });

  test("XmlSerializer cannot read its own xsi:type for a type without a namespace", async ({ dotnet }) => {
    const { document, dump } = await dotnet.write("XmlSerializer", "Features.Strays", { seed: 1 });
    expect(await dotnet.read("XmlSerializer", "Features.Strays", document)).not.toEqual({ dump });
  });

  test("XmlSerializer ignores a qualified attribute that is declared in its type's own namespace", async ({
    dotnet,
  }) => {
    const Own = field(xs.int, { xml: "attribute", namespace: "urn:example:features" });
    const document = contractOf("AttributeNamespaces", z.object({ Own })).write({ Own: 5 });
    const { dump } = await dotnet.read("XmlSerializer", "Features.AttributeNamespaces", document);
    expect(dump).toMatchObject({ Own: "Int32:0" });
  });

  test("XmlSerializer throws on a letter that it would have escaped, which Leeway reads either way", async ({
    dotnet,
  }) => {
    const contract = contractOf("Țară", ForeignNames);
    const { document } = await dotnet.write("XmlSerializer", "Features.ForeignNames", { seed: 1 });
    const value = structuredClone(contract.read(document).value);
    const plain = contract.write(value);
    expect(plain).toContain("<Preț>");
    expect((await dotnet.read("XmlSerializer", "Features.ForeignNames", plain)).error).toMatch(
      /XmlException/,
    );
    expect(contract.read(plain)).toEqual({ value, notices: [] });
  });

  test("XmlSerializer throws on a control character unless its reader is told not to check", async ({
    dotnet,
  }) => {
    const contract = contractOf("string", z.string(), "");
    const document = contract.write("a\0\x1b", { lenient: true });
    expect((await dotnet.read("XmlSerializer", "Features.RootText", document)).error).toMatch(
      /invalid character/,
    );
    expect(await dotnet.read("XmlSerializer-unchecked", "Features.RootText", document)).toEqual({
      dump: "String:a\0\x1b",
    });
    expect(() => contract.read(document)).toThrow(/lenient/);
  });

  test("XmlSerializer takes no enum with a number above long.MaxValue", async ({ dotnet }) => {
    expect(await dotnet.tryWrite("XmlSerializer", "Features.RootSerial", { seed: 1 })).toEqual({
      error: expect.stringContaining("OverflowException"),
    });
  });

  test.for([
    ["XmlSerializer", "RootCounts", /IDictionary/],
    ["XmlSerializer", "Links", /parameterless constructor/],
  ] as const)("%s does not take %s", async ([name, type, reason], { dotnet }) => {
    expect(await dotnet.tryWrite(name, `Features.${type}`, { seed: 1 })).toEqual({
      error: expect.stringMatching(reason),
    });
  });

  test("System.Text.Json takes no infinity as a key", async ({ dotnet }) => {
    expect(await dotnet.tryWrite("SystemTextJson", ...parse("Keys.Awkward"))).toEqual({
      error: expect.stringContaining("infinity"),
    });
  });

  test("Json.NET unescapes a Uri that is a key", async ({ dotnet }) => {
    const { document } = await dotnet.write("JsonNet", ...parse("Keys.Awkward"));
    expect(JSON.parse(document).ByUri).toEqual({ "https://example.com/a b": 1 });
  });

  test("Json.NET cannot read its own enum number above long.MaxValue", async ({ dotnet }) => {
    const [type, source] = parse("RootSerial.Last");
    const { document } = await dotnet.write("JsonNet-web", type, source);
    expect((await dotnet.read("JsonNet-web", type, document)).error).toMatch(
      /Error converting value 18446744073709551615/,
    );
  });

  test.for(["XmlSerializer", "DataContractSerializer"])(
    "%s cannot read its own flag that is spelled with a space",
    async (name, { dotnet }) => {
      const [type, source] = parse("RootFinish.Dark");
      const { document } = await dotnet.write(name, type, source);
      expect((await dotnet.read(name, type, document)).error).toMatch(/'dark'/);
    },
  );

  test("System.Text.Json needs AllowNamedFloatingPointLiterals for an infinity", async ({ dotnet }) => {
    const [type, source] = parse("Numbers.Edges");
    const { document } = await dotnet.write("SystemTextJson", type, source);
    const relayed = numbers.write(numbers.read(document, JSON_FORMAT).value, JSON_FORMAT);
    expect((await dotnet.read("SystemTextJson-finite", type, relayed)).error).toMatch(/System\.Single/);
  });
});
