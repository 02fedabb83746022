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
  ["read control.xml --contract text.xsd", /Pass --lenient/],
  ["convert control.json --contract text.xsd --to xml", /Pass --lenient/],
  ["read b.xml --contract v1.xsd --limit depth=0", /--limit depth=N/],
])("%s names the way out by its flag", async (args, advice) => {
  const cwd = scratch({
    "v1.xsd": version("A"),
    "v2.xsd": version("A", "B"),
    "b.xml": '<r xmlns="urn:a"><s>B</s></r>',
    "text.xsd": schema('<xs:element name="r" type="xs:string"/>'),
    "control.xml": "<r>&#x1;</r>",
    "control.json": '"\\u0001"',
    "b.json": '{"s":"B"}',
    "other.xml": '<r xmlns="urn:b"><s>A</s></r>',
  });
  const { code, stderr } = await leeway(args, { cwd });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(advice) });
  const help = await leeway(`${args.split(" ")[0]} --help`);
  for (const flag of stderr.match(/--[a-z-]+/g)!) expect(help.stdout).toContain(`  ${flag} `);
});

test.each([
  ["a schema with a control character", "export control.xsd --to model"],
  ["a schema that is JSON", "export json.xsd --to model"],
  ["a snapshot that is XML", "export xml.json --to model"],
  ["the witness of a changed namespace", "check a.xsd b.xsd --verbose"],
])("%s gets no advice that is meant for a document", async (_, args) => {
  const cwd = scratch({
    "control.xsd": schema('<xs:element name="r" type="xs:string" default="&#x1;"/>'),
    "json.xsd": "{}",
    "xml.json": "<r/>",
    "a.xsd": version("A"),
    "b.xsd": version("A").replaceAll("urn:a", "urn:b"),
  });
  const { code, stdout, stderr } = await leeway(args, { cwd });
  expect(code).not.toBe(0);
  expect(stdout + stderr).not.toMatch(/Pass |withOverrides/);
});
