// Makes the root package's dist/ of the built workspaces. An install from git gets no workspace, so
// neither the code nor its type declarations may import one. An argument names another folder to make dist/ in.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { build } from "esbuild";

/** @type {Record<string, string>} */
const WORKSPACES = {
  "@leeway/core": "core/index.js",
  "@leeway/core/internal": "core/internal.js",
  "@leeway/codegen": "codegen/index.js",
  "@leeway/compat": "compat/index.js",
  "@leeway/soap": "soap/index.js",
};

const OUT = join(process.argv[2] ?? ".", "dist");

const ENTRIES = {
  index: "@leeway/core",
  codegen: "@leeway/codegen",
  compat: "@leeway/compat",
  soap: "@leeway/soap",
};

const IMPORTED = /(?<=(?:\bfrom |\bimport ?\(?)")(?:\.[^"]*\.js|@leeway\/[^"]+)(?=")/g;
const REQUIRED = /(?<=\brequire\(")(?:\.[^"]*\.js|@leeway\/[^"]+)(?=")/g;

/** @type {(file: string, folder?: string) => string} */
const built = (file, folder = "dist") => `packages/${file.replace("/", `/${folder}/`)}`;

/**
 * Copies the files in dist/cjs/ that the entries reach, with relative paths in place of workspaces.
 * @type {(extension: string, specifiers: RegExp) => void}
 */
function copyCommonJs(extension, specifiers) {
  const modules = new Set(Object.values(ENTRIES).map((name) => WORKSPACES[name]));
  for (const module of modules) {
    const folder = posix.dirname(module);
    const file = module.replace(/\.js$/, extension);
    const text = readFileSync(built(file, "dist/cjs"), "utf8").replace(specifiers, (specifier) => {
      const target = WORKSPACES[specifier] ?? posix.join(folder, specifier);
      modules.add(target);
      return specifier in WORKSPACES ? posix.relative(folder, target) : specifier;
    });
    const copy = join(OUT, "cjs", file);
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
copyCommonJs(".js", REQUIRED);
copyCommonJs(".d.ts", IMPORTED);
for (const [entry, name] of Object.entries(ENTRIES))
  writeFileSync(join(OUT, `${entry}.d.ts`), `export * from "./cjs/${WORKSPACES[name]}";\n`);
copyFileSync("packages/core/dist/cjs/package.json", join(OUT, "cjs/package.json"));
writeFileSync(join(OUT, "cli.js"), '#!/usr/bin/env node\nimport "./main.js";\n');
chmodSync(join(OUT, "cli.js"), 0o755);
