import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { TypeScriptOptions } from "./generate-typescript.js";

const LIBRARIES = ["@leeway/core", "leeway"] as const;

/** Leeway's own version. `npm run version-packages` keeps it in step with the manifests. */
const VERSION = "0.1.0";

/**
 * The releases that can run the code which this one generates. A minor release keeps earlier code working, also
 * before 1.0.0, so that contract packages of different ages can share one copy of the library.
 */
export const LIBRARY_RANGE = `>=${VERSION} <${parseInt(VERSION) + 1}.0.0`;

export type Library = NonNullable<TypeScriptOptions["library"]>;

export type Manifest = Partial<
  Record<"name" | "version", string> & { leeway: { contract?: unknown } } & Record<
      `${"d" | "devD" | "peerD"}ependencies`,
      Record<string, unknown>
    >
>;

/** A missing or malformed manifest counts as empty. */
export function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\ufeff/, "")) ?? {};
  } catch {
    return {};
  }
}

/** The package that code in a folder can import: the one that the nearest manifest names, else one installed. */
export function libraryFor(folder: string): Library {
  const folders = new Set([resolve(folder)]);
  for (const each of folders) folders.add(dirname(each));
  for (const each of folders) {
    const { dependencies, devDependencies, peerDependencies } = manifestIn(each);
    const named = { ...devDependencies, ...peerDependencies, ...dependencies };
    const name = LIBRARIES.find((library) => typeof named[library] === "string");
    if (name !== undefined) return name;
  }
  const installed = [...folders].flatMap((each) =>
    LIBRARIES.filter((name) => existsSync(join(each, "node_modules", name))),
  );
  return installed[0] ?? "@leeway/core";
}
