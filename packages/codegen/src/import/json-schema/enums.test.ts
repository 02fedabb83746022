import { expect, test } from "vitest";
import {
  contractsFor,
  documentWith,
  imported,
  object,
  ref,
  refusal,
  relayed,
} from "../openapi/testing/documents.js";

const holding = (E: object, options = {}) => contractsFor({ Box: object({ v: ref("E") }), E }, options);
const strings = { type: "string", enum: ["Created", "in-transit"], "x-enumNames": ["Created", "InTransit"] };
const numbers = { type: "integer", enum: [1, 5] };
const handling = { type: "string", enum: ["None", "Fragile", "Cool", "Signature"] };
const bits = { type: "integer", enum: [0, 1, 2, 4], "x-enumNames": handling.enum };

test.each<[object, string, unknown, string[]]>([
  [strings, '"in-transit"', "in-transit", []],
  [strings, '"held"', "Unknown", ["unknown-enum held"]],
  [strings, "1", "Unknown", ["unknown-enum 1"]],
  [strings, "null", undefined, []],
  [{ enum: ["Unknown", ""] }, '"x"', "Unrecognized", ["unknown-enum x"]],
  [{ type: "string", enum: [200, true] }, '"200"', "200", []],
  [{ type: "string", "x-extensible-enum": ["a", { value: "b" }] }, '"b"', "b", []],
  [{ type: "string", "x-extensible-enum": ["a"] }, '"c"', "Unknown", ["unknown-enum c"]],
  [{ oneOf: [{ const: "a" }, { const: "b" }] }, '"c"', "Unknown", ["unknown-enum c"]],
  [{ anyOf: [{ enum: ["a"] }, { type: "string" }] }, '"c"', "c", []],
  [numbers, "5", "5", []],
  [numbers, "7", "Unknown", ["unknown-enum 7"]],
  [numbers, '"held"', "Unknown", ["unknown-enum held"]],
  [{ ...numbers, "x-enumNames": ["Created", "InTransit"] }, "5", "InTransit", []],
  [{ ...numbers, "x-enum-varnames": ["Created", "InTransit"] }, "5", "InTransit", []],
  [{ ...numbers, "x-ms-enum": { values: [{ value: 5, name: "InTransit" }] } }, "5", "InTransit", []],
  [
    { type: "integer", enum: ["1", "5"], "x-enum-values": [{ numericValue: "5", identifier: "InTransit" }] },
    "5",
    "InTransit",
    [],
  ],
  [
    {
      oneOf: [
        { const: 1, title: "Created" },
        { const: 5, title: "InTransit" },
      ],
    },
    "5",
    "InTransit",
    [],
  ],
  [handling, '"Fragile, Signature"', "Unknown", ["unknown-enum Fragile, Signature"]],
  [{ type: "number", enum: [1, 5], "x-enum-varnames": ["Created", "InTransit"] }, "5", "InTransit", []],
  [handling, "13", "Unknown", ["unknown-enum 13"]],
  [
    { ...handling, "x-enumFlags": true },
    '"Fragile, Signature, Hazardous"',
    ["Fragile", "Signature"],
    ["unknown-flag Hazardous"],
  ],
  [{ ...handling, "x-enumFlags": true }, '"None"', [], []],
  [{ ...handling, "x-enumFlags": true }, "5", [], ["unknown-flag 5"]],
  [{ ...bits, "x-enumFlags": true }, "13", ["Fragile", "Signature"], ["unknown-flag 13"]],
  [{ ...bits, "x-enum-is-bitmask": true }, "0", [], []],
  [{ ...bits, "x-enum-is-bitmask": true }, '"13"', ["Fragile", "Signature"], ["unknown-flag 13"]],
])("%j reads %s", (schema, token, v, notices) => {
  expect(relayed(holding(schema), `{"v":${token}}`)).toEqual({ value: { v }, notices });
});

test.each([strings, numbers])("null is an unknown value of %j where it cannot mean absent", (E) => {
  const contracts = contractsFor({
    Box: object({ v: ref("E"), list: { items: ref("E") } }, { required: ["v"] }),
    E,
  });
  expect(relayed(contracts, '{"v":null,"list":[null]}')).toEqual({
    value: { v: "Unknown", list: ["Unknown"] },
    notices: ["unknown-enum null", "unknown-enum null"],
  });
  const [contract] = contracts;
  const { value } = contract.read('{"v":null}');
  expect(contract.write({ ...value })).toBe('{"v":null}');
  expect(() => contract.write(value, { format: "xml" })).toThrow("unknown value null");
});

test("one document may have enums as text and as numbers", () => {
  const contracts = contractsFor({ Box: object({ a: strings, b: numbers }) });
  for (const contract of contracts) {
    expect(contract.write({ a: "in-transit", b: "5" })).toBe('{"a":"in-transit","b":5}');
    expect(contract.write(contract.read('{"b":"5"}').value)).toBe('{"b":"5"}');
    expect(() => contract.write({ a: "Unknown" })).toThrow("reader-only");
  }
});

test.each([
  [handling, '"Fragile, Signature"', ["Fragile", "Signature"]],
  [bits, "5", ["Fragile", "Signature"]],
])("an override declares %j to be flags", (schema, token, v) => {
  const contracts = holding(schema).map((contract) =>
    contract.withOverrides({ enums: { E: { flags: true } } }),
  );
  expect(relayed(contracts, `{"v":${token}}`)).toEqual({ value: { v }, notices: [] });
});

test("an override can also give the numbers of flags that the document has as text", () => {
  const members = { None: { value: 0 }, Fragile: { value: 4 }, Cool: { value: 1 }, Signature: { value: 8 } };
  const contract = holding(handling)[0].withOverrides({ enums: { E: { flags: true, members } } });
  expect(contract.read('{"v":12}').value).toEqual({ v: ["Fragile", "Signature"] });
});

test("flags whose numbers are unknown cannot be added to a number", () => {
  const [contract] = holding({ ...handling, "x-enumFlags": true });
  expect(() => contract.write({ ...contract.read('{"v":8}').value, v: ["Cool"] })).toThrow(
    "unknown flag bits 8",
  );
});

test("the options choose what an unknown value reads as", () => {
  expect(relayed(holding(strings, { unknown: "null" }), '{"v":"x"}').value).toEqual({ v: null });
  expect(relayed(holding(strings, { defaults: { E: "Created" } }), '{"v":"x"}').value).toEqual({
    v: "Created",
  });
  expect(refusal(holding(strings, { unknown: "strict" }), '{"v":"x"}')).toBe("unknown-enum");
});

test("an enum is one type however it is referred to, and an inline one is named after its place", () => {
  const { model } = imported(
    documentWith({
      Box: object({
        a: { allOf: [ref("E")], enum: [1, 5] },
        b: { type: "integer", "x-enum-reference": { $ref: "#/definitions/E" } },
        sort_orders: { type: "array", items: { enum: ["up"] } },
        c: { enum: ["x"], "x-ms-enum": { name: "Tier" } },
        d: { enum: ["x"], "x-ms-enum": { name: "Tier" } },
      }),
      E: numbers,
    }),
  );
  expect(Object.keys(model.types).sort()).toEqual(["Box", "BoxSortOrdersItem", "E", "Tier"]);
});
