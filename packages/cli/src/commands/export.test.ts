import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leeway, scratch, writeFiles } from "../testing/leeway.js";

const contract = (namespace) => `
  import { defineContract, defineEnum, defineType, field } from "@leeway/core";
  const Status = defineEnum("Status", { NotAdmitted: { wire: "NOT_ADMITTED" } }, { fallback: null });
  const schema = defineType("Guest", { Status: field(Status.schema, { namespace: "${namespace}" }) });
  export default defineContract({ name: "guests", root: "Guest", namespace: "urn:a", schema });`;

test.each([
  ["xsd", '<xs:enumeration value="NOT_ADMITTED"/>'],
  ["json-schema", '"$ref": "#/$defs/Status"'],
  ["openapi", '"$ref": "#/components/schemas/Status"'],
])("--to %s prints the wire spellings", async (to, expected) => {
  const cwd = scratch({ "c.ts": contract("urn:a") });
  const { code, stdout, stderr } = await leeway(`export c.ts --to ${to}`, { cwd });
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toContain(expected);
  expect(stdout).toContain("NOT_ADMITTED");
});

test("the model is a contract again", async () => {
  const cwd = scratch({ "c.ts": contract("urn:a") });
  writeFiles(cwd, { "c.json": (await leeway("export c.ts --to model", { cwd })).stdout });
  const stdin = '<Guest xmlns="urn:a"><Status>NOT_ADMITTED</Status></Guest>';
  const { stdout } = await leeway("read - --contract c.json", { cwd, stdin });
  expect(JSON.parse(stdout)).toEqual({ Status: "NotAdmitted" });
});

test("several namespaces need --out", async () => {
  const cwd = scratch({ "c.ts": contract("urn:b") });
  const refused = await leeway("export c.ts --to xsd", { cwd });
  expect([refused.code, refused.stdout]).toEqual([2, ""]);
  expect(refused.stderr).toContain("(guests.xsd, b.xsd); add --out DIR");

  const { code, stdout } = await leeway("export c.ts --to xsd --out schemas", { cwd });
  expect([code, stdout]).toEqual([0, `${join("schemas", "guests.xsd")}\n${join("schemas", "b.xsd")}\n`]);
  expect(readdirSync(join(cwd, "schemas")).sort()).toEqual(["b.xsd", "guests.xsd"]);
  expect(readFileSync(join(cwd, "schemas/b.xsd"), "utf8")).toContain('targetNamespace="urn:b"');
});

test.each([
  "export c.ts",
  "export c.ts --to yaml",
  "export none.ts --to xsd",
  "export c.ts --to xsd --out c.ts",
])("%s is a wrong call", async (call) => {
  const { code, stdout } = await leeway(call, { cwd: scratch({ "c.ts": contract("urn:a") }) });
  expect([code, stdout]).toEqual([2, ""]);
});
