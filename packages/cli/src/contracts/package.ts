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

/** Parts `module#name`, unless a file is called so. */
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

/**
 * The file that holds a folder's contract, with `#name` if the manifest names an export. Source comes before
 * built files, which may be stale; an installed package is the other way round.
 */
export async function entryOf(folder: string): Promise<string> {
  const manifestFile = join(folder, "package.json");
  const manifest = ((existsSync(manifestFile) && (await readJsonFile(manifestFile))) || {}) as Manifest;
  const marker = manifest.leeway?.contract;
  const [marked, name] = typeof marker === "string" ? splitExport(marker) : [];
  const sources = marked === undefined ? SOURCES : [marked];
  const built = [...exportedFiles(manifest.exports), manifest.main, "index.js", "index.mjs", "index.cjs"];
  const installed = realpathSync(folder).split(sep).includes("node_modules");
  const files = installed ? [...built, ...sources] : marked === undefined ? [...sources, ...built] : sources;
  const entry = files
    .flatMap((file) => (typeof file === "string" ? [join(folder, file)] : []))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  if (entry !== undefined) return name === undefined ? entry : `${entry}#${name}`;
  if (marked !== undefined)
    throw wrongCall(`"leeway.contract" names ${marked}, which is not there`, manifestFile);
  throw wrongCall(
    "this folder has no src/index.ts, index.ts or built entry point; name a file in it",
    folder,
  );
}
