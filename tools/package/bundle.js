// Makes the root package's dist/ of the built workspaces. An install from git gets no workspace, so
// neither the code nor its type declarations may import one. An argument names another folder to make dist/ in.
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { build } from "esbuild";

/** @type {Record<string, string>} */
const WORKSPACES = {
  "@leeway/core": "core/index.js",
  "@leeway/core/internal": "core/internal.js",
  "@leeway/codegen": "codegen/index.js",
  "@leeway/compat": "compat/index.js",
};

const OUT = join(process.argv[2] ?? ".", "dist");

const ENTRIES = { index: "@leeway/core", codegen: "@leeway/codegen", compat: "@leeway/compat" };

const SPECIFIER = /(?<=(?:\bfrom |\bimport ?\(?)")(?:\.[^"]*\.js|@leeway\/[^"]+)(?=")/g;

/** @type {(file: string) => string} */
const built = (file) => `packages/${file.replace("/", "/dist/")}`;

/** @type {(file: string) => string} */
const declarationOf = (file) => file.replace(/\.js$/, ".d.ts");

/** Copies the declarations that the entries reach, with relative paths in place of workspaces. */
function copyDeclarations() {
  const files = new Set(Object.values(ENTRIES).map((name) => WORKSPACES[name]));
  for (const file of files) {
    const folder = posix.dirname(file);
    const text = readFileSync(built(declarationOf(file)), "utf8").replace(SPECIFIER, (specifier) => {
      const target = WORKSPACES[specifier] ?? posix.join(folder, specifier);
      files.add(target);
      return specifier in WORKSPACES ? posix.relative(folder, target) : specifier;
    });
    const copy = join(OUT, "types", declarationOf(file));
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, text);
  }
}

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync(OUT, { recursive: true, force: true });
await build({
  entryPoints: {
    ...Object.fromEntries(Object.entries(ENTRIES).map(([entry, name]) => [entry, built(WORKSPACES[name])])),
    main: built("cli/main.js"),
  },
  outdir: OUT,
  bundle: true,
  // The command and the library share one core, and a command loads only the chunks that it needs.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  // The root's tsconfig would send the workspaces' names to their sources.
  tsconfigRaw: {},
  logLevel: "warning",
});
copyDeclarations();
writeFileSync(join(OUT, "cli.js"), '#!/usr/bin/env node\nimport "./main.js";\n');
chmodSync(join(OUT, "cli.js"), 0o755);
