import { expect, test } from "vitest";
import * as z from "zod";
import { assign, defineContract, defineType, field, xs } from "../../index.js";
import { contractOf, errorOf, relayed, withoutDeclaration } from "../../testing/contracts.js";

const Part = defineType("Part", { ref: xs.QName }, { namespace: "urn:p" });
const definition = {
  name: "d",
  root: "doc",
  namespace: "urn:d",
  schema: defineType("Doc", { part: field(Part, { namespace: "urn:p" }), more: xs.anyAttribute() }),
};
const docs = defineContract(definition);
const VALUE = { part: { ref: "{urn:p}x" } };
const written = (contract, value, options) => withoutDeclaration(contract.write(value, options));

test.each([
  '<d:doc xmlns:d="urn:d" xmlns:q="urn:p" xmlns:unused="urn:u"><q:part><q:ref>q:x</q:ref></q:part></d:doc>',
  '<doc xmlns="urn:d"><part xmlns="urn:p"><ref>x</ref></part></doc>',
  '<doc xmlns="urn:d" xmlns:q="urn:p"><part xmlns="urn:p"><ref>x</ref></part></doc>',
  '<d:doc xmlns="urn:p" xmlns:d="urn:d"><part><ref>x</ref></part></d:doc>',
])("a relay keeps the prefixes of %s", (document) => {
  const { value } = docs.read(document);
  expect(value).toEqual(VALUE);
  expect(written(docs, value)).toBe(document);
  expect(written(docs, assign(value, {}))).toBe(document);
  expect(written(docs, docs.fromStored(JSON.parse(JSON.stringify(docs.toStored(value)))).value)).toBe(
    document,
  );
});

test("a prefix that is declared further down is declared on the root", () => {
  expect(relayed(docs, '<doc xmlns="urn:d"><q:part xmlns:q="urn:p"><q:ref>q:x</q:ref></q:part></doc>')).toBe(
    '<doc xmlns="urn:d" xmlns:q="urn:p"><q:part><q:ref>q:x</q:ref></q:part></doc>',
  );
});

test("a prefix that stands for two namespaces keeps the first, and the meaning stays", () => {
  const document = '<a:doc xmlns:a="urn:d"><a:part xmlns:a="urn:p"><a:ref>a:x</a:ref></a:part></a:doc>';
  expect(docs.read(relayed(docs, document)).value).toEqual(VALUE);
});

test("the prefixes that mc:Ignorable names stay declared, even in a copy", () => {
  const { value } = docs.read(
    '<doc xmlns="urn:d" xmlns:mc="urn:mc" xmlns:v2="urn:v2" mc:Ignorable="v2"><part xmlns="urn:p"><ref>x</ref></part></doc>',
  );
  expect(written(docs, { ...value })).toMatch(/xmlns:v2="urn:v2".*:Ignorable="v2"/);
});

test("the option comes before the document, and the document before the contract", () => {
  const contract = defineContract({ ...definition, prefixes: { own: "urn:p" } });
  const { value } = contract.read(
    '<doc xmlns="urn:d" xmlns:q="urn:p"><q:part><q:ref>y</q:ref></q:part></doc>',
  );
  expect(written(contract, VALUE)).toBe(
    '<doc xmlns="urn:d" xmlns:own="urn:p"><own:part><own:ref>own:x</own:ref></own:part></doc>',
  );
  expect(written(contract, value)).toContain("<q:part>");
  expect(written(contract, value, { prefixes: { r: "urn:p" } })).toContain("<r:part>");
});

test("the option can give the root a prefix, choose the default namespace, and declare one for text", () => {
  expect(written(docs, VALUE, { prefixes: { d: "urn:d", "": "urn:p", t: "urn:t" } })).toBe(
    '<d:doc xmlns="urn:p" xmlns:t="urn:t" xmlns:d="urn:d"><part><ref>x</ref></part></d:doc>',
  );
});

test.each([{ "a b": "urn:d" }, { xml: "urn:d" }, { xmlns: "urn:d" }, { a: "" }, { a: 1 }])(
  "the prefixes %j are refused",
  (prefixes) => {
    expect(() => docs.write(VALUE, { prefixes })).toThrow(TypeError);
    expect(errorOf(() => defineContract({ ...definition, prefixes })).message).toContain(
      "cannot be bound to",
    );
  },
);

test("documents with ever new prefixes are all written with their own", () => {
  const contract = contractOf({ a: z.string() }, "urn:d");
  for (let i = 0; i < 40; i++) {
    const document = `<p${i}:T xmlns:p${i}="urn:d"><p${i}:a>x</p${i}:a></p${i}:T>`;
    expect(relayed(contract, document)).toBe(document);
  }
});
