// Needs the packages built. `npm test` builds them first.
import { cpSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { succeed } from "../shell.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const RECORDED = fileURLToPath(new URL("recorded", import.meta.url));
const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICT = ["--strict", "--declaration", "--module", "nodenext", "--target", "es2023", "--types", "node"];

const scratch = scratchFolder("released");
const project = join(scratch, "project");

const node = (cwd, ...args) => succeed([process.execPath, ...args], { cwd });

// The project gets a bundle of its own, because the repository's dist/ may be older than the packages.
beforeAll(async () => {
  const leeway = join(project, "node_modules/leeway");
  symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"), "junction");
  cpSync(RECORDED, project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  cpSync(join(ROOT, "package.json"), join(leeway, "package.json"));
  await node(ROOT, "tools/package/bundle.js", leeway);
});

test("the recorded program passes strict tsc, and prints what it printed with the release", async () => {
  const contracts = readdirSync(join(project, "contracts")).map((file) => `contracts/${file}`);
  await node(project, TSC, ...STRICT, "--rootDir", ".", "--outDir", "built", "program/main.ts", ...contracts);
  const expected = readFileSync(join(RECORDED, "program/output.json"), "utf8");
  expect(JSON.parse(await node(project, "built/program/main.js"))).toEqual(JSON.parse(expected));
});

test("the generated package builds with its own tsconfig.json, and is imported by its name", async () => {
  const folder = join(project, "generated/package");
  await node(folder, TSC);
  const script = `import tickets from "@example/tickets-v1"; console.log(tickets.name, tickets.version);`;
  expect(await node(folder, "--input-type=module", "--eval", script)).toBe("@example/tickets-v1 1.0.0\n");
});
