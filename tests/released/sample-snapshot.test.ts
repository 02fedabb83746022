// Users keep snapshots for good. When this fails, mend the library or add a migration; never edit the files.
import { readFileSync } from "node:fs";
import { check } from "@leeway/compat";
import { contractFromModel } from "@leeway/core";
import { expect, test } from "vitest";

const stored = (name: string) => readFileSync(new URL(`recorded/${name}`, import.meta.url), "utf8");
const model = JSON.parse(stored("snapshots/sample.json"));
const document = stored("documents/sample.xml");
const open = () => contractFromModel<any>(model);

const SCALARS = {
  byte: -128,
  unsignedByte: 255,
  short: -32768,
  unsignedShort: 65535,
  int: -7,
  unsignedInt: 4294967295,
  long: 9007199254740993n,
  unsignedLong: 18446744073709551615n,
  integer: -100000000000000000001n,
  positiveInteger: 1n,
  nonNegativeInteger: 0n,
  negativeInteger: -1n,
  nonPositiveInteger: 0n,
  string: " a ",
  normalizedString: "a b",
  token: "a b",
  language: "tr-TR",
  Name: "a:b",
  NCName: "a",
  NMTOKEN: "1a",
  ID: "i1",
  IDREF: "i1",
  ENTITY: "e",
  anyURI: "urn:a",
  QName: "{urn:example:extra}q",
  NOTATION: "{urn:example:extra}n",
  hexBinary: "0AFF",
  decimal: "19.90",
  guid: "1b4e28ba-2fa1-ef11-883f-0016d3cca427",
  char: "A",
  dateTime: "2026-03-01T10:00:00.1234567+02:00",
  dateTimeOffset: "2026-03-01T10:00:00+02:00",
  date: "2026-03-01",
  time: "10:00:00",
  duration: "P1DT2H",
  gYear: "2026",
  gYearMonth: "2026-03",
  gMonth: "--03",
  gMonthDay: "--03-01",
  gDay: "---01",
  boolean: true,
  float: 1.5,
  double: -Infinity,
  base64Binary: Uint8Array.of(1, 2, 3),
};

const SAMPLE = {
  Kind: "sample",
  Days: ["Open", "Held"],
  Others: { "{urn:example:extra}mark": "m" },
  id: 7,
  At: new Date("2026-03-01T08:00:00Z"),
  Code: "A B",
  Ratio: 0.5,
  Note: null,
  Status: ["Open", "Held", "Unknown"],
  Loose: null,
  Level: "High",
  Rights: ["Read"],
  Size: "auto",
  Payments: [
    { $type: "Card", Amount: "19.90", Last: "0042" },
    { $type: "Cash", Amount: "5" },
  ],
  Counts: { Open: 3 },
  ValueType: "Level",
  Value: { type: "Level", value: "Low" },
  Text: { Parts: [{ text: "a " }, { b: "bold" }, { text: " word" }] },
  Contact: { Name: "Example Ltd", Phone: ["1", "2"] },
  Weight: { Unit: "kg", value: 12 },
  Raw: { name: "Raw", children: ["free"] },
  Scalars: SCALARS,
  Defaults: {
    Plain: "none",
    Wide: 9007199254740993n,
    Endless: Infinity,
    Bytes: Uint8Array.of(1, 2, 3),
    When: new Date("2026-03-01T08:00:00Z"),
    Items: [1, 2],
    Tagged: { $date: "plain" },
  },
  Rest: [{ name: "More", namespace: "urn:example:extra", children: ["more"] }],
};

test("a snapshot in format 1 reads its stored document", () => {
  const { value, notices } = open().read(document);
  expect(value).toMatchObject(SAMPLE);
  expect(notices.filter(({ code }) => code.startsWith("unknown")).map(({ received }) => received)).toEqual([
    "open",
    "Lost",
    "Purge",
  ]);
  const levels = open().read("<Levels><Level>1</Level></Levels>");
  expect([levels.root, ...levels.value]).toEqual(["Levels", "Low"]);
});

test.each([
  ["xml", ["Id>7<", ">OPEN<"]],
  ["json", ['"ident":7', '"kind":"Shop.Card, Shop"']],
  ["datacontract-xml", ["SampleData>", "urn:example:data", "urn:example:lists", "Key>7<", "Entry>"]],
  ["datacontract-json", ['"Key":7']],
] as const)("it keeps its names in %s", (format, parts) => {
  const text = open().write(
    { ...open().read(document).value, Loose: "Open", Status: ["Open"] },
    {
      format,
      unknown: format === "xml" ? "keep" : "drop",
    },
  );
  for (const part of parts) expect(text).toContain(part);
});

test.each([
  ["fixed", 'Kind="sample"', 'Kind="other"'],
  ["a list's length", "OPEN Held", "OPEN Held OPEN Held"],
  ["bounds", ">7<", ">100<"],
  ["digits", "<Amount>19.90", "<Amount>19.901"],
  ["a pattern", " A  B ", "A1"],
  ["a regular expression", " A  B ", "BB"],
  ["finite", "<Ratio/>", "<Ratio>INF</Ratio>"],
  ["a strict enum", ">02<", ">3<"],
  ["a union's pattern", ">auto<", ">other<"],
  ["a closed type", "<Amount>5</Amount>", "<Amount>5</Amount><Tip/>"],
  ["a content model", "<Phone>1</Phone>", "<Mail>m</Mail>"],
])("it still enforces %s", (_name, good, bad) => {
  const reads = [document, document.replace(good, bad)].map((text) => open().safeRead(text).success);
  expect(reads).toEqual([true, false]);
});

test("it can be compared", () => {
  expect(check(model, open())).toEqual({ verdict: "safe", bump: "none", findings: [] });
});
