import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { holder, schema } from "../testing/schemas.js";

const int = (name: string) => `<xs:element name="${name}" type="xs:int"/>`;
const version = (...names: string[]) => schema(holder("r", names.map(int).join("")), "urn:a");
const NIL = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';

test.each([
  ["a missing member", '<r xmlns="urn:a"/>', {}, "n?: number | undefined"],
  ["a null", `<r xmlns="urn:a"><n ${NIL}/></r>`, { n: null }, "n: number | null"],
  ["a child in no namespace", '<a:r xmlns:a="urn:a"><n>1</n></a:r>', { n: 1 }, "n: number"],
])("the override that is printed for %s works, also in generated code", async (_, stdin, value, type) => {
  const cwd = scratch({ "v1.xsd": version("n") });
  const { code, stderr } = await leeway("read - --contract v1.xsd", { cwd, stdin });
  expect(code).toBe(1);
  writeFileSync(join(cwd, "o.json"), /a file that holds (\{.*\}) to /.exec(stderr)![1]);
  await leeway("generate v1.xsd --out out --overrides o.json", { cwd });
  expect(readFileSync(join(cwd, "out/index.ts"), "utf8")).toContain(`  ${type};`);
  for (const contract of ["v1.xsd --overrides o.json", "out/index.ts"]) {
    const read = await leeway(`read - --contract ${contract}`, { cwd, stdin });
    expect([read.stderr, JSON.parse(read.stdout)]).toEqual(["", value]);
  }
});

function versions(member: string) {
  const overrides = JSON.stringify({ members: { [member]: { optional: true } } });
  return scratch({ "v1.xsd": version("n"), "v2.xsd": version("n", "m"), "o.json": overrides });
}

test("a member's override goes to the versions that have the member", async () => {
  const cwd = versions("R.m");
  expect((await leeway("check v1.xsd v2.xsd", { cwd })).code).toBe(1);
  expect(await leeway("check v1.xsd v2.xsd --overrides o.json", { cwd })).toMatchObject({
    code: 0,
    stderr: "",
  });
});

test("a member that no version has is a wrong call", async () => {
  const result = await leeway("check v1.xsd v2.xsd --overrides o.json", { cwd: versions("R.x") });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('"R.x" is not a member') });
});

test("an override for the input does not relax the older contract of a downgrade", async () => {
  const [cwd, stdin] = [versions("R.n"), '<r xmlns="urn:a"><m>1</m></r>'];
  expect((await leeway("convert - --contract v2.xsd --overrides o.json", { cwd, stdin })).code).toBe(0);
  expect(
    await leeway("convert - --contract v2.xsd --for v1.xsd --overrides o.json", { cwd, stdin }),
  ).toMatchObject({ code: 1, stdout: "" });
});
