import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../testing/leeway.js";
import { referencedFiles, substitutesFor } from "./schema-files.js";

test.each([
  ["JSON", '{ "a": { "$ref": "parts\\/b%20c.json#/A" }, "b": { "$ref": "#/a" } }', "parts/b c.json"],
  ["YAML", "a:\n  $ref: ./parts/b.yaml#/A\n", "parts/b.yaml"],
  ["YAML with quotes", "a: { $ref: 'parts/b c.yml' }\n", "parts/b c.yml"],
  ["a discriminator's mapping", "mapping:\n  cat: 'pets.yaml#/Cat'\n", "pets.yaml"],
  [
    "WSDL",
    '\ufeff<definitions><import location="b.wsdl"/><!-- <import location="other"/> --></definitions>',
    "b.wsdl",
  ],
  ["UTF-16", Buffer.from("\ufeff<schema><include schemaLocation='é.xsd'/></schema>", "utf16le"), "é.xsd"],
])("follows a reference in %s, and those of the file that it names", (_name, text, file) => {
  const last = join(file, "../last.json");
  const cwd = scratch({
    entry: text,
    [file]: '{ "$ref": "last.json" }',
    [last]: '{ "$ref": "last.json" }',
    other: "",
  });
  expect(referencedFiles([join(cwd, "entry")])).toEqual(["entry", file, last].map((path) => join(cwd, path)));
});

test("takes the saved files of a namespace for an address, also if the namespace is the file's own", () => {
  const cwd = scratch({
    "a.wsdl":
      '<definitions targetNamespace="urn:a"><import namespace="urn:a" location="https://example.invalid/S.svc?wsdl=wsdl0"/></definitions>',
    "b.wsdl": '<definitions targetNamespace="urn:a"/>',
    "c.xsd": '<schema targetNamespace="urn:a"/>',
    "other.wsdl": '<definitions targetNamespace="urn:other"/>',
  });
  expect(substitutesFor([join(cwd, "a.wsdl")])).toEqual([join(cwd, "b.wsdl"), join(cwd, "c.xsd")]);
});
