import { defineContract, defineEnum, defineFlags, defineType, field, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { toXsd } from "./to-xsd.js";

const filesOf = (schema) =>
  toXsd(defineContract({ name: "My ../Shop", root: "R", namespace: "urn:a", schema }).model);
const xsdOf = (schema) => filesOf(schema)[0].text.replace(/>\s+</g, "><");

const numbered = (wire, value) =>
  `<xs:enumeration value="${wire}"><xs:annotation><xs:appinfo>` +
  `<EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">${value}</EnumerationValue>`;

test("an enum lists its spellings and numbers, and no member that is only for readers", () => {
  const members = { Unknown: { wire: null }, NotAdmitted: { wire: "NOT_ADMITTED", value: 10 } };
  const xsd = xsdOf(defineEnum("Admission", members, { fallback: "Unknown" }).schema);
  expect(xsd).toContain(numbered("NOT_ADMITTED", 10));
  expect(xsd).not.toMatch(/Unknown|NotAdmitted/);
});

test("flags are a list, as in WCF", () => {
  const xsd = xsdOf(defineFlags("Access", { Read: { value: 1 } }).schema);
  expect(xsd).toContain(`<xs:list><xs:simpleType><xs:restriction base="xs:string">${numbered("Read", 1)}`);
});

test("each namespace has a file, whose name stays inside the folder", () => {
  const files = filesOf(z.object({ a: field(xs.int, { namespace: "http://example.com/../B" }) }));
  expect(files.map(({ name, namespace }) => [name, namespace])).toEqual([
    ["my-shop.xsd", "urn:a"],
    ["example-com-b.xsd", "http://example.com/../B"],
  ]);
  expect(files[0].text).toContain('schemaLocation="example-com-b.xsd"');
});

test(".NET's scalars need no second file", () => {
  expect(filesOf(z.object({ a: xs.guid, b: xs.char, c: xs.dateTimeOffset, d: xs.duration }))).toHaveLength(1);
});

test("a description stays text", () => {
  expect(xsdOf(z.object({ a: xs.int.describe("</xs:documentation> & \0") }))).toContain(
    "<xs:documentation>&lt;/xs:documentation&gt; &amp; \ufffd</xs:documentation>",
  );
});

test("a regular expression that XSD cannot say becomes a note", () => {
  const xsd = xsdOf(z.object({ a: z.string().regex(/^(?!x)/) }));
  expect(xsd).toContain("Not checked by this schema: the text matches /^(?!x)/");
  expect(xsd).not.toContain("xs:pattern");
});

test.each([
  [xs.int.gt(0.5).lt(3), '<xs:minInclusive value="1"/><xs:maxInclusive value="2"/>'],
  [xs.int.gte(-1.5).lte(-0.5), '<xs:minInclusive value="-1"/><xs:maxInclusive value="-1"/>'],
  [xs.byte.min(-1000).max(5), '<xs:maxInclusive value="5"/>'],
  [xs.double.gte(1).gt(2), '<xs:minExclusive value="2"/>'],
])("bounds become ones that XSD allows (%#)", (schema, facets) => {
  expect(xsdOf(schema)).toMatch(new RegExp(`<xs:restriction base="xs:\\w+">${facets}</xs:restriction>`));
});

test("the default of an attribute is XSD's, and that of an element is not", () => {
  const xsd = xsdOf(z.object({ a: field(xs.int.default(1), { xml: "attribute" }), b: xs.int.default(2) }));
  expect(xsd).toContain('<xs:attribute name="a" type="xs:int" default="1"/>');
  expect(xsd).toContain('<xs:element name="b" type="xs:int" minOccurs="0">');
});

test("members in any order are xs:all", () => {
  expect(xsdOf(defineType("T", { a: xs.int, b: xs.int }, { unordered: true }))).toContain("<xs:all>");
});
