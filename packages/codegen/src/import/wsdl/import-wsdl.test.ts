import { expect, test } from "vitest";
import { partsLeftOut } from "../../services.js";
import { element, enumeration, sequence } from "../xsd/testing/schemas.js";
import {
  ELEMENTS,
  MESSAGES,
  answering,
  binding,
  bound,
  contractOf,
  definitions,
  embedded,
  modelOf,
  operation,
  servicesIn,
  wsdl,
} from "./testing/wsdls.js";

test("the roots are the elements of the messages, each with the operations that carry it", () => {
  const model = modelOf(
    wsdl({
      types: embedded(ELEMENTS + ["Token", "Problem", "Unused"].map((name) => element(name)).join("")),
      messages: `${MESSAGES}<message name="H"><part name="h" element="t:Token"/></message><message name="F"><part name="f" element="t:Problem"/></message>`,
      operations: operation(
        "Ask",
        '<input message="t:In"/><output message="t:Out"/><fault name="F" message="t:F"/>',
      ),
      bindings: binding(
        "B",
        bound(
          "Ask",
          ["input", "output"]
            .map((tag) => `<${tag}><soap:header message="t:H" part="h"/><soap:body/></${tag}>`)
            .join(""),
        ),
      ),
    }),
  );
  const [request, response] = [
    { name: "Ask", role: "request", action: "urn:Ask", protocols: ["SOAP 1.1"] },
    { name: "Ask", role: "response" },
  ];
  expect(Object.fromEntries(model.roots.map(({ name, operations }) => [name, operations]))).toEqual({
    Ask: [request],
    Token: [request, response].map((use) => ({ ...use, header: true })),
    Answer: [response],
    Problem: [response],
  });
  expect(model.name).toBe("S");
});

test("the option root picks any global element", () => {
  const model = modelOf(wsdl({ types: embedded(ELEMENTS + element("Row")) }), { root: ["Row", "Answer"] });
  expect(model.roots.map(({ name, operations }) => [name, operations?.length])).toEqual([
    ["Row", undefined],
    ["Answer", 1],
  ]);
});

test("an enum's value is its spelling, and an unknown one is tolerated", () => {
  const contract = contractOf(answering("t:Status", enumeration("Status", ["in-transit"])));
  const read = (text: string) => contract.read(`<Answer xmlns="urn:t">${text}</Answer>`);
  expect(read("in-transit").value).toBe("in-transit");
  expect(read("held")).toMatchObject({ value: "Unknown", notices: [{ code: "unknown-enum" }] });
});

test("XmlSerializer's list of an anonymous enumeration is a set of flags", () => {
  const flags = `<xs:simpleType name="Handling"><xs:list>${enumeration("", ["Fragile", "Cold"])}</xs:list></xs:simpleType>`;
  const read = contractOf(answering("t:Handling", flags)).read('<Answer xmlns="urn:t">Cold Hot</Answer>');
  expect([[...read.value], read.notices[0].code]).toEqual([["Cold"], "unknown-flag"]);
});

test("embedded schemas refer to each other without locations, and may share a namespace", () => {
  const types = [
    embedded('<xs:import namespace="urn:d"/><xs:element name="Ask" xmlns:d="urn:d" type="d:Count"/>'),
    embedded(element("Answer")),
    embedded('<xs:simpleType name="Count"><xs:restriction base="xs:int"/></xs:simpleType>', "urn:d"),
  ].join("");
  expect(contractOf(wsdl({ types })).read('<Ask xmlns="urn:t">7</Ask>').value).toBe(7);
});

test.each([
  ["http://schemas.xmlsoap.org/soap/encoding/", "int", "7", 7],
  ["http://www.w3.org/2005/05/xmlmime", "base64Binary", "AQ==", { value: new Uint8Array([1]) }],
  ["http://xml.apache.org/xml-soap", "DataHandler", "AQ==", new Uint8Array([1])],
])("a type of %s needs no schema", (namespace, type, text, value) => {
  const types = embedded(
    `${element("Ask")}<xs:element name="Answer" xmlns:k="${namespace}" type="k:${type}"/>`,
  );
  expect(
    structuredClone(contractOf(wsdl({ types })).read(`<Answer xmlns="urn:t">${text}</Answer>`).value),
  ).toEqual(value);
});

test("a reference that is not resolved is an error only if a message needs it", () => {
  const broken = `<xs:complexType name="Broken">${sequence(element("a", "", "t:Missing"))}</xs:complexType>`;
  expect(modelOf(answering("xs:int", broken)).roots).toHaveLength(2);
  expect(() => modelOf(answering("t:Broken", broken))).toThrow(
    'main.wsdl:3: the type "Missing" in namespace "urn:t" is not defined',
  );
});

test("a WSDL without a service has its bindings as ports, and one without bindings gives its types", () => {
  expect(servicesIn(wsdl({ services: "" }))).toMatchObject([{ name: "P", ports: { B: { soap: "1.1" } } }]);
  const model = modelOf(wsdl({ services: "", bindings: "" }));
  expect(model.roots.map(({ name }) => name)).toEqual(["Ask", "Answer"]);
  expect(partsLeftOut(model)).toEqual(['The port "P" has no binding that says how to send its messages.']);
});

test("a WSDL that has only types has its global elements as roots", () => {
  expect(modelOf(definitions(`<types>${embedded(ELEMENTS)}</types>`)).roots).toHaveLength(2);
});

test.each([
  ['<description xmlns="http://www.w3.org/ns/wsdl"/>', "main.wsdl:1: this is WSDL 2.0"],
  ["<html/>", 'expected a WSDL, got the root "html"'],
  [wsdl().slice(0, -20), "cut off"],
  [
    wsdl({ operations: operation("Ask", '<input message="t:Nope"/>') }),
    'main.wsdl:6: the message "Nope" in namespace "urn:t" is not defined',
  ],
  [wsdl({ types: "" }), 'main.wsdl:4: the element "Ask" in namespace "urn:t" is not defined'],
  [
    wsdl({ bindings: binding("B", bound("Ask", '<input><soap:body parts="q"/></input>')) }),
    'the message "In" has no part "q"',
  ],
  [wsdl({ types: '<s:schema xmlns:s="http://www.w3.org/1999/XMLSchema"/>' }), "only XSD 1.0 is supported"],
])("damaged WSDL %# is refused with its place", (text, message) => {
  expect(() => modelOf(text)).toThrow(message);
});

test("a WSDL with any one element or attribute removed gives a model or an error with a line", () => {
  const text = wsdl();
  for (const { 0: piece, index } of text.matchAll(/<[^<>]*\/>| [\w:]+="[^"]*"/g)) {
    try {
      expect(contractOf(text.slice(0, index) + text.slice(index + piece.length)).model.roots).not.toEqual([]);
    } catch (error) {
      expect(String(error), piece).toMatch(/^ContractError: main\.wsdl:\d+: /);
    }
  }
});
