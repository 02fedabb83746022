import { existsSync, readdirSync } from "node:fs";
import { join, parse, relative } from "node:path";
import type { ReleaseOptions } from "@leeway/compat";
import { loadContract } from "./load.js";
import { entryOf, sourceExports, splitExport } from "./package.js";

/** Aliases that resolve imports of a workspace package to its source, since its built files may be stale. */
async function aliasesOf(name: string, folder: string): Promise<[string, string][]> {
  const source = join(folder, "src");
  // The library is not part of a contract, even in the workspace that holds it.
  if (name === "@leeway/core" || !existsSync(source)) return [];
  const inside = readdirSync(source).map((entry): [string, string] => [
    `${name}/${parse(entry).name}`,
    join(source, entry),
  ]);
  const exported = (await sourceExports(folder)).map(([subpath, file]): [string, string] => [
    name + subpath.slice(1),
    file,
  ]);
  if (!exported.some(([specifier]) => specifier === name)) return exported;
  // An alias also matches its subpaths, so each subpath needs an alias of its own.
  return [
    ...inside,
    [`${name}/dist`, source],
    [`${name}/src`, source],
    [`${name}/package.json`, join(folder, "package.json")],
    ...exported,
  ];
}

/** Loads a contract package from its source, and from the source of the packages beside it. */
export const loadFromSource: ReleaseOptions["load"] = async (own, all) => {
  const aliases = await Promise.all(all.map(({ name, folder }) => aliasesOf(name, folder)));
  const entry = await entryOf(own.folder);
  const contract = await loadContract(
    relative(".", entry),
    {},
    { alias: Object.fromEntries(aliases.flat()) },
  );
  return { contract, file: splitExport(entry)[0] };
};
