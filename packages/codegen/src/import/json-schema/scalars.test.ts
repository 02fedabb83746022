import { expect, test } from "vitest";
import {
  contractsFor,
  documentWith,
  imported,
  object,
  refusal,
  relayed,
} from "../openapi/testing/documents.js";

const holding = (schema: object) => contractsFor({ Box: object({ v: schema }) });
const [int64, double] = [
  { type: "integer", format: "int64" },
  { type: "number", format: "double" },
];
const dateTime = { type: "string", format: "date-time" };
const bytes = { type: "string", format: "byte" };

test.each<[object, string, unknown]>([
  [int64, "9007199254740993", 9007199254740993n],
  [int64, '"9007199254740993"', 9007199254740993n],
  [{ type: ["integer", "string"], format: "int32", pattern: "^-?(?:0|[1-9]\\d*)$" }, '"7"', 7],
  [{ type: "integer" }, "7", 7],
  [{ type: "integer" }, "7.0", 7],
  [{ type: "integer", format: "uint32" }, "4294967295", 4294967295],
  [{ type: "string", format: "int64" }, '"007"', "007"],
  [double, "1.25", 1.25],
  [double, "19.90", 19.9],
  [double, "0.00001", 0.00001],
  [double, "1e3", 1000],
  [double, "-0.0", -0],
  [double, '"1.5"', 1.5],
  [double, '"NaN"', NaN],
  [double, "12345678901234567.890", 12345678901234568],
  [{ type: "number", format: "decimal" }, "19.90", "19.90"],
  [dateTime, '"2025-06-03T10:00:00.1234567"', "2025-06-03T10:00:00.1234567"],
  [dateTime, '"2025-06-03t10:00:00z"', "2025-06-03T10:00:00Z"],
  [dateTime, '"2025-06-03"', "2025-06-03T00:00:00"],
  [dateTime, '"/Date(1573755038314)/"', "2019-11-14T18:10:38.314Z"],
  [{ type: "string", format: "duration" }, '"1.02:00:00"', "1.02:00:00"],
  [{ type: "string", format: "duration" }, '"P1DT2H"', "P1DT2H"],
  [
    { type: "string", format: "uuid" },
    '"0f8fad5bd9cb469fa16570867728950e"',
    "0f8fad5bd9cb469fa16570867728950e",
  ],
  [bytes, '"AQID"', new Uint8Array([1, 2, 3])],
  [bytes, '"-_8"', new Uint8Array([251, 255])],
  [{ type: ["string", "number", "boolean"] }, "1.50", 1.5],
  [{ type: ["string", "number", "boolean"] }, '"1.50"', "1.50"],
  [{ anyOf: [{ type: "integer" }, { type: "boolean" }] }, "true", true],
  [{ enum: [0.5, 1.5] }, "2.5", 2.5],
])("%j reads %s and writes it back as it came", (schema, token, value) => {
  expect(relayed(holding(schema), `{"v":${token}}`)).toEqual({ value: { v: value }, notices: [] });
});

test("an integer without a format that a number cannot hold gives a notice, and keeps its digits", () => {
  const contracts = holding({ type: "integer" });
  expect(relayed(contracts, '{"v":9007199254740993}').notices).toEqual(["coerced 9007199254740993"]);
  expect(contracts[0].safeRead('{"v":9007199254740993}', { strict: true }).success).toBe(false);
});

test("digits survive a spread, and an edit is written in the usual form", () => {
  const [contract] = contractsFor({ Box: object({ price: double, id: int64, data: bytes }) });
  const { value } = contract.read('{"price":12345678901234567.890,"id":"1","data":"-_8"}');
  value.data[0] = 0;
  expect(contract.write({ ...value, id: 2n })).toBe('{"price":12345678901234567.890,"id":2,"data":"AP8="}');
  expect(contract.write({ ...value, price: 1.5 })).toContain('"price":1.5,');
});

test("a form that was edited in a stored row is not written", () => {
  const [contract] = holding(int64);
  const row = JSON.stringify(contract.toStored(contract.read('{"v":"1"}').value));
  for (const forged of ['\\"2\\"', '1,\\"admin\\":true']) {
    expect(row).toContain('\\"1\\"');
    expect(contract.write(contract.fromStored(JSON.parse(row.replace('\\"1\\"', forged))).value)).toBe(
      '{"v":1}',
    );
  }
});

test.each<[object, string, string]>([
  [{ type: "integer", format: "int32" }, "2147483647", "2147483648"],
  [{ type: "integer", minimum: 1 }, "1", "0"],
  [{ type: "integer", minimum: 1, exclusiveMinimum: true }, "2", "1"],
  [{ type: "number", exclusiveMaximum: 1 }, "0.5", "1"],
  [
    {
      allOf: [
        { type: "string", maxLength: 3 },
        { maxLength: 5, minLength: 1 },
      ],
    },
    '"abc"',
    '"abcd"',
  ],
  [{ type: "string", pattern: "^\\p{Lu}+$" }, '"ÅS"', '"ås"'],
  [{ type: "string", pattern: "a\\-/" }, '"xa-/x"', '"a"'],
  [{ type: "array", items: {}, maxItems: 1 }, "[1]", "[1,2]"],
  [dateTime, '"2025-06-03T10:00:00Z"', '"yesterday"'],
])("%j takes %s and refuses %s", (schema, valid, invalid) => {
  const contracts = holding(schema);
  expect(relayed(contracts, `{"v":${valid}}`).notices).toEqual([]);
  expect(refusal(contracts, `{"v":${invalid}}`)).toBe("invalid");
});

test.each([
  { type: "string", nullable: true },
  { type: "string", "x-nullable": true },
  { type: ["null", "string"] },
  { oneOf: [{ type: "null" }, { type: "string" }] },
  { anyOf: [{ type: "string" }, { enum: [null] }] },
  { allOf: [{ type: "string" }], nullable: true },
  { enum: ["a", null] },
])("%j is nullable", (schema) => {
  const contracts = contractsFor({ Box: object({ v: schema }, { required: ["v"] }) });
  expect(relayed(contracts, '{"v":null}').value).toEqual({ v: null });
  expect(relayed(contracts, '{"v":"a"}').value).toEqual({ v: "a" });
});

test.each(["(?i)abc", "\\Aabc\\z", "/^abc$/i"])(
  "the pattern %s of another dialect gives a warning, and is not checked",
  (pattern) => {
    const { model, warnings } = imported(documentWith({ Code: { type: "string", pattern } }));
    expect(model.roots[0].type).toEqual({ kind: "scalar", type: "string" });
    expect(warnings).toEqual([expect.stringMatching(/^#\/components\/schemas\/Code: the pattern/)]);
  },
);
