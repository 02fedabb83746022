import { expect, test } from "vitest";
import {
  contractsFor,
  documentWith,
  imported,
  object,
  ref,
  refusal,
  relayed,
  text,
} from "../openapi/testing/documents.js";

const within = (v: object, more = {}) => ({ Box: object({ v, id: text }), ...more });

test.each<[object, string, string?]>([
  [{ type: "object", additionalProperties: { type: "integer" } }, '{"a":1}', '{"a":"x"}'],
  [{ patternProperties: { "^x-": text }, additionalProperties: false }, '{"x-a":"1"}', '{"x-a":1}'],
  [{ patternProperties: { "^.*$": text } }, '{"a":"1"}', '{"a":1}'],
  [{ type: "object", additionalProperties: true }, '{"a":[1.50]}', "[]"],
  [{ type: "array", items: { type: "array", items: ref("Box") } }, '[[{"v":[]}]]', '[[{"v":1}]]'],
  [{ oneOf: [{ items: text }, { items: { type: "boolean" } }] }, '["a",true]', "[1]"],
  [{ type: "object" }, "[12345678901234567890]"],
  [{}, "null"],
  [{ type: "array" }, '[1,"a"]', "1"],
])("%j takes %s without a warning", (schema, valid, invalid) => {
  const contracts = contractsFor(within(schema));
  expect(relayed(contracts, `{"v":${valid}}`).notices).toEqual([]);
  if (invalid !== undefined) expect(refusal(contracts, `{"v":${invalid}}`)).toBe("invalid");
  expect(imported(documentWith(within(schema))).warnings).toEqual([]);
});

// JSON Schema 2020-12, section 10.3.2.3: an absent additionalProperties allows any value.
test("a key that matches no pattern may hold anything", () => {
  const schemas = within({ patternProperties: { "^x-": text } });
  expect(relayed(contractsFor(schemas), '{"v":{"x-a":"1","other":[2]}}').notices).toEqual([]);
  expect(imported(documentWith(schemas)).warnings).toEqual([expect.stringContaining("matches no pattern")]);
});

test.each<[object, string, string]>([
  [{ oneOf: [text, ref("Box")] }, '{"id":1}', "it may be a string or an object"],
  [{ type: ["array", "string"] }, "[1]", "it may be an array or a string"],
  [{ type: "array", prefixItems: [text, {}] }, '["a",1]', "a tuple cannot be expressed"],
  [{ type: "array", items: [text] }, '["a",1]', "a tuple cannot be expressed"],
  [{ $ref: "https://example.com/a.json#/A" }, "1.0", "never fetches"],
  [{ type: "timestamp" }, "1", '"timestamp" is not a type'],
])("%j is free-form, with a warning that names its place", (schema, token, message) => {
  expect(relayed(contractsFor(within(schema)), `{"v":${token},"id":"1"}`).value).toEqual({
    v: JSON.parse(token),
    id: "1",
  });
  const { warnings } = imported(documentWith(within(schema)));
  expect(warnings).toEqual([expect.stringContaining(message)]);
  expect(warnings[0]).toMatch(/^#\/components\/schemas\/Box\/properties\/v: /);
});

test.each([
  [{ Loop: { type: "array", items: ref("Loop") } }, "[[[]]]"],
  [{ Loop: { additionalProperties: ref("Loop") } }, '{"a":{"b":{}}}'],
  [{ Loop: ref("Loop") }, "1"],
  [{ Loop: { allOf: [ref("Other")] }, Other: { allOf: [ref("Loop")] } }, "1"],
])("recursion without an object ends: %j", (schemas, token) => {
  expect(relayed(contractsFor(within(ref("Loop"), schemas)), `{"v":${token}}`).notices).toEqual([]);
  expect(imported(documentWith(schemas)).warnings[0]).toContain("itself");
});

test("free keys beside members are kept, with a warning", () => {
  const schemas = { Box: object({ id: text }, { additionalProperties: text }) };
  expect(relayed(contractsFor(schemas), '{"id":"1","a":"b"}').notices).toEqual(["unknown-member a"]);
  expect(imported(documentWith(schemas)).warnings[0]).toContain(
    "Box/additionalProperties: an object cannot have both",
  );
});

test("a long chain of types needs no deep call stack", () => {
  const chain = Array.from({ length: 20_000 }, (_, i) => [
    `T${i}`,
    object({ next: ref(`T${(i + 1) % 20_000}`) }),
  ]);
  expect(
    Object.keys(imported(documentWith(Object.fromEntries(chain)), { root: "T0" }).model.types),
  ).toHaveLength(20_000);
});
