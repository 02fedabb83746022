// Compiles the workspace in the current folder into an empty dist/, so that no stale file is published.
// If its manifest has exports for `require`, dist/cjs/ gets a CommonJS build and the type declarations.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";

const COMMONJS = "dist/cjs";

/** @type {(contents: string, file: string) => Promise<void>} */
async function bundleAsCommonJs(contents, file) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "dist" },
    bundle: true,
    format: "esm",
    packages: "external",
    // The workspace's tsconfig would send other workspaces' names to their sources.
    tsconfigRaw: {},
    write: false,
  });
  // In one step, esbuild would take a dependency's whole `module.exports` for its default export.
  const { code } = await transform(outputFiles[0].text, {
    format: "cjs",
    platform: "node",
    target: "node20.19",
    banner: '"use strict";',
    // Jest's loader refuses `import()` unless Node runs with an experimental flag.
    supported: { "dynamic-import": false },
  });
  writeFileSync(join(COMMONJS, file), code);
}

/**
 * The entries share one bundle, and with it their classes and caches.
 * @type {(entries: string[]) => Promise<void>}
 */
async function writeCommonJs(entries) {
  writeFileSync(join(COMMONJS, "package.json"), '{ "type": "commonjs" }\n');
  const namespaces = entries.map((name) => `export * as ${name} from "./${name}.js";`);
  await bundleAsCommonJs(namespaces.join("\n"), "bundle.js");
  for (const name of entries) {
    // The exports are copied from the bundle's getters, which `jest.spyOn` could not replace.
    const lines = [
      '"use strict";',
      'Object.defineProperty(exports, "__esModule", { value: true });',
      `Object.assign(exports, require("./bundle.js").${name});`,
    ];
    writeFileSync(join(COMMONJS, `${name}.js`), `${lines.join("\n")}\n`);
    // Both builds share one set of declarations, because TypeScript finds two copies of a contract's type unrelated.
    writeFileSync(`dist/${name}.d.ts`, `export * from "./cjs/${name}.js";\n`);
  }
}

/** @type {{ exports?: Record<string, { require?: string }> }} */
const { exports = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap(({ require }) => (require ? [basename(require, ".js")] : []));

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
// Checking the types would nearly double the time of every build, and `npm run typecheck` does it.
const args = [
  "-p",
  "tsconfig.build.json",
  "--noCheck",
  ...(entries.length > 0 ? ["--declarationDir", COMMONJS] : []),
];
const { status } = spawnSync(process.execPath, [tsc, ...args], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
if (entries.length > 0) await writeCommonJs(entries);
