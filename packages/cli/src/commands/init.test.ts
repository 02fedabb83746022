import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTree } from "../init/file-tree.js";
import { REPOSITORY, leeway, scratch, writeFiles } from "../testing/leeway.js";
import { enumeration, holder, schema } from "../testing/schemas.js";

const INIT = "init w --package @shop/tickets-v1";
const PACKAGE = "w/packages/tickets-v1";
const REMOTE = "https://example.invalid/v1/codes.xsd";

const ticket = holder("Ticket", '<xs:element name="Status" type="c:Status" xmlns:c="urn:codes"/>');
const importing = (location?: string) =>
  schema(`<xs:import namespace="urn:codes" ${location ? `schemaLocation="${location}"` : ""}/>${ticket}`);
const codes = (...values: string[]) => schema(enumeration("Status", values), "urn:codes");
const manifestIn = (...folder: string[]) => JSON.parse(readFileSync(join(...folder, "package.json"), "utf8"));
const pathsIn = (...folder: string[]) => readTree(join(...folder)).map(([path]) => path);

/** Runs the package's own `generate` script. */
function generate(folder: string, ...more: string[]) {
  const words = manifestIn(folder).scripts.generate.match(/"[^"]*"|\S+/g);
  return leeway([...words.slice(1).map((word) => word.replaceAll('"', "")), ...more], { cwd: folder });
}

test.each([
  ["@shop/tickets-v1", "1.0.0"],
  ["tickets", "1.0.0"],
  ["tickets-v3", "3.0.0"],
])("the example %s starts unreleased at %s, beside the files that are there", async (name, version) => {
  const cwd = scratch({ "notes.txt": "Mine." });
  expect(await leeway(`init . --package ${name}`, { cwd })).toMatchObject({ code: 0, stderr: "" });
  expect((await leeway("release-check", { cwd })).stdout).toContain(`${name} ${version}: unreleased`);
  expect(pathsIn(cwd)).toEqual(expect.arrayContaining(["notes.txt", ".github/workflows/contracts.yml"]));
});

test("the workspace holds the running Leeway in tarballs that tar reads, and no path of this machine", async () => {
  const cwd = scratch();
  await leeway(INIT, { cwd });
  const { devDependencies } = manifestIn(cwd, "w");
  for (const name of ["cli", "core", "codegen", "compat"]) {
    const tarball = devDependencies[`@leeway/${name}`].replace(/^file:/, "w/");
    const extract = (file: string) =>
      execFileSync("tar", ["-xzOf", tarball, `package/${file}`], { cwd, encoding: "utf8" });
    expect(JSON.parse(extract("package.json")).version).toBe(
      manifestIn(REPOSITORY, "packages", name).version,
    );
    expect(extract("LICENSE")).toBe(readFileSync(join(REPOSITORY, "packages", name, "LICENSE"), "utf8"));
  }
  const leaking = readTree(cwd).filter(
    ([, content]) => content.includes(REPOSITORY) || content.includes(cwd),
  );
  expect(leaking).toEqual([]);
});

test.each([
  ["by a path", "../b c/codes.xsd", "b c/codes.xsd", ["a/main.xsd", "b c/codes.xsd"]],
  ["by its file name", REMOTE, "a/saved/codes.xsd", ["main.xsd", "saved/codes.xsd"]],
  ["by its namespace", undefined, "a/other.xsd", ["main.xsd", "other.xsd"]],
])(
  "--from copies the schema and a file that is found %s, and nothing else",
  async (_how, location, file, copied) => {
    const cwd = scratch({
      "a/main.xsd": importing(location),
      [file]: codes("Open"),
      "a/unrelated.xsd": schema("", "urn:other"),
      "a/notes.txt": "",
    });
    expect(await leeway(`${INIT} --from a/main.xsd`, { cwd })).toMatchObject({ code: 0, stderr: "" });
    const folder = join(cwd, PACKAGE);
    expect(pathsIn(folder, "schema")).toEqual(copied);
    expect((await generate(folder, "--check")).code).toBe(0);
    writeFiles(join(folder, "schema"), { [copied[1]]: codes("Open", "Held") });
    expect((await generate(folder, "--check")).code).toBe(1);
  },
);

test("--from keeps the options, the catalog and the overrides for the next generate", async () => {
  const cwd = scratch({
    "my schemas/main.xsd": importing(REMOTE),
    "mirror/codes.xsd": codes("Open", "Closed"),
    "catalog.xml":
      '<catalog><rewriteURI uriStartString="https://example.invalid/v1/" rewritePrefix="mirror/"/></catalog>',
    "o.json": '{ "namespaces": ["urn:earlier"] }',
  });
  const flags =
    "--catalog catalog.xml --overrides o.json --root Ticket --names plain --enum-default Status=Open";
  const args = ["init", "w", "--package", "tickets-v2", "--from", "my schemas/main.xsd", ...flags.split(" ")];
  expect(await leeway(args, { cwd })).toMatchObject({ code: 0, stderr: "" });
  const folder = join(cwd, "w/packages/tickets-v2");
  expect(readFileSync(join(folder, "index.ts"), "utf8")).toMatch(
    /fallback: "Open".*version: "2.0.0".*urn:earlier/s,
  );
  expect(await generate(folder, "--check")).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  [INIT, { "w/README.md": "Mine.", "w/.npmrc": "" }, "would overwrite .npmrc, README.md"],
  [INIT, { w: "" }, "this is a file"],
  [INIT, { "w/vendor": "" }, "a part of this path is a file"],
  ["init w --package Tickets", {}, "is not a valid package name"],
  ["init w --package ../../tickets", {}, "is not a valid package name"],
  ["init w --package zod", {}, "for something else"],
  [`${INIT} --root Ticket`, {}, "--root needs a schema"],
  [`${INIT} --from a.xsd`, {}, "no such file"],
  [`${INIT} --from a.txt`, { "a.txt": "" }, "--from takes an XSD, a WSDL"],
  [`${INIT} --from a.xsd`, { "a.xsd": importing("gone.xsd") }, "a.xsd:1"],
  [`${INIT} --from $a.xsd`, { "$a.xsd": schema(holder("A", "")) }, "a shell would change it"],
])("%s with %j writes nothing", async (args, files, message) => {
  const cwd = scratch(files);
  const before = [readdirSync(cwd, { recursive: true }), readTree(cwd)];
  expect(await leeway(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect([readdirSync(cwd, { recursive: true }), readTree(cwd)]).toEqual(before);
});

test("a failure while it writes takes back what was written", async () => {
  const cwd = scratch();
  symlinkSync(join(cwd, "nowhere"), join(cwd, "vendor"), "junction");
  expect((await leeway("init . --package tickets", { cwd })).code).toBe(2);
  expect(readdirSync(cwd)).toEqual(["vendor"]);
});

test("refuses a schema that names a file by an absolute path", async () => {
  const cwd = scratch({ "codes.xsd": codes("Open") });
  writeFiles(cwd, { "a.xsd": importing(join(cwd, "codes.xsd")) });
  expect((await leeway(`${INIT} --from a.xsd`, { cwd })).stderr).toContain("make it a relative path");
});
