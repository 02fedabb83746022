import { expect, test } from "vitest";
import { leeway, scratch } from "./testing/leeway.js";
import { enumeration, holder, schema } from "./testing/schemas.js";

const version = (...values: string[]) =>
  schema(enumeration("E", values) + holder("r", '<xs:element name="s" type="E"/>'), "urn:a");

test.each([
  ["convert b.xml --contract v2.xsd --for v1.xsd", /--overrides FILE.*--enum-default/],
  ["convert b.xml --contract v1.xsd --unknown drop", /cannot be written.*--enum-default/],
  ["convert b.xml --contract v1.xsd --to datacontract-json", /--enums text.*--unknown drop/],
  ["read b.xml --contract v1.xsd --format json", /--format xml/],
  ["read b.json --contract v1.xsd --format xml", /--format json/],
  ["read other.xml --contract v1.xsd", /--overrides .*\{ "namespaces": \["urn:b"\] \}/],
  ["read b.xml --contract v1.xsd --limit depth=0", /--limit depth=N/],
])("%s names the way out by its flag", async (args, advice) => {
  const cwd = scratch({
    "v1.xsd": version("A"),
    "v2.xsd": version("A", "B"),
    "b.xml": '<r xmlns="urn:a"><s>B</s></r>',
    "b.json": '{"s":"B"}',
    "other.xml": '<r xmlns="urn:b"><s>A</s></r>',
  });
  expect(await leeway(args, { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(advice) });
});
