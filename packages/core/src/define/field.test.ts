// The options that bind one .NET serializer and leave the others alone.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, downgrade, field, xs } from "../index.js";
import { FORMATS, contractOf, errorOf, withoutBoilerplate } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";

/** The names of the members in each format, in the order of FORMATS. */
function namesIn(shape, value, options = {}) {
  const contract = contractOf(shape);
  return FORMATS.map((format) => {
    const written = withoutBoilerplate(contract.write(value, { format, ...options }));
    expect(contract.read(written, { format, ...options })).toEqual({ value, notices: [] });
    return written.match(/(?<=<)(?!T\b)[\w:]+|[\w:]+(?=":|=")/g)!.join(" ");
  });
}

test.each([
  [{ xmlOrder: 1 }, { xmlOrder: 2 }, "C A", "A C"],
  [{ dataContract: { order: 1 } }, { dataContract: { order: 2 } }, "A C", "C A"],
  [{ order: 1 }, { order: 2 }, "C A", "C A"],
  [{ xmlOrder: 1, dataContract: { order: 2 } }, { xmlOrder: 2, dataContract: { order: 1 } }, "C A", "A C"],
])(
  "%j and %j give the order %s in xml, and %s in the DataContract formats",
  (c, a, inXml, inDataContract) => {
    const [xml, , dataContractXml, dataContractJson] = namesIn(
      { A: field(xs.int, a), C: field(xs.int, c) },
      { A: 1, C: 2 },
    );
    expect([xml, dataContractXml, dataContractJson]).toEqual([inXml, inDataContract, inDataContract]);
  },
);

test.each(["order", "xmlOrder"])("%s places a choice among the elements", (option) => {
  const contract = contractOf({
    Last: field(xs.int, { [option]: 3 }),
    Items: field(z.array(xs.choice({ a: xs.int, b: xs.int })), { [option]: 2 }),
    First: field(xs.int, { [option]: 1 }),
  });
  expect(contract.write({ Last: 3, Items: [{ b: 2 }], First: 1 })).toContain(
    "<First>1</First><b>2</b><Last>3</Last>",
  );
});

test("json.name is the key in json alone, under any naming policy", () => {
  const shape = { OrderId: field(xs.int, { json: { name: "Ref" } }) };
  expect(namesIn(shape, { OrderId: 1 })).toEqual(["OrderId", "Ref", "OrderId", "OrderId"]);
  expect(namesIn(shape, { OrderId: 1 }, { keys: "camelCase" })[1]).toBe("Ref");
});

test("xmlName is the name in xml alone, and may be xml:lang", () => {
  expect(namesIn({ Id: field(xs.int, { xmlName: "ref" }) }, { Id: 1 })).toEqual(["ref", "Id", "Id", "Id"]);
  const Lang = field(z.string(), { xml: "attribute", xmlName: "xml:lang" });
  expect(namesIn({ Lang }, { Lang: "en" })).toEqual(["xml:lang", "Lang", "Lang", "Lang"]);
  expect(namesIn({ Lang }, { Lang: "en" }, { keys: "camelCase" })[1]).toBe("lang");
});

test("a naming policy changes the name beside an xmlName as it does any other", () => {
  const shape = { id: field(xs.int, { name: "OrderId", xmlName: "ref" }) };
  expect(namesIn(shape, { id: 1 }, { keys: "snake_case" })[1]).toBe("order_id");
});

describe("a type with all of these options", () => {
  const schema = defineType("All", {
    Lang: field(z.string(), { xml: "attribute", xmlName: "xml:lang" }),
    A: field(xs.int, { xmlOrder: 2, json: { name: "a-1" }, dataContract: { order: 1 } }),
    B: field(xs.int, { xmlOrder: 1, xmlName: "b", dataContract: { order: 2 } }),
  });
  const value = { Lang: "en", A: 1, B: 2 };

  test.each(FORMATS)("comes back from every position in %s", (format) =>
    checkEverywhere({ schema, value, kind: "element" }, { format }),
  );

  test("is downgraded to a version without one member", () => {
    const older = contractOf({ v: defineType("All", { Lang: schema.shape.Lang, B: schema.shape.B }) });
    expect(downgrade({ v: value }, { from: contractOf({ v: schema }), to: older }).value).toEqual({
      v: { Lang: "en", B: 2 },
    });
  });
});

test.each([
  ["two members with one json.name", { A: field(xs.int, { json: { name: "B" } }), B: xs.int }],
  ["two members with one xmlName", { A: field(xs.int, { xmlName: "B" }), B: xs.int }],
  ["an empty xmlName", { A: field(xs.int, { xmlName: "" }) }],
  ["a misspelled option in json", { A: field(xs.int, { json: { nmae: "a" } as never }) }],
  ["a collection's name on a scalar", { A: field(xs.int, { dataContract: { collection: "Tags" } }) }],
])("%s is a mistake in the definition", (_, shape) => {
  expect(errorOf(() => contractOf(shape)).issues[0].code).toBe("definition");
});
