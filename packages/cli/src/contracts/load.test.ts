import { defineContract, defineEnum, defineType } from "@leeway/core";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { WITH_HELD, ticket, tickets } from "../testing/tickets.js";

type Files = Record<string, string | Uint8Array>;

function read(args: string, files: Files, stdin = ticket("Held")) {
  return leeway(`read - --contract ${args}`, { cwd: scratch(files), stdin });
}

const knows = tickets({ status: WITH_HELD });
const stale = tickets();
const Status = defineEnum("Status", ["Open", "Held"], { fallback: "Open" });
const { model } = defineContract({
  name: "t",
  root: "Ticket",
  schema: defineType("Ticket", { Status: Status.schema }),
});
const built = JSON.stringify({
  type: "module",
  exports: { ".": { types: "./x.d.ts", default: "./dist/main.js" } },
});
const other =
  'export const notes = defineContract({ name: "notes", root: "Note", schema: z.object({ Text: z.string() }) });\n';
const twin =
  'export const twin = tickets.withOverrides({ enums: { Status: { members: { Open: { wire: "O" } } } } });\n';
const commonJs = `const { contractFromModel } = require("@leeway/core"); module.exports = contractFromModel(${JSON.stringify(model)});`;

test.each<[string, string, Files]>([
  ["a module with nothing installed", "c.ts", { "c.ts": knows }],
  ["a module that imports leeway", "c.ts", { "c.ts": tickets({ status: WITH_HELD, library: "leeway" }) }],
  ["an ES module", "c.mjs", { "c.mjs": knows }],
  ["a CommonJS module", "c.cjs", { "c.cjs": commonJs }],
  [
    "a module that exports another's",
    "a.ts",
    { "a.ts": 'export { tickets as default } from "./c.js";', "c.ts": knows },
  ],
  ["a named export", "c.ts#tickets", { "c.ts": knows + twin }],
  ["the default export", "c.ts", { "c.ts": `${knows + twin}export default tickets;` }],
  ["the contract with the document's root", "c.ts", { "c.ts": `${knows + other}export default notes;` }],
  ["a file with # in its name", "a#b/c.ts", { "a#b/c.ts": knows }],
  ["a snapshot", "c.json", { "c.json": JSON.stringify(model) }],
  ["a snapshot in UTF-16", "c.json", { "c.json": Buffer.from(`\ufeff${JSON.stringify(model)}`, "utf16le") }],
  ["a generated folder", "p", { "p/index.ts": knows }],
  ["a built package", "p", { "p/package.json": built, "p/dist/main.js": knows }],
  [
    "a package's source, not its stale build",
    "p",
    { "p/package.json": built, "p/dist/main.js": stale, "p/src/main.ts": knows },
  ],
  [
    "what a manifest names",
    "p",
    { "p/package.json": '{"leeway":{"contract":"c.ts#tickets"}}', "p/c.ts": knows + twin },
  ],
  [
    "an installed package",
    "@shop/t",
    { "node_modules/@shop/t/package.json": built, "node_modules/@shop/t/dist/main.js": knows },
  ],
])("loads %s", async (_name, contract, files) => {
  expect(await read(contract, files)).toEqual({ code: 0, stdout: '{\n  "Status": "Held"\n}\n', stderr: "" });
});

test("--root picks among a module's contracts where the document cannot", async () => {
  expect((await read("c.ts --root Note", { "c.ts": knows + other }, '{"Text":"a"}')).code).toBe(0);
  const { code, stderr } = await read("c.ts", { "c.ts": knows + other }, '{"Text":"a"}');
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("c.ts#") });
});

test.each<[string, Files, string]>([
  ["gone.xsd", {}, "no such file"],
  ["@shop/gone", {}, "installed package"],
  ["c.txt", { "c.txt": "" }, "this is not a contract; give an XSD, a WSDL"],
  ["p", { "p/README.md": "" }, "this folder has no"],
  ["p", { "p/package.json": '{"leeway":{"contract":"c.ts"}}' }, "names c.ts, which does not exist"],
  ["c.ts", { "c.ts": 'throw new Error("no database");' }, "cannot be loaded: no database"],
  ["c.ts", { "c.ts": "export const = ;" }, "cannot be loaded"],
  ["c.ts", { "c.ts": 'import "gone";' }, "Cannot find module 'gone'"],
  ["c.ts", { "c.ts": "export const a = 1;" }, "exports no contract"],
  ["c.ts", { "c.ts": tickets({ policy: 'fallback: "Gone"' }) }, "Gone"],
  ["c.ts#Status", { "c.ts": knows }, "the module exports tickets"],
  ["c.ts --root Note", { "c.ts": knows }, 'no root "Note"'],
  ["c.json", { "c.json": "{}" }, "not a Leeway model"],
  ["c.json", { "c.json": "{" }, "not JSON"],
  ["c.xsd", { "c.xsd": "<schema" }, "c.xsd:1: error: "],
])("%s that cannot be loaded exits with 2: %j", async (contract, files, message) => {
  const { code, stdout, stderr } = await read(contract, files);
  expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

const roots = (namespace: string) =>
  `${knows}export default tickets;
  export const notes = defineContract({ name: "tickets", version: "1.0.0", root: "Note", namespace: "${namespace}", schema: defineType("Note", { Text: z.string() }) });`;

test("the roots of one contract are described together", async () => {
  const { stdout } = await leeway("export c.ts --to model", { cwd: scratch({ "c.ts": roots("") }) });
  expect(JSON.parse(stdout).roots).toMatchObject([{ name: "Ticket" }, { name: "Note" }]);
});

test("--for finds the older root in another namespace", async () => {
  const cwd = scratch({ "v1.ts": roots("urn:v1"), "v2.ts": roots("urn:v2") });
  const stdin = '<!-- <Ticket> --><n:Note xmlns:n="urn:v2"><n:Text>a</n:Text></n:Note>';
  const { stdout } = await leeway("convert - --contract v2.ts --for v1.ts", { cwd, stdin });
  expect(stdout).toContain('<Note xmlns="urn:v1"><Text>a</Text></Note>');
});
