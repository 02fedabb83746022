import { anyValue, defineType, xs } from "@leeway/core";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { Setting } from "./contracts/objects.js";
import { Letter, Parcel, Wildcards } from "./contracts/xml-habits.js";
import { toValue } from "./dump.js";
import { contractOf, featuresOf } from "./features.js";
import { recordedBy } from "./recordings.js";
import { SERIALIZERS } from "./serializers.js";
import { XSI_NIL, XSI_TYPE, jsonOutline, xmlOutline } from "./testing/outline.js";

const DCS = "DataContractSerializer";
const DCJS = "DataContractJsonSerializer";
const NAMES = SERIALIZERS.map(({ name }) => name);

/** A recorded document, what Leeway reads from it, and what Leeway writes for the value that .NET held. */
function sample(name: string, key: string) {
  const serializer = SERIALIZERS.find((each) => each.name === name)!;
  const { contract } = featuresOf(serializer).find((feature) => feature.name === key.split(".")[0])!;
  const { document: theirs, dump } = recordedBy(name)[key];
  const { value, notices } = contract.read(theirs, { format: serializer.options.format });
  return {
    contract,
    theirs,
    value: value as any,
    notices,
    ours: contract.write(toValue(dump), serializer.options),
  };
}

const localNames = (document: string) => xmlOutline(document).children.map(({ name }) => name.split("}")[1]);

describe("DataContractSerializer", () => {
  test("base members come first, then unordered ones by ordinal name, then by Order", () => {
    const { theirs, ours } = sample(DCS, "Sorted");
    expect(localNames(theirs)).toEqual([
      "Zebra",
      "Dog",
      "_ant",
      "cat",
      "Bird",
      "Albatross",
      "Parrot",
      "Last",
    ]);
    expect(xmlOutline(ours)).toEqual(xmlOutline(theirs));
  });

  test("a name sorts as it is escaped", () => {
    const { theirs, ours } = sample(DCS, "Names");
    expect(localNames(theirs).slice(0, 4)).toEqual(["FirstA", "First_x0020_Name", "Größe", "_x0031_st"]);
    expect(xmlOutline(ours)).toEqual(xmlOutline(theirs));
  });

  test.each(["Lists", "NestedLists", "NullableLists", "NamedLists", "Times.Local"])(
    "%s is written with .NET's names and namespaces",
    (key) => {
      const { theirs, ours } = sample(DCS, key);
      expect(xmlOutline(ours)).toEqual(xmlOutline(theirs));
    },
  );

  test("the entries of dictionaries have .NET's names, hashes included", () => {
    const { theirs, ours } = sample(DCS, "DeepMaps");
    const entries = (document: string) => new Set(document.match(/(?<=<\w+:)KeyValueOf\w+/g));
    expect([...entries(theirs)].filter((name) => /^KeyValueOfstringPoint\w{8}/.test(name))).toHaveLength(1);
    expect(entries(ours)).toEqual(entries(theirs));
  });

  test("a null is written as i:nil and a subtype as i:type", () => {
    const { theirs, ours } = sample(DCS, "Payments.Mixed");
    expect(xmlOutline(theirs).children[1].children.map(({ attributes }) => attributes)).toEqual([
      {},
      { [XSI_NIL]: "true" },
      { [XSI_TYPE]: "{urn:example:features}GiftCard" },
      { [XSI_TYPE]: "{urn:example:other}Transfer" },
    ]);
    expect(xmlOutline(ours)).toEqual(xmlOutline(theirs));
  });
});

describe("DataContractJsonSerializer", () => {
  test.each([
    ["enums are numbers whatever their spelling", "Enums.Spelled", '"Code":1,"Codes":[-1,5000000000]'],
    ["__type is first", "Payments.Mixed", '"First":{"__type":"Card:urn:example:features","Total":5'],
    ["__type shortens .NET's own namespaces", "Payments.Mixed", '{"__type":"Cash:#Reference.Features",'],
    ["the slash is escaped", "Texts.Markup", String.raw`'c' \/ \\`],
    ["a dictionary is pairs", "Maps", '"ByColor":[{"Key":'],
    ["bytes are numbers", "Texts.Markup", '"Bytes":[0,1,255]'],
  ])("%s", (_, key, part) => {
    const { theirs, ours } = sample(DCJS, key);
    expect(theirs).toContain(part);
    expect(ours).toContain(part);
  });

  test("enums are written as text on request, for peers that send text", () => {
    const { contract, value } = sample(DCJS, "Enums.Spelled");
    const text = contract.write(value, { format: "datacontract-json", enums: "text" });
    expect(JSON.parse(text)).toMatchObject({ Color: "Blue", Code: "CA$", Codes: ["035", "MW"] });
    expect(contract.read(text, { format: "datacontract-json" }).value).toEqual(value);
  });

  test.each([
    ["Times.Local", String.raw`\/Date(1700000000000-0330)\/`, "2023-11-14T18:43:20-03:30"],
    ["Times.Early", String.raw`\/Date(-14182939500)\/`, "1969-07-20T20:17:40.5Z"],
  ])("%s keeps its instant and its offset", (key, wire, dateTime) => {
    const { theirs, ours, value } = sample(DCJS, key);
    expect(theirs).toContain(wire);
    expect(value).toMatchObject({ DateTime: dateTime, Offset: "2023-11-15T00:13:20+02:00" });
    expect(ours).toBe(theirs);
  });
});

describe("object members", () => {
  test.each(["XmlSerializer", DCS])("%s names a known enum", (name) => {
    const { theirs, ours, value } = sample(name, "Objects.Blue");
    expect(value.Known).toEqual({ type: "Color", value: "Blue" });
    expect(xmlOutline(ours)).toEqual(xmlOutline(theirs));
  });

  const settings = contractOf("Setting", Setting);

  test.each([
    ["Setting.Red", "int", { type: "Color", value: "Red" }],
    ["Setting.Rights", "int", { type: "Access", value: ["Read", "Delete"] }],
    ["Setting.Large", "long", { type: "Code", value: "Megawatt" }],
  ])("%s is an xsd:%s of the enum that its sibling names", (key, integer, expected) => {
    const { document, dump } = recordedBy("XmlSerializer")[key];
    expect(document).toContain(`<Value xsi:type="xsd:${integer}">`);
    expect(settings.read(document).value).toMatchObject({ Value: expected });
    expect(xmlOutline(settings.write(toValue(dump)))).toEqual(xmlOutline(document));
  });

  test("with no sibling to ask, it reads as an integer", () => {
    const plain = contractOf("Setting", defineType("Setting", { Type: z.string(), Value: anyValue() }));
    const { document } = recordedBy("XmlSerializer")["Setting.Rights"];
    expect(plain.read(document).value).toMatchObject({ Value: { type: "int", value: 9 } });
  });

  test("the number is written on request", () => {
    const { contract, value } = sample("XmlSerializer", "Objects.Blue");
    const [known] = xmlOutline(contract.write(value, { enums: "number" })).children;
    const [, theirs] = xmlOutline(recordedBy("XmlSerializer")["Setting.Red"].document).children;
    expect(known).toMatchObject({ attributes: theirs.attributes, text: "10" });
  });
});

test("a value type of the program's own stands in an attribute", () => {
  const parcels = contractOf("Parcel", Parcel);
  const { document } = recordedBy("XmlSerializer")["Parcel.Box"];
  expect(parcels.read(document).value).toEqual({ Size: { X: 30, Y: 20 } });
  expect(xmlOutline(parcels.write({ Size: { X: 30, Y: 20 } }))).toEqual(xmlOutline(document));
});

test("the classes of xsd.exe are read and written, with a repeated choice, a Specified flag and DataType", () => {
  const letters = contractOf("Letter", Letter);
  const { document } = recordedBy("XmlSerializer")["Letter.Short"];
  const value = { Sent: "2024-02-29", Seal: "CAFE", Items: [{ Word: "a" }, { Count: 1 }, { Word: "b" }] };
  expect(letters.read(document)).toEqual({ value, notices: [] });
  expect(xmlOutline(letters.write(value))).toEqual(xmlOutline(document));
});

test("a wildcard stands where its Order puts it", () => {
  const wildcards = contractOf("Wildcards", Wildcards);
  const { document } = recordedBy("XmlSerializer")["Wildcards.Filled"];
  expect(localNames(document)).toEqual(["First", "Second", "Gift"]);
  expect(xmlOutline(wildcards.write(structuredClone(wildcards.read(document).value)))).toEqual(
    xmlOutline(document),
  );
});

test("a relay writes the discriminator value that came", () => {
  const { contract, theirs, value } = sample("JsonNet", "Tenders.EachKind");
  expect(JSON.parse(contract.write(value, { format: "json" }))).toEqual(JSON.parse(theirs));
});

test.each([
  ["Moment.FirstLocal", "0001-01-01T00:00:00Z"],
  ["Moment.LastLocal", "9999-12-31T20:29:59.999-03:30"],
])("%s in Json.NET's MicrosoftDateFormat keeps its instant", (key, At) => {
  const moments = contractOf("Moment", defineType("Moment", { At: xs.dateTime }));
  expect(moments.read(recordedBy("JsonNet-legacy")[key].document, { format: "json" }).value).toEqual({ At });
});

describe.each(["JsonNet", "SystemTextJson"])("%s", (name) => {
  test('$type is first, beside the key "7"', () => {
    const { theirs, ours, value } = sample(name, "Payments.Mixed");
    expect(value.First).toEqual({ $type: "Card", Total: 5, Color: "Blue", Seventh: true });
    for (const document of [theirs, ours])
      expect(document).toContain('"First":{"$type":"Reference.Features.Card, Reference",');
  });

  test("$type is looked up among the declared subtypes alone", () => {
    const { contract, theirs } = sample(name, "Payments.Mixed");
    const document = theirs.replace("Features.Card,", "Features.Payments,");
    const { value, notices } = contract.read(document, { format: "json" });
    expect(value).toMatchObject({ First: { $type: "Payment", Total: 5 } });
    expect(notices).toContainEqual(expect.objectContaining({ code: "unknown-type", path: ["First"] }));
  });

  test("camelCase keys are read, and written on request", () => {
    const { theirs, ours, value, notices } = sample(`${name}-web`, "Casing");
    expect(Object.keys(JSON.parse(theirs))).toEqual([
      "orderId",
      "urlValue",
      "id",
      "iPv6",
      "shA256Sum",
      "aB_Test",
    ]);
    expect({ value, notices }).toEqual({ value: sample(name, "Casing").value, notices: [] });
    expect(ours).toBe(theirs);
  });
});

test.each(NAMES)("markup, quotes and line ends survive %s", (name) => {
  const awkward = "<a> & &amp; ]]> \"b\" 'c' / \\ \r|\n|\r\n|\t| é😀 ";
  const { theirs, ours, value } = sample(name, "Texts.Markup");
  const outline = name.includes("Json") ? jsonOutline : xmlOutline;
  expect(value).toMatchObject({ Attribute: awkward, Element: awkward, Char: "<" });
  expect(outline(ours)).toEqual(outline(theirs));
});

test.each(NAMES)("wide numbers and a GUID that is no UUID survive %s", (name) => {
  expect(sample(name, "Numbers.Edges").value).toMatchObject({
    Long: 9007199254740993n,
    ULong: 2n ** 64n - 1n,
    Decimal: "1234567890.123456789012345678",
    Float: -Infinity,
    Double: 1e21,
  });
  expect(sample(name, "Texts.Markup").value.Guid).toBe("1b4e28ba-2fa1-ef11-883f-0016d3cca427");
});
