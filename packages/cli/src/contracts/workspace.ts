import { existsSync, readdirSync } from "node:fs";
import { join, parse, relative } from "node:path";
import type { ReleaseOptions } from "@leeway/compat";
import { loadContract } from "./load.js";
import { entryOf, sourceExports, splitExport } from "./package.js";

export interface NamedFolder {
  name: string;
  folder: string;
}

/** The library is not part of a contract, even in the workspace that holds it. */
export function isLibrary(name: string): boolean {
  return name === "@leeway/core" || name === "leeway";
}

/** Aliases that resolve imports of a workspace package to its source, since its built files may be stale. */
async function aliasesOf({ name, folder }: NamedFolder): Promise<[string, string][]> {
  // The packages that `generate` and `init` make have their source beside the manifest.
  const index = join(folder, "index.ts");
  const isFlat = !existsSync(join(folder, "src"));
  if (isLibrary(name) || (isFlat && !existsSync(index))) return [];
  const source = isFlat ? folder : join(folder, "src");
  const inside = readdirSync(source).map((entry): [string, string] => [
    `${name}/${parse(entry).name}`,
    join(source, entry),
  ]);
  const exported = (await sourceExports(folder)).map(([subpath, file]): [string, string] => [
    name + subpath.slice(1),
    file,
  ]);
  if (isFlat) exported.push([name, index]);
  if (!exported.some(([specifier]) => specifier === name)) return exported;
  // An alias also matches its subpaths, so each subpath needs an alias of its own.
  return [
    ...inside,
    [`${name}/dist`, source],
    [`${name}/src`, join(folder, "src")],
    [`${name}/package.json`, join(folder, "package.json")],
    ...exported,
  ];
}

/** Maps the names of a workspace's packages to their source files. */
export async function sourceAliases(packages: readonly NamedFolder[]): Promise<Record<string, string>> {
  return Object.fromEntries((await Promise.all(packages.map(aliasesOf))).flat());
}

/** Loads a contract package from its source, and from the source of the packages beside it. */
export const loadFromSource: ReleaseOptions["load"] = async (own, all) => {
  const entry = await entryOf(own.folder);
  const contract = await loadContract(relative(".", entry), {}, { alias: await sourceAliases(all) });
  return { contract, file: splitExport(entry)[0] };
};
