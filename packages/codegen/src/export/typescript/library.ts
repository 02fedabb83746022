import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { TypeScriptOptions } from "./generate-typescript.js";

const LIBRARIES = ["@leeway/core", "leeway"] as const;

/** Leeway's own version. `npm run version-packages` keeps it in step with the manifests. */
const VERSION = "0.1.0";

/**
 * The releases that can run the code which this one generates. A minor release keeps earlier code working, also
 * before 1.0.0, so that contract packages of different ages can share one copy of the library.
 */
export const LIBRARY_RANGE = `>=${VERSION} <${parseInt(VERSION) + 1}.0.0`;

export interface Library {
  name: NonNullable<TypeScriptOptions["library"]>;
  /** Where a package in the folder must say that the library comes from, as a development dependency. */
  source?: string;
}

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

/** Makes a dependency that the manifest in `from` names by a path valid for a manifest in `to`. */
function moved(dependency: string, from: string, to: string): string {
  const [, protocol = "", path] = /^(?:(file:|link:)|(?=\.))(.+)$/.exec(dependency) ?? [];
  return path === undefined
    ? dependency
    : (protocol || "file:") + relative(to, resolve(from, path)).replaceAll(sep, "/");
}

/** The package that code in a folder can import: the one that the nearest manifest names, else one installed. */
export function libraryFor(folder: string): Library {
  const folders = new Set([resolve(folder)]);
  for (const each of folders) folders.add(dirname(each));
  // pnpm fetches even the optional peers of a project's own packages, unless they are development dependencies too.
  const isPnpm = [...folders].some((each) =>
    ["pnpm-workspace.yaml", "pnpm-lock.yaml"].some((file) => existsSync(join(each, file))),
  );
  for (const each of folders) {
    const { dependencies, devDependencies, peerDependencies } = manifestIn(each);
    const named = { ...devDependencies, ...peerDependencies, ...dependencies };
    const name = LIBRARIES.find((library) => typeof named[library] === "string");
    if (name !== undefined)
      return { name, source: isPnpm ? moved(named[name] as string, each, folder) : undefined };
  }
  const installed = [...folders].flatMap((each) =>
    LIBRARIES.filter((name) => existsSync(join(each, "node_modules", name))),
  );
  return { name: installed[0] ?? "@leeway/core" };
}
