import { existsSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import { wrongCall } from "../failure.js";
import { readJsonFile } from "../files.js";

interface Manifest {
  main?: string;
  exports?: unknown;
  leeway?: { contract?: string };
}

const SOURCES = ["src/index.ts", "src/index.mts", "index.ts", "index.mts", "src/index.js"];

/** Splits `module#name`, unless a file has that whole name. */
export function splitExport(contract: string): [path: string, exportName?: string] {
  const [, path, name] = /^(.+)#([\p{ID_Continue}$]+)$/u.exec(contract) ?? [];
  return path === undefined || existsSync(contract) ? [contract] : [path, name];
}

/** The folder of a package that code in `from` could import. */
export function findPackage(name: string, from: string): string | undefined {
  if (!/^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/.test(name)) return undefined;
  const folders = createRequire(resolve(from, "index.js")).resolve.paths(`${name}/`) ?? [];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(join(path, "package.json")));
}

function exportedFiles(exports: unknown): string[] {
  if (typeof exports === "string") return [exports];
  if (typeof exports !== "object" || exports === null) return [];
  if (Array.isArray(exports)) return exports.flatMap(exportedFiles);
  return Object.entries(exports)
    .filter(([key]) => [".", "node", "import", "require", "default"].includes(key))
    .flatMap(([, target]) => exportedFiles(target));
}

async function manifestOf(folder: string): Promise<Manifest> {
  const file = join(folder, "package.json");
  return ((existsSync(file) && (await readJsonFile(file))) || {}) as Manifest;
}

function firstFile(folder: string, files: unknown[]): string | undefined {
  return files
    .flatMap((file) => (typeof file === "string" ? [join(folder, file)] : []))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** `dist/a/b.js` is built from `src/a/b.ts`; so is `dist/esm/a/b.js`. */
function sourcesOf(built: string): string[] {
  const [, path] = /^(?:\.\/)?(?:dist|lib|build|out)\/(?:(?:esm|cjs|src)\/)?(.+)\.[cm]?js$/.exec(built) ?? [];
  return path === undefined ? [] : ["ts", "mts", "js"].map((extension) => `src/${path}.${extension}`);
}

/** Each subpath that a package exports, such as `.` or `./enums`, with its source file, or else its built one. */
export async function sourceExports(folder: string): Promise<[subpath: string, file: string][]> {
  const { exports, main = "dist/index.js" } = await manifestOf(folder);
  const subpaths = Object.entries(exports ?? {}).filter(([key]) => key.startsWith("./"));
  return [[".", exports ?? main] as const, ...subpaths].flatMap(([subpath, target]): [string, string][] => {
    const built = exportedFiles(target);
    const file = firstFile(folder, [...built.flatMap(sourcesOf), ...built]);
    return file === undefined ? [] : [[subpath, file]];
  });
}

/**
 * The file that holds a folder's contract, with `#name` if the manifest names an export. Source comes before
 * built files, which may be stale; an installed package is the other way round.
 */
export async function entryOf(folder: string): Promise<string> {
  const manifest = await manifestOf(folder);
  const marker = manifest.leeway?.contract;
  const [marked, name] = typeof marker === "string" ? splitExport(marker) : [];
  const built = [...exportedFiles([manifest.exports, manifest.main]), "index.js", "index.mjs", "index.cjs"];
  const sources = marked === undefined ? [...built.flatMap(sourcesOf), ...SOURCES, ...built] : [marked];
  const installed = realpathSync(folder).split(sep).includes("node_modules");
  // An installed package may not ship the source that its manifest names.
  const shipped = marked === undefined ? [] : [marked.replace(/^(\.\/)?src\/(.*)\.ts$/, "dist/$2.js")];
  const entry = firstFile(folder, installed ? [...shipped, ...built, ...sources] : sources);
  if (entry !== undefined) return name === undefined ? entry : `${entry}#${name}`;
  if (marked !== undefined)
    throw wrongCall(
      `"leeway.contract" names ${marked}, which does not exist; correct the path in package.json`,
      join(folder, "package.json"),
    );
  throw wrongCall(
    "this folder has no src/index.ts, index.ts or built entry point; name a file in it",
    folder,
  );
}
