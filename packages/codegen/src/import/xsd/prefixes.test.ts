import { expect, test } from "vitest";
import { toXsd } from "../../export/xsd/to-xsd.js";
import { contractOf, element, inNamespace, modelOf, root, sequence } from "./testing/schemas.js";

/** A main schema that uses an element of `urn:b`, which uses one of `urn:c`. Each has the given declarations. */
function schemas(main: string, b = "", c = "") {
  const use = (name: string) => sequence(`<xs:element xmlns:inner="urn:${name}" ref="inner:${name}"/>`);
  const from = (name: string) => `<xs:import namespace="urn:${name}" schemaLocation="${name}.xsd"/>`;
  const holder = `<xs:element name="b"><xs:complexType>${use("c")}</xs:complexType></xs:element>`;
  return {
    "main.xsd": inNamespace("urn:a", from("b") + root(use("b")), main),
    "b.xsd": inNamespace("urn:b", from("c") + holder, b),
    "c.xsd": inNamespace("urn:c", element("c"), c),
  };
}

const DECLARED = schemas('xmlns:cac="urn:b" xmlns:unused="urn:unused"', 'xmlns:cbc="urn:c"');

test("a new document has the schemas' prefixes", () => {
  expect(modelOf(DECLARED).prefixes).toEqual({ cac: "urn:b", cbc: "urn:c" });
  expect(contractOf(DECLARED).write({ b: { c: "x" } })).toContain("<cac:b><cbc:c>x</cbc:c></cac:b>");
});

test.each([
  ["no declaration gives no prefixes", [""], undefined],
  ["the main schema decides", ['xmlns:one="urn:b"', 'xmlns:two="urn:b"'], { one: "urn:b" }],
  [
    "a prefix stands for one namespace",
    ['xmlns:p="urn:b"', 'xmlns:p="urn:c"', 'xmlns:q="urn:c"'],
    { p: "urn:b", q: "urn:c" },
  ],
  ["a tns with several meanings is skipped", ['xmlns:tns="urn:a"', 'xmlns:tns="urn:b"'], undefined],
  [
    "a placeholder is a last resort",
    ['xmlns:ns1="urn:b" xmlns:ns2="urn:c"', 'xmlns:own="urn:b"'],
    { own: "urn:b", ns2: "urn:c" },
  ],
])("%s", (_, [main, b, c], expected) => {
  expect(modelOf(schemas(main, b, c)).prefixes).toEqual(expected);
});

test("exported schemas declare the same prefixes", () => {
  const [first, ...others] = toXsd(modelOf(DECLARED));
  const files = {
    "main.xsd": first.text,
    ...Object.fromEntries(others.map(({ name, text }) => [name, text])),
  };
  expect(modelOf(files).prefixes).toMatchObject({ cac: "urn:b", cbc: "urn:c" });
});

test("an exported schema gives no prefix two meanings", () => {
  const [{ text }] = toXsd({ ...modelOf(DECLARED), prefixes: { tns: "urn:b", xs: "urn:c" } });
  const declared = [...text.matchAll(/xmlns:\w+="([^"]*)"/g)].map(([, namespace]) => namespace);
  expect(declared).toEqual(["http://www.w3.org/2001/XMLSchema", "urn:a", "urn:b", "urn:c"]);
});
