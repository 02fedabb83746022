import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { holder, schema } from "../testing/schemas.js";

const ID = '<xs:element name="Id" type="xs:int"/>';
const ROWS = holder("Row", ID) + holder("Rows", '<xs:element ref="Row" maxOccurs="unbounded"/>');

test("generated code has every root of its schema, in whatever namespace", async () => {
  const cwd = scratch({
    "a.xsd": schema(
      `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${ROWS}<xs:element name="Count" type="xs:int" nillable="true"/>` +
        holder("Page", '<xs:element xmlns:b="urn:b" ref="b:Log"/>'),
      "urn:a",
    ),
    "b.xsd": schema(
      holder(
        "Log",
        `<xs:choice maxOccurs="unbounded">${ID}<xs:element name="Text" type="xs:string"/></xs:choice>`,
      ),
      "urn:b",
    ),
    "row.xml": '<Row xmlns="urn:a"><Id>1</Id></Row>',
    "log.xml": '<Log xmlns="urn:b"><Id>1</Id></Log>',
  });
  expect(await leeway("generate a.xsd --out out", { cwd })).toMatchObject({ code: 0, stderr: "" });
  const read = async (args: string) =>
    JSON.parse((await leeway(`read ${args} --contract out --strict`, { cwd })).stdout);
  expect(await read("row.xml")).toEqual({ Id: 1 });
  expect(await read("log.xml --root Row --root Log")).toEqual({ items: [{ Id: 1 }] });
  for (const roots of ["", " --root Row --root Log"])
    expect((await leeway(`check a.xsd out${roots}`, { cwd })).stdout).toContain("safe. No findings.");
  await leeway("generate a.xsd --out own --root Rows --root Row --root Count", { cwd });
  const { stdout } = await leeway("check a.xsd own --root Rows --root Row --root Count", { cwd });
  expect(stdout).toContain("Nothing changed.");
  const { code, stderr } = await leeway("read row.xml --contract out --root Row --root Col", { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining('has no root "Col"')]);
});

test("each of many global elements gets a contract, unless --root chooses", async () => {
  const names = Array.from({ length: 100 }, (_, i) => `E${i}`);
  const cwd = scratch({
    "a.xsd": schema(
      holder("All", names.map((name) => `<xs:element ref="${name}"/>`).join("")) +
        names.map((name) => `<xs:element name="${name}" type="xs:int"/>`).join(""),
    ),
  });
  expect((await leeway("generate a.xsd --out all", { cwd })).stderr).toBe("");
  expect((await leeway("read - --contract all", { cwd, stdin: "<E99>7</E99>" })).stdout).toBe("7\n");
  expect((await leeway("check a.xsd all", { cwd })).stdout).toContain("Nothing changed.");
  expect((await leeway("generate a.xsd --out two --root E1 --root E2", { cwd })).stderr).toBe("");
  const { roots } = JSON.parse((await leeway("export two --to model", { cwd })).stdout);
  expect(roots).toMatchObject([{ name: "E1" }, { name: "E2" }]);
});

test("JSON that does not fit the first root is told of --root", async () => {
  const cwd = scratch({ "a.xsd": schema(ROWS), "row.json": '{"Id":1}', "rows.json": '{"Row":[{"Id":1}]}' });
  const convert = (args: string) => leeway(`convert ${args} --contract a.xsd --to xml`, { cwd });
  expect((await convert("row.json")).stderr).toMatch(
    /^row.json: notice: .*read as "Rows"; it fits "Row", so pass --root/,
  );
  for (const args of ["row.json --root Row", "rows.json"])
    expect(await convert(args)).toMatchObject({ code: 0, stderr: "" });
});

test("JSON that the first root refuses is told of --root, and of overrides only if no other root fits", async () => {
  const cwd = scratch({ "a.xsd": schema(ROWS), "row.json": '{"Id":1}', "empty.json": "{}" });
  const convert = (file: string) => leeway(`convert ${file} --contract a.xsd --to xml`, { cwd });
  const { code, stderr } = await convert("row.json");
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /error: .*is missing\. Pass --root "Row" if the document has that root\. \[missing]/,
  );
  expect(stderr).not.toContain("--overrides");
  expect((await convert("empty.json")).stderr).toContain("Pass --overrides");
});

const RECORDS = holder("Account", ID) + holder("Patient", ID) + holder("Note", "");

test.each(["a.xsd", "out"])(
  "JSON that fits several roots of %s is not taken for the first in silence",
  async (contract) => {
    const cwd = scratch({ "a.xsd": schema(RECORDS), "d.json": '{"Id":7}' });
    await leeway("generate a.xsd --out out", { cwd });
    const convert = (flags: string) => leeway(`convert d.json --contract ${contract} ${flags}`, { cwd });
    expect((await convert("--to xml")).stderr).toMatch(
      /read as "Account"; it also fits "Patient", so pass --root/,
    );
    expect(await convert("--to xml --root Patient")).toMatchObject({
      stdout: expect.stringContaining("<Patient>"),
      stderr: "",
    });
    expect((await convert("--to json")).stderr).toBe("");
  },
);

test.each(["", " --for a.xsd"])("a scalar stays under its own root%s", async (flags) => {
  const cwd = scratch({ "a.xsd": schema(`${ID}<xs:element name="Count" type="xs:int"/>`) });
  const { stdout } = await leeway(`convert - --contract a.xsd${flags}`, { cwd, stdin: "<Count>7</Count>" });
  expect(stdout).toContain("<Count>7</Count>");
});

test.each(["v2.xsd", "out"])("--for refuses a root of %s that the older contract lacks", async (contract) => {
  const cwd = scratch({ "v1.xsd": schema(holder("Account", ID)), "v2.xsd": schema(RECORDS) });
  await leeway("generate v2.xsd --out out", { cwd });
  const stdin = "<Patient><Id>7</Id></Patient>";
  expect(await leeway(`convert - --contract ${contract} --for v1.xsd`, { cwd, stdin })).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining('has no root "Patient"'),
  });
});
