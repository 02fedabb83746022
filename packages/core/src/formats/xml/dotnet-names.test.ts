// .NET has the names of XML 1.0's fourth edition, and escapes the letters that only the fifth allows.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractFromModel, defineContract, defineType, field, subtypes, xs } from "../../index.js";
import { FORMATS, JSON_FORMATS, XSI, contractOf, withoutBoilerplate } from "../../testing/contracts.js";
import { checkEverywhere } from "../../testing/positions.js";
import { readAll } from "../../testing/streams.js";

// A name, and what XmlSerializer, DataContractSerializer and DataContractJsonSerializer write for it.
const NAMES = [
  ["Preț", "Pre_x021B_", "Pre_x021B_", "Preț"],
  ["住所１", "住所_xFF11_", "住所_xFF11_", "住所１"],
  ["ｶﾅ", "_xFF76__xFF85_", "_xFF76__xFF85_", "ｶﾅ"],
  ["😀", "_x0001F600_", "_x0001F600_", "😀"],
  ["Order_x0020_Id", "Order_x005F_x0020_Id", "Order_x0020_Id", "Order Id"],
  ["a b_x0041_", "a_x0020_b_x005F_x0041_", "a_x0020_b_x005F_x0041_", "a b_x0041_"],
];

describe.each(NAMES)("the name %s", (name, inXml, inDataContract, inJson) => {
  const contract = contractOf({ [name]: xs.int });
  const value = { [name]: 5 };
  const holding = (element) => `<T><${element}>5</${element}></T>`;

  test("is read and written as each serializer has it", () => {
    for (const [options, document] of [
      [{ escapeNames: "dotnet" }, holding(inXml)],
      [{ format: "datacontract-xml" }, holding(inDataContract)],
      [{ format: "datacontract-json" }, `{"${inJson}":5}`],
      [{ format: "json" }, `{"${name}":5}`],
    ] as const) {
      expect(contract.read(document, { format: "xml", ...options })).toEqual({ value, notices: [] });
      expect(withoutBoilerplate(contract.write(value, options))).toBe(document);
    }
  });

  test("is read escaped as a root, an attribute, an item, a choice and a subtype", async () => {
    const Base = defineType("Base", {});
    const schema = defineType("Holder", {
      a: field(xs.int, { xml: "attribute", name }),
      items: field(z.array(xs.int), { item: name }),
      s: subtypes(Base, [defineType(name, {}, { base: Base })]),
      c: z.array(xs.choice({ [name]: xs.int })),
    });
    // A root is given as an XML name, so an escape in it stays as it is.
    const all = defineContract({ name: "all", root: name.includes("_x") ? inXml : name, schema });
    const expected = { a: 1, items: [2], s: { $type: name }, c: [{ [name]: 3 }] };
    const document = `<N ${XSI} N="1"><items><N>2</N></items><s xsi:type="N"/><N>3</N></N>`.replaceAll(
      "N",
      inXml,
    );
    expect(structuredClone(all.read(document, { strict: true }).value)).toEqual(expected);
    expect(withoutBoilerplate(all.write(expected as never, { escapeNames: "dotnet" }))).toBe(
      withoutBoilerplate(document),
    );
    expect((await readAll(all, [...document], "items", {})).records).toEqual([{ value: 2, notices: [] }]);
  });

  test.each(FORMATS)("comes back from every position in %s", (format) =>
    checkEverywhere(
      { schema: defineType(name, { [name]: z.array(xs.int) }), value: { [name]: [1] }, kind: "element" },
      { format, escapeNames: "dotnet" },
    ),
  );
});

test("xml writes a name that XML allows as it is, and both XML formats read it so", () => {
  const contract = contractOf({ Preț: xs.int });
  expect(contract.write({ Preț: 5 })).toContain("<Preț>5</Preț>");
  for (const format of ["xml", "datacontract-xml"] as const)
    expect(contract.read("<T><Preț>5</Preț></T>", { format }).value).toEqual({ Preț: 5 });
});

test("a member's own name counts for more than the escaped name of another", () => {
  const contract = contractOf({ Pre_x021B_: xs.int, Preț: xs.int });
  const value = { Pre_x021B_: 1, Preț: 2 };
  expect(contract.read(contract.write(value)).value).toEqual(value);
  for (const format of JSON_FORMATS)
    expect(contract.read(contract.write(value, { format }), { format }).value).toEqual(value);
});

test("a name from an XSD is in its XML form already", () => {
  const fromXsd = contractFromModel({ ...contractOf({ Order_x0020_Id: xs.int }).model, formats: ["xml"] });
  expect(fromXsd.write({ Order_x0020_Id: 5 }, { escapeNames: "dotnet" })).toContain("<Order_x0020_Id>");
});

test.each(JSON_FORMATS)("%s reads a key in the escaped and in the plain form", (format) => {
  const contract = contractOf({ Order_x0020_Id: xs.int });
  for (const key of ["Order_x0020_Id", "Order Id"])
    expect(contract.read(`{"${key}":5}`, { format }).value).toEqual({ Order_x0020_Id: 5 });
});
