import { expect, test } from "vitest";
import { toXsd } from "../../export/xsd/to-xsd.js";
import { contractOf as xsdContractOf, relay } from "../xsd/testing/schemas.js";
import { COLLECTIONS, answerWith, collection, holding } from "./testing/collections.js";
import { answering, contractOf, modelOf } from "./testing/wsdls.js";

test.each(COLLECTIONS)("%s is read, and written back as it came", (_, type, types, content, m) => {
  const document = answerWith(content);
  expect(relay(contractOf(holding(type, types)), document)).toEqual({
    value: { m },
    notices: [],
    written: document,
  });
});

test.each(COLLECTIONS)("the XSD that is exported for %s has the same elements", (_, type, types, content) => {
  const [entry, ...others] = toXsd(modelOf(holding(type, types)));
  const files = {
    "main.xsd": entry.text,
    ...Object.fromEntries(others.map(({ name, text }) => [name, text])),
  };
  expect(xsdContractOf(files).read(answerWith(content), { strict: true }).notices).toEqual([]);
});

test("a collection may be a message's own element", () => {
  const contract = contractOf(answering("t:ArrayOfint", collection("ArrayOfint", "int", "xs:int")));
  const document = '<Answer xmlns="urn:t"><int>1</int><int>2</int></Answer>';
  expect(relay(contract, document)).toEqual({ value: [1, 2], notices: [], written: document });
});
