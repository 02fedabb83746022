import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { TypeScriptOptions } from "./generate-typescript.js";

const LIBRARIES = ["@leeway/core", "leeway"] as const;
/** For a project that names no release that a package could depend on. */
const ANY_RELEASE = ">=0.1.0";

export interface Library {
  name: NonNullable<TypeScriptOptions["library"]>;
  /** For the dependencies of a generated package. */
  range: string;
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

/** The package that code in a folder can import: the one that the nearest manifest names, else one installed. */
export function libraryFor(folder: string): Library {
  const folders = new Set([resolve(folder)]);
  for (const each of folders) folders.add(dirname(each));
  for (const each of folders) {
    const { dependencies, devDependencies, peerDependencies } = manifestIn(each);
    const named = { ...devDependencies, ...peerDependencies, ...dependencies };
    const name = LIBRARIES.find((library) => typeof named[library] === "string");
    if (name === undefined) continue;
    // A path would lead elsewhere from the new package, and nowhere once that is published.
    const range = named[name] as string;
    return { name, range: /^(file:|link:|[./])/.test(range) ? ANY_RELEASE : range };
  }
  const installed = [...folders].flatMap((each) =>
    LIBRARIES.filter((name) => existsSync(join(each, "node_modules", name))),
  );
  return { name: installed[0] ?? "@leeway/core", range: ANY_RELEASE };
}
