import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ContractError, contractFromModel } from "@leeway/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generateTypeScript } from "../../export/typescript/generate-typescript.js";
import { importXsd } from "./import-xsd.js";
import { EVERY_CONSTRUCT } from "./testing/every-construct.js";
import { element, enumeration, folderWith, modelOf, root, schema, sequence } from "./testing/schemas.js";

const R = element("R", "", "T");
const restricted = (base: string, facets: string) =>
  `${R}<xs:simpleType name="T"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join("");
const group = (name: string, ...inner: string[]) =>
  `<xs:group name="${name}">${sequence(...inner.map((each) => `<xs:group ref="${each}"/>`))}</xs:group>`;

test.each([
  [R, 'the type "T" in no namespace is not defined'],
  [element("R", "", "p:T"), 'the prefix of "p:T" is not declared'],
  [element("R", "", "xs:guid"), '"guid"'],
  [element("R") + element("R"), "is also defined at main.xsd:2"],
  ['<xs:include schemaLocation="none.xsd"/>', '"none.xsd" was not found'],
  ['<xs:import namespace="urn:a" schemaLocation="main.xsd"/>', 'has the target namespace "", not "urn:a"'],
  ['<xs:element name="R"></xs:elemen>', "xs:elemen"],
  [root(element("a")), "xs:element is not allowed in xs:complexType"],
  [root(sequence(element("a", 'minOccur="0"'))), "has no attribute minOccur"],
  [root(sequence(element("a", 'maxOccurs="many"'))), "maxOccurs must be a non-negative integer or unbounded"],
  [root(sequence(element("a", 'minOccurs="2"'))), "a minOccurs above its maxOccurs"],
  [root(sequence(element("a"), element("a", "", "xs:anyType"))), "has another type"],
  [root('<xs:attribute name="a" type="xs:int" default="x"/>'), '"x" is not a valid value of its type'],
  [`${root('<xs:attribute name="a" type="T"/>')}<xs:complexType name="T"/>`, "expected a simple type"],
  [root('<xs:assert test="a"/>'), "xs:assert is XSD 1.1"],
  [root(sequence('<xs:any notQName="a"/>')), "notQName of xs:any is XSD 1.1"],
  [element("R", "", "xs:dateTimeStamp"), "xs:dateTimeStamp is XSD 1.1"],
  [restricted("xs:string", '<xs:pattern value="(a"/>'), "the pattern"],
  [restricted("xs:string", '<xs:maxLength value="-1"/>'), "maxLength must be a non-negative integer"],
  [restricted("xs:string", '<xs:maxInclusive value="1"/>'), "maxInclusive applies only to numbers and times"],
  [restricted("xs:int", '<xs:length value="1"/>'), "length applies only to text"],
  [restricted("xs:date", '<xs:minInclusive value="soon"/>'), "minInclusive must be a date"],
  [restricted("xs:int", '<xs:minInclusive value="2"/><xs:maxInclusive value="1"/>'), "above the upper bound"],
  [R + enumeration("T", ["x"], "xs:int"), '"x" is not a valid value of its type'],
  [restricted("T", ""), "in terms of itself"],
  [`${R}<xs:simpleType name="T"><xs:union memberTypes="T"/></xs:simpleType>`, "in terms of itself"],
  [
    `${R}<xs:complexType name="T"><xs:complexContent><xs:extension base="T"/></xs:complexContent></xs:complexType>`,
    "in terms of itself",
  ],
  [root('<xs:group ref="A"/>') + group("A", "B") + group("B", "A"), "in terms of itself"],
  [
    `${root('<xs:attributeGroup ref="A"/>')}<xs:attributeGroup name="A"><xs:attributeGroup ref="A"/></xs:attributeGroup>`,
    "in terms of itself",
  ],
  [
    '<xs:element name="a" substitutionGroup="b"/><xs:element name="b" substitutionGroup="a"/>',
    "in terms of itself",
  ],
  [
    `${root('<xs:group ref="G40"/>')}<xs:group name="G0">${sequence(element("a"))}</xs:group>${times(40, (i) => group(`G${i + 1}`, `G${i}`, `G${i}`))}`,
    "expands to more than",
  ],
  [
    root('<xs:group ref="G0"/>') + times(500, (i) => group(`G${i}`, `G${i + 1}`)) + group("G500"),
    "nest more than",
  ],
  [root("<xs:sequence>".repeat(300) + "</xs:sequence>".repeat(300)), "nested more than"],
])("case %# is refused with its line", (body, message) => {
  expect(() => modelOf(body)).toThrow(/^main.xsd:2: /);
  expect(() => modelOf(body)).toThrow(message);
});

test.each([
  [
    `<!ENTITY e0 "ha">${times(9, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}`,
    "expand to more than",
  ],
  [
    `<!ENTITY % e0 "ha">${times(9, (i) => `<!ENTITY % e${i + 1} "${`%e${i};`.repeat(10)}">`)}`,
    "expand to more than",
  ],
  ['<!ENTITY e9 "&e9;">', "refers to itself"],
  ['<!ENTITY e9 SYSTEM "main.xsd">', "is external"],
  ["<!ENTITY e9>", "malformed"],
])("DOCTYPE %# is refused", (subset, message) => {
  const files = { "main.xsd": `<!DOCTYPE s [${subset}]>${schema(element("R"), 'version="&e9;"')}` };
  expect(() => modelOf(files)).toThrow(new RegExp(`^main.xsd:1: .*${message}`));
});

test.each([
  ["", /^main.xsd:1: /],
  ["<html/>", /^main.xsd:1: expected an XSD, got the root "html"/],
  [schema(""), /^main.xsd:1: the schema has no global element/],
])("%j is no contract", (text, message) => {
  expect(() => modelOf({ "main.xsd": text })).toThrow(message);
});

test("a schema with its words or elements mixed up gives a working model, or an error with a line", () => {
  const path = join(folderWith(EVERY_CONSTRUCT), "main.xsd");
  const text = EVERY_CONSTRUCT["main.xsd"];
  const outcomes = new Set<string>();
  const pieces = fc.constantFrom(
    /(?<=(?:type|base|ref|name)=")([^"]*)/,
    /(?<= )(\w+="[^"]*")/,
    /(<[^<>]*\/>)/,
    /(<[^<>]*>)/,
  );
  const position = fc.noBias(fc.nat(9999));
  const property = fc.property(
    pieces,
    fc.array(fc.tuple(position, position), { minLength: 1, maxLength: 2 }),
    (piece, moves) => {
      const parts = text.split(piece);
      const at = (n: number) => (n % (parts.length >> 1)) * 2 + 1;
      for (const [to, from] of moves) parts[at(to)] = parts[at(from)];
      writeFileSync(path, parts.join(""));
      let model;
      try {
        model = importXsd(path);
      } catch (error) {
        if (!(error instanceof ContractError)) throw error;
        for (const { message } of error.issues) expect(message).toMatch(/^.+\.xsd:\d+: /);
        return void outcomes.add("refused");
      }
      generateTypeScript(contractFromModel(model).model);
      outcomes.add("imported");
    },
  );
  fc.assert(property, { seed: 7, numRuns: 300 });
  expect(outcomes.size).toBe(2);
});
