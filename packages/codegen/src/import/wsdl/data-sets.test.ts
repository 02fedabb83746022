import { defineContract, defineType, select, xs } from "@leeway/core";
import { expect, test } from "vitest";
import { answering, contractOf, embedded } from "./testing/wsdls.js";

const XSD = "http://www.w3.org/2001/XMLSchema";
const DIFFGRAM = "urn:schemas-microsoft-com:xml-diffgram-v1";

const REPLY =
  `<Answer xmlns="urn:t"><xs:schema xmlns:xs="${XSD}" xmlns="" id="Rates"><xs:element name="Rate" type="xs:decimal"/></xs:schema>` +
  `<diffgr:diffgram xmlns:diffgr="${DIFFGRAM}"><Rates xmlns=""><Rate diffgr:id="Rate1"><Value>1.50</Value></Rate></Rates></diffgr:diffgram></Answer>`;

const rates = defineContract({
  name: "rates",
  root: "Rate",
  schema: defineType("Rate", { Value: xs.decimal, attributes: xs.anyAttribute() }),
});

const SCHEMA_AND_ANY = '<xs:element ref="xs:schema"/><xs:any/>';

test.each([
  ["a DataSet", SCHEMA_AND_ANY, ""],
  [
    "a DataSet beside WCF's stub for xs:schema",
    SCHEMA_AND_ANY,
    embedded('<xs:element name="schema"><xs:complexType/></xs:element>', XSD),
  ],
  [
    "a DataTable",
    `<xs:any minOccurs="0" maxOccurs="unbounded" namespace="${XSD}"/><xs:any namespace="${DIFFGRAM}"/>`,
    "",
  ],
  [
    "a typed DataSet of ASMX",
    '<xs:any namespace="urn:rates"/>',
    embedded('<xs:import namespace="urn:rates" schemaLocation="http://s.invalid/S.asmx?schema=Rates"/>'),
  ],
  [
    "a typed DataSet with its schema",
    '<xs:any namespace="urn:rates"/>',
    embedded(
      '<xs:element name="Rates" xmlns:m="urn:schemas-microsoft-com:xml-msdata" m:IsDataSet="true"/>',
      "urn:rates",
    ),
  ],
])("%s is relayed whole, and its rows are read with a contract", (_, content, others) => {
  const contract = contractOf(
    answering(
      "t:Data",
      `<xs:complexType name="Data"><xs:sequence>${content}</xs:sequence></xs:complexType>`,
      others,
    ),
  );
  const { value, notices } = contract.read(REPLY);
  expect(notices).toEqual([]);
  const written = contract.write(value);
  expect(written).toMatch(
    /<xs:element [^>]*name="Rate" type="xs:decimal"\/>.*<Rate diffgr:id="Rate1"><Value>1.50</,
  );
  expect(contract.read(written).value).toEqual(value);
  const rows = select(Object.values(value) as unknown, "diffgram", "children", "children", "Rate");
  expect(rows.map((row) => rates.read(row as never).value.Value)).toEqual(["1.50"]);
});
