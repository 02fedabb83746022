import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { blocksOf, callsOf, toModule } from "./page.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = scratchFolder("docs");
symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"), "junction");
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');

const paths = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
].filter((path) => path.endsWith(".md"));

function run(command, cwd) {
  const env = {
    ...process.env,
    PATH: join(root, "node_modules/.bin") + delimiter + process.env.PATH,
    NO_COLOR: "1",
    FORCE_COLOR: undefined,
  };
  const { status, stdout } = spawnSync(`(${command}) 2>&1`, { cwd, env, shell: true, encoding: "utf8" });
  return { status, output: stdout };
}

/** Installs `leeway` as the workspaces that it is made of, so that the tests need no bundle. */
function installLeeway(folder) {
  const home = join(folder, "node_modules/leeway");
  mkdirSync(home, { recursive: true });
  const exports = {};
  for (const name of ["core", "codegen", "compat", "soap"]) {
    exports[name === "core" ? "." : `./${name}`] = `./${name}.js`;
    for (const extension of ["js", "d.ts"])
      writeFileSync(join(home, `${name}.${extension}`), `export * from "@leeway/${name}";\n`);
  }
  writeFileSync(join(home, "package.json"), JSON.stringify({ name: "leeway", type: "module", exports }));
}

const modules = [];

describe.each(paths)("%s", (path) => {
  const page = readFileSync(join(root, path), "utf8");
  const folder = join(scratch, path.replace(/\W/g, "-"));
  mkdirSync(folder);
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  symlinkSync(join(root, "packages"), join(folder, "packages"), "junction");
  if (/ from "leeway[/"]/.test(page)) installLeeway(folder);

  test("its links lead somewhere", () => {
    const targets = [...page.replace(/^```[^]*?^```$/gm, "").matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(root, dirname(path), target)))).toEqual([]);
  });

  const calls = blocksOf(page, "console").flatMap(callsOf);
  test.each(calls)("$command", ({ command, output }) => {
    const result = run(command.replace(/\bnpx /g, ""), folder);
    expect(result.output).toMatch(output);
    // A call that is shown failing shows what it prints.
    if (output.source === "(?:)") expect(result.status, result.output).toBe(0);
  });

  const blocks = blocksOf(page, "ts");
  if (blocks.length === 0) return;
  modules.push(join(folder, "page.ts"));
  writeFileSync(join(folder, "page.ts"), toModule(blocks));
  test("its TypeScript runs, and gives the values that it shows", () => {
    const { status, output } = run("tsx page.ts", folder);
    expect(status, output).toBe(0);
  });
});

test("every page's TypeScript passes strict tsc", () => {
  const compilerOptions = {
    strict: true,
    module: "NodeNext",
    target: "ES2023",
    types: ["node"],
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  };
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify({ compilerOptions, files: modules }));
  expect(run("tsc -p tsconfig.json", scratch)).toEqual({ status: 0, output: "" });
});
