import * as core from "@leeway/core";
import ts from "typescript";
import { expect, test } from "vitest";
import * as z from "zod";
import { COLLECTIONS, answerWith, collection, holding } from "../../import/wsdl/testing/collections.js";
import {
  ELEMENTS,
  MESSAGES,
  answering,
  binding,
  bound,
  embedded,
  modelOf,
  operation,
  service,
  wsdl,
} from "../../import/wsdl/testing/wsdls.js";
import { element, enumeration } from "../../import/xsd/testing/schemas.js";
import { generateTypeScript } from "./generate-typescript.js";

function load(model: core.Model) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const exports: Record<string, any> = {};
  const { outputText } = ts.transpileModule(generateTypeScript(model), { compilerOptions });
  new Function("exports", "require", outputText)(
    exports,
    (name: string) => ({ zod: z, "@leeway/core": core })[name],
  );
  return exports;
}

test("the description has the module's contracts, and the actions of WS-Addressing only if a port uses it", () => {
  const parts = {
    types: embedded(ELEMENTS + element("Token") + element("Problem")),
    messages: `${MESSAGES}<message name="Two"><part name="a" element="t:Ask"/><part name="b" element="t:Answer"/><part name="h" element="t:Token"/></message><message name="F"><part name="f" element="t:Problem"/></message>`,
    operations:
      operation("Ask", '<input message="t:In"/><output message="t:Out"/><fault name="F" message="t:F"/>') +
      operation("Tell", '<input message="t:Two"/>') +
      operation("Lost"),
  };
  const operations = bound() + bound("Tell", '<input><soap:header message="t:Two" part="h"/></input>');
  const plain = load(modelOf(wsdl({ ...parts, bindings: binding("B", operations) })));
  expect(plain.sService).toEqual({
    name: "S",
    ports: { B: { soap: "1.1" } },
    operations: {
      Ask: {
        action: "urn:Ask",
        request: { body: plain.askContract },
        response: { body: plain.answerContract },
        faults: { Problem: { detail: plain.problemContract } },
      },
      Tell: {
        action: "urn:Tell",
        request: {
          parts: { a: plain.askContract, b: plain.answerContract },
          headers: { Token: plain.tokenContract },
        },
      },
    },
    unsupported: { Lost: 'is missing from the binding "B"' },
  });
  const { sService } = load(
    modelOf(
      wsdl({ ...parts, bindings: binding("B", operations, "<wsp:Policy><wsam:Addressing/></wsp:Policy>") }),
    ),
  );
  expect(sService.operations.Ask).toMatchObject({
    response: { action: "urn:t:P:AskResponse" },
    faults: { Problem: { action: "urn:t:P:Ask:Fault:F" } },
  });
});

test("names and documentation from the WSDL stay text", () => {
  const text = wsdl({
    operations: operation(
      "__proto__",
      '<documentation>*/ throw 1; /*</documentation><input message="t:In"/>',
    ),
    bindings: binding("B", bound("__proto__").replace("urn:__proto__", "&quot;}`${1}")),
    services: service("B").replace('"S"', '"3 &quot;d"'),
  });
  expect(Object.entries(load(modelOf(text))._3DService.operations)).toMatchObject([
    ["__proto__", { action: '"}`${1}' }],
  ]);
});

test("overrides keep the description and the plain names", () => {
  const contract = core.contractFromModel(modelOf(answering("t:Error", enumeration("Error", ["a"]))));
  const exports = load(contract.withOverrides({ enums: { Error: { fallback: "a" } } }).model);
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(["ErrorType", "sService"]));
});

test.each(COLLECTIONS)(
  "the generated contract for %s reads and writes the same document",
  (_, type, types, content, m) => {
    const { answerContract } = load(modelOf(holding(type, types)));
    const { value } = answerContract.read(answerWith(content), { strict: true });
    expect(value).toEqual({ m });
    expect(answerContract.write(value)).toContain(answerWith(content));
  },
);

test("a root that is a collection keeps the name of its items", () => {
  const { answerContract } = load(
    modelOf(answering("t:ArrayOfint", collection("ArrayOfint", "n", "xs:int"))),
  );
  expect(answerContract.write([1])).toContain('<Answer xmlns="urn:t"><n>1</n></Answer>');
});
