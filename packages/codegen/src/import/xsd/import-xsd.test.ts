import { describe, expect, test } from "vitest";
import { contractOf, element, inNamespace, modelOf, relay, root, sequence } from "./testing/schemas.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const complex = (name: string, body: string, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;
const derive = (content: string, method: string, base: string, body = "") =>
  `<xs:${content}Content><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}Content>`;
const attribute = (name: string, rest = "") => `<xs:attribute name="${name}" ${rest}/>`;

describe("simple types", () => {
  test.each([
    ["int", " 7 ", 7],
    ["integer", "9007199254740993", 9007199254740993n],
    ["decimal", "1.50", "1.50"],
    ["boolean", "1", true],
    ["base64Binary", "AQI=", new Uint8Array([1, 2])],
    ["NMTOKENS", "a  b", ["a", "b"]],
    ["anySimpleType", " x ", " x "],
  ])("xs:%s", (type, text, v) => {
    expect(
      contractOf(root(sequence(element("v", "", `xs:${type}`)))).read(`<R><v>${text}</v></R>`).value,
    ).toEqual({ v });
  });

  test("one step's patterns are alternatives, and every step holds", () => {
    const contract = contractOf(`${element("R", "", "B")}
      <xs:simpleType name="A"><xs:restriction base="xs:string">
        <xs:pattern value="\\i+"/><xs:pattern value="\\d+"/><xs:whiteSpace value="collapse"/>
      </xs:restriction></xs:simpleType>
      <xs:simpleType name="B"><xs:restriction base="A"><xs:pattern value="[^x]*"/><xs:maxLength value="2"/></xs:restriction></xs:simpleType>`);
    const accepted = ["ab", " 12 ", "a1", "x", "abc"].filter(
      (text) => contract.safeRead(`<R>${text}</R>`).success,
    );
    expect(accepted).toEqual(["ab", " 12 "]);
  });
});

describe("attributes and text", () => {
  test("defaults fill the value and are not written; fixed values hold", () => {
    const contract = contractOf(
      root(
        sequence(element("n", 'default="5"', "xs:int")) +
          attribute("d", 'type="xs:long" default="3"') +
          attribute("f", 'fixed="x"'),
      ),
    );
    expect(relay(contract, "<R><n/></R>")).toMatchObject({
      value: { d: 3n, f: "x", n: 5 },
      written: "<R><n/></R>",
    });
    expect(() => contract.read('<R f="y"><n/></R>')).toThrow('the fixed value "x"');
  });

  test("an element with attributes has its default too", () => {
    const amount = complex("Amount", derive("simple", "extension", "xs:int", attribute("unit")));
    const contract = contractOf(
      root(sequence(element("a", 'default="5"', "Amount"), element("b", "", "Amount"))) + amount,
    );
    expect(relay(contract, '<R><a unit="m"/><b>1</b></R>').value).toEqual({
      a: { unit: "m", value: 5 },
      b: { value: 1 },
    });
    expect(() => contract.read("<R><a/><b/></R>")).toThrow("b.value");
  });

  test("keys are the XML names, told apart where they must be", () => {
    const names = sequence(element("part-list"), element("id"), element("__proto__"));
    const contract = contractOf(root(`${names}${attribute("id")}<xs:attribute ref="xml:id"/>`));
    expect(
      relay(contract, '<R id="1" xml:id="x"><part-list/><id>2</id><__proto__>3</__proto__></R>').value,
    ).toEqual({
      "part-list": "",
      id: "2",
      idAttribute: "1",
      "xml:id": "x",
      __proto__Element: "3",
    });
  });

  test("attribute wildcards intersect in groups and unite in extensions", () => {
    const any = (namespace: string) => `<xs:anyAttribute namespace="${namespace}"/>`;
    const { types } = modelOf(
      element("R", "", "B") +
        `<xs:attributeGroup name="G">${any("urn:a ##local")}</xs:attributeGroup>` +
        complex("A", `<xs:attributeGroup ref="G"/>${any("##other")}`) +
        complex("B", derive("complex", "extension", "A", any("urn:b"))),
    );
    expect(types).toMatchObject({
      A: { members: [{ wildcard: { only: ["urn:a"] } }] },
      B: { members: [{ wildcard: { only: ["urn:a", "urn:b"] } }] },
    });
  });

  test("form defaults decide which elements and attributes are qualified", () => {
    const body = root(
      sequence(element("q"), element("u", 'form="unqualified"')) + attribute("a", 'form="qualified"'),
    );
    const contract = contractOf({ "main.xsd": inNamespace("urn:m", body) });
    const { value, notices } = relay(contract, '<m:R xmlns:m="urn:m" m:a="1"><m:q>2</m:q><u>3</u></m:R>');
    expect([value, notices]).toEqual([{ a: "1", q: "2", u: "3" }, []]);
  });
});

describe("derivation", () => {
  const family =
    root(sequence(element("p", "", "Pay"))) +
    complex(
      "Pay",
      sequence(element("sum"), element("note", 'minOccurs="0"')) + attribute("id") + attribute("ref"),
      'abstract="true"',
    ) +
    complex("Card", derive("complex", "extension", "Pay", sequence(element("last")))) +
    complex("Twice", derive("complex", "extension", "Card", sequence(element("sum")))) +
    complex(
      "Cash",
      derive(
        "complex",
        "restriction",
        "Pay",
        sequence(element("sum")) + attribute("ref", 'use="prohibited"'),
      ),
    );
  const read = (type: string, body: string) =>
    relay(contractOf(family), `<R ${XSI}><p xsi:type="${type}" ${body}</p></R>`);

  test("an extension adds to its base", () => {
    expect(read("Card", 'id="1"><sum>2</sum><last>3</last>').value.p).toEqual({
      $type: "Card",
      id: "1",
      sum: "2",
      last: "3",
    });
  });

  test("an extension that repeats its base's element keeps the order", () => {
    const body = "<sum>1</sum><last>2</last><sum>3</sum>";
    expect(read("Twice", `>${body}`).written).toContain(body);
  });

  test("a restriction inherits the attributes that it does not prohibit", () => {
    expect(read("Cash", 'id="1" ref="2"><sum/>')).toMatchObject({
      value: { p: { $type: "Cash", id: "1" } },
      notices: [["unknown-member", expect.any(String), "ref"]],
    });
  });

  test("an abstract type needs xsi:type", () => {
    expect(() => contractOf(family).read("<R><p><sum/></p></R>")).toThrow("Pay is abstract");
  });

  test("simple content is restricted with facets", () => {
    const contract = contractOf(
      element("R", "", "Small") +
        complex("Amount", derive("simple", "extension", "xs:int", attribute("value"))) +
        complex("Small", derive("simple", "restriction", "Amount", '<xs:maxInclusive value="9"/>')),
    );
    expect(relay(contract, '<R value="x">9</R>').value).toEqual({ valueAttribute: "x", value: 9 });
    expect(() => contract.read("<R>10</R>")).toThrow("at most 9");
  });

  test("anyType is taken as it is", () => {
    const document = '<R><x a="1">t<y/></x></R>';
    expect(relay(contractOf(root(sequence('<xs:element name="x"/>'))), document)).toMatchObject({
      notices: [],
      written: document,
    });
  });
});

describe("roots", () => {
  const holder = (name: string, inner: string) =>
    `<xs:element name="${name}"><xs:complexType>${sequence(`<xs:element ref="${inner}" minOccurs="0"/>`)}</xs:complexType></xs:element>`;
  const source =
    element("leaf") + holder("branch", "leaf") + holder("tree", "branch") + element("any", 'abstract="true"');
  const rootsOf = (body: string, options = {}) => modelOf(body, options).roots.map(({ name }) => name);

  test("the element that nothing holds comes first, and a document picks any", () => {
    expect(rootsOf(source)).toEqual(["tree", "branch", "leaf"]);
    expect(contractOf(source).read("<leaf>x</leaf>")).toMatchObject({ value: "x", root: "leaf" });
  });

  test("so does a recursive one that holds the others", () => {
    const recursive = `<xs:element name="set"><xs:complexType>
      ${sequence('<xs:element ref="set" minOccurs="0"/><xs:element ref="branch"/>')}</xs:complexType></xs:element>`;
    expect(rootsOf(element("leaf") + holder("branch", "leaf") + recursive)[0]).toBe("set");
  });

  test("the option keeps one, with the types that it reaches", () => {
    expect(Object.keys(modelOf(source, { root: "branch" }).types)).toEqual(["Branch"]);
    expect(() => rootsOf(source, { root: "any" })).toThrow('the schema has "leaf", "branch", "tree"');
  });

  test("a long chain of types needs no stack", () => {
    const chain = Array.from({ length: 3000 }, (_, i) =>
      complex(`T${i}`, sequence(element("n", 'minOccurs="0"', `T${(i + 1) % 3000}`))),
    );
    expect(Object.keys(modelOf(element("R", "", "T0") + chain.join("")).types)).toHaveLength(3000);
  });
});
