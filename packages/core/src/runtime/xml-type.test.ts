import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, field, plain, xs } from "../index.js";
import { FORMATS, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";
import { Status } from "../testing/versions.js";

// Each text is what XmlSerializer writes for the DataType.
describe.each([
  ["hexBinary", xs.base64Binary, Uint8Array.of(0xde, 0xad, 0, 1), "DEAD0001"],
  ["date", xs.dateTime, "2020-01-02T00:00:00", "2020-01-02"],
  ["date", z.date(), new Date("2020-01-02T00:00:00Z"), "2020-01-02"],
  ["time", xs.dateTime, "0001-01-01T03:04:05.0000000-03:30", "03:04:05.0000000-03:30"],
  ["positiveInteger", z.string(), "007", "007"],
  ["hexBinary", z.string(), "dead", "dead"],
] as const)("the dataType %s, case %#", (dataType, plain, value, text) => {
  const v = field(plain, { dataType });

  test("gives the text of an element, an attribute and an item in xml", () => {
    const contract = contractOf({
      a: field(v, { xml: "attribute" }),
      v: v.optional(),
      i: field(z.array(plain), { dataType }),
    });
    const document = `<T a="${text}"><v>${text}</v><i>${text}</i></T>`;
    expect(contract.read(document).value).toEqual({ a: value, v: value, i: [value] });
    expect(contract.write({ a: value, v: value, i: [value] } as never)).toContain(document);
  });

  test("changes nothing in the other formats", () => {
    for (const format of FORMATS.slice(1))
      expect(contractOf({ v }).write({ v: value }, { format })).toBe(
        contractOf({ v: plain }).write({ v: value } as never, { format }),
      );
  });

  test("holds in every position", () => checkEverywhere({ schema: v, value }, { format: "xml" }));
});

test("a date is written without its time or offset, unless it came with the offset", () => {
  const contract = contractOf({ v: field(xs.dateTime, { dataType: "date" }) });
  expect(contract.write({ v: "2020-01-02T23:04:05-03:30" })).toContain("<v>2020-01-02</v>");
  const { value } = contract.read("<T><v>2020-01-02+02:00</v></T>");
  expect(contract.write(value)).toContain("<v>2020-01-02+02:00</v>");
  expect(contract.write(value, { format: "json" })).toBe('{"v":"2020-01-02T00:00:00+02:00"}');
  expect(contract.write(value, { format: "datacontract-xml" })).toContain("<v>2020-01-02T00:00:00+02:00</v>");
});

test("a default and a fixed value are those of the member's own type", () => {
  const contract = contractOf({
    v: field(xs.base64Binary.default(Uint8Array.of(255)), { dataType: "hexBinary", xml: "attribute" }),
  });
  expect(plain(contract.read("<T/>").value)).toEqual({ v: Uint8Array.of(255) });
  expect(relayed(contract, '<T v="FF"/>')).toBe('<T v="FF"/>');
});

test.each([
  ["hexBinary", xs.base64Binary, "3q0="],
  ["date", xs.dateTime, "2020-01-02T03:04:05"],
  ["time", xs.dateTime, "25:00:00"],
] as const)("text that is no %s is refused", (dataType, schema, text) => {
  const { issues } = errorOf(() =>
    contractOf({ v: field(schema, { dataType }) }).read(`<T><v>${text}</v></T>`),
  );
  expect(issues).toMatchObject([{ code: "invalid", path: ["v"], message: expect.stringContaining(text) }]);
});

test.each([
  ["an int as a date", xs.int, "date"],
  ["bytes as a time", xs.base64Binary, "time"],
  ["an enum", Status.schema, "string"],
  ["an object", defineType("O", {}), "string"],
  ["a name that is no scalar's", z.string(), "datetime"],
])("a dataType cannot be given for %s", (_, schema, dataType) => {
  expect(errorOf(() => contractOf({ v: field(schema, { dataType: dataType as never }) })).message).toContain(
    "dataType",
  );
});
