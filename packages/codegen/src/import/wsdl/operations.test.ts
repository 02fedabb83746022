import { expect, test } from "vitest";
import { partsLeftOut } from "../../services.js";
import { element } from "../xsd/testing/schemas.js";
import {
  ELEMENTS,
  MESSAGES,
  binding,
  bound,
  contractOf,
  embedded,
  modelOf,
  operation,
  servicesIn,
  wsdl,
} from "./testing/wsdls.js";

const operationsIn = (parts: Parameters<typeof wsdl>[0]) => servicesIn(wsdl(parts))[0].operations;

test.each([
  ["the parts that it lists", '<soap:body parts="a"/>', ["Ask"], []],
  ["no part if it lists none", '<soap:body parts=""/>', [], []],
  ["every part by default", "<soap:body/>", ["Ask", "Token"], []],
  ["no part that is a header", '<soap:header message="t:In" part="b"/><soap:body/>', ["Ask"], ["Token"]],
])("a body has %s", (_, input, body, headers) => {
  const { Ask } = operationsIn({
    types: embedded(ELEMENTS + element("Token")),
    messages: MESSAGES.replace(
      '<part name="p" element="t:Ask"/>',
      '<part name="a" element="t:Ask"/><part name="b" element="t:Token"/>',
    ),
    bindings: binding("B", bound("Ask", `<input>${input}</input>`)),
  });
  expect(Ask.request).toMatchObject({ body, headers });
});

test("an operation without an output is one-way", () => {
  expect(
    operationsIn({ operations: operation("Ask", '<input message="t:In"/>') }).Ask.response,
  ).toBeUndefined();
});

test("actions are the stated ones, then the SOAP action, then the default pattern of WS-Addressing Metadata", () => {
  const content = '<input message="t:In"/><output message="t:Out"/><fault name="Bad" message="t:Out"/>';
  const actions = (text: string) => {
    const { request, response, faults } = servicesIn(text)[0].operations.Ask;
    return [request.action, response.action, faults[0].action];
  };
  const text = wsdl({ operations: operation("Ask", content) });
  expect(actions(text)).toEqual(["urn:Ask", "urn:t:P:AskResponse", "urn:t:P:Ask:Fault:Bad"]);
  expect(actions(text.replaceAll('"urn:t"', '"http://t.example/"').replace('"urn:Ask"', '""'))).toEqual(
    ["AskRequest", "AskResponse", "Ask/Fault/Bad"].map((end) => `http://t.example/P/${end}`),
  );
  expect(actions(text.replace('<input message="t:In"', '$& wsam:Action="urn:stated"'))[0]).toBe("urn:stated");
});

test("an overloaded operation goes by the name of its input, as in ASMX", () => {
  const operations = operationsIn({
    operations: operation() + operation("Ask", '<input name="AskAgain" message="t:Out"/>'),
    bindings: binding(
      "B",
      bound() + bound("Ask", '<input name="AskAgain"/>').replace("urn:Ask", "urn:again"),
    ),
  });
  expect(operations).toMatchObject({ Ask: { action: "urn:Ask" }, AskAgain: { action: "urn:again" } });
});

test("an rpc/literal message is an element named after the operation, with an unqualified one for each part", () => {
  const body = '<soap:body use="literal" namespace="urn:rpc"/>';
  const contract = contractOf(
    wsdl({
      types: "",
      messages:
        '<message name="In"><part name="a" type="xs:int"/><part name="b" type="xs:long"/></message><message name="Out"/>',
      bindings: binding("B", bound("Ask", `<input>${body}</input><output>${body}</output>`)).replace(
        "<soap:binding",
        '$& style="rpc"',
      ),
    }),
  );
  expect(contract.model.roots.map(({ name, namespace }) => `${namespace} ${name}`)).toEqual([
    "urn:rpc Ask",
    "urn:rpc AskResponse",
  ]);
  expect(contract.read('<r:Ask xmlns:r="urn:rpc"><a>1</a><b>2</b></r:Ask>').value).toEqual({ a: 1, b: 2n });
});

const SOAP_ARRAY = `<xs:element name="List"><xs:complexType><xs:complexContent>
<xs:restriction xmlns:e="http://schemas.xmlsoap.org/soap/encoding/" base="e:Array"/></xs:complexContent></xs:complexType></xs:element>`;

test.each([
  ["rpc/encoded", "t:In", '<soap:operation style="rpc"/><input><soap:body use="encoded"/></input>'],
  ["document/encoded", "t:In", '<input><soap:body use="encoded"/></input>'],
  [
    "MIME attachments",
    "t:In",
    '<input><multipartRelated xmlns="http://schemas.xmlsoap.org/wsdl/mime/"/></input>',
  ],
  ["MTOM", "t:In", '<wsp:Policy><MTOM xmlns="http://www.w3.org/2007/08/soap12-mtom-policy"/></wsp:Policy>'],
  ["message-level security", "t:In", "<input><wsp:Policy><sp:SignedParts/></wsp:Policy></input>"],
  ["a SOAP-encoded array", "t:List", ""],
  ["a type in place of an element", "t:Typed", ""],
])("an operation that uses %s is left out by name, and the others work", (what, message, content) => {
  const parts = {
    types: embedded(ELEMENTS + SOAP_ARRAY),
    messages: `${MESSAGES}<message name="List"><part name="p" element="t:List"/></message><message name="Typed"><part name="p" type="xs:int"/></message>`,
    operations: operation("Other", `<input message="${message}"/>`),
    bindings: binding("B", bound() + operation("Other", content)),
  };
  expect(() => modelOf(wsdl(parts))).toThrow(`the port "B" uses ${what}`);

  const text = wsdl({ ...parts, operations: operation() + parts.operations });
  const [{ operations, unsupported }] = servicesIn(text);
  expect([Object.keys(operations), Object.keys(unsupported)]).toEqual([["Ask"], ["Other"]]);
  expect(partsLeftOut(modelOf(text))).toEqual([
    expect.stringContaining(`The operation "Other" uses ${what}`),
  ]);
});

test("a fault without an element stays raw, and its operation works", () => {
  const model = modelOf(
    wsdl({
      messages: `${MESSAGES}<message name="F"><part name="text" type="xs:string"/></message>`,
      operations: operation(
        "Ask",
        '<input message="t:In"/><output message="t:Out"/><fault name="F" message="t:F"/>',
      ),
    }),
  );
  expect(partsLeftOut(model)).toEqual([
    'The fault "text" of the operation "Ask" names no element, so it stays raw XML.',
  ]);
});
