// Needs the packages built. `npm test` builds them first.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const RECORDED = fileURLToPath(new URL("recorded", import.meta.url));
const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICT = ["--strict", "--declaration", "--module", "nodenext", "--target", "es2023", "--types", "node"];

const scratch = mkdtempSync(join(tmpdir(), "leeway-released-"));
const project = join(scratch, "project");

function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

// The project gets a bundle of its own, because the repository's dist/ may be older than the packages.
beforeAll(() => {
  const leeway = join(project, "node_modules/leeway");
  symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"), "junction");
  cpSync(RECORDED, project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  cpSync(join(ROOT, "package.json"), join(leeway, "package.json"));
  node(ROOT, "tools/package/bundle.js", leeway);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the recorded program passes strict tsc, and prints what it printed with the release", () => {
  const contracts = readdirSync(join(project, "contracts")).map((file) => `contracts/${file}`);
  node(project, TSC, ...STRICT, "--rootDir", ".", "--outDir", "built", "program/main.ts", ...contracts);
  const expected = readFileSync(join(RECORDED, "program/output.json"), "utf8");
  expect(JSON.parse(node(project, "built/program/main.js"))).toEqual(JSON.parse(expected));
});

test("the generated package builds with its own tsconfig.json, and is imported by its name", () => {
  const folder = join(project, "generated/package");
  node(folder, TSC);
  const script = `import tickets from "@example/tickets-v1"; console.log(tickets.name, tickets.version);`;
  expect(node(folder, "--input-type=module", "--eval", script)).toBe("@example/tickets-v1 1.0.0\n");
});
