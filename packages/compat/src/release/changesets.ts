// Reads the files that changesets 2 and 3 leave. The reader of either version fails on some files of the other.
import { existsSync } from "node:fs";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Bump } from "../finding.js";
import { readJson, reading, workspaceError } from "./workspace.js";

const SIZES: Bump[] = ["none", "patch", "minor", "major"];

/** The Markdown files that changesets 3 passes over. */
const NO_CHANGESETS = [/^\./, /^README\.md$/i, /^(AGENTS|CLAUDE|GEMINI)\.md$/];

/** Changesets 3 keeps metadata under the key `_`, which the parser of version 2 would take for a package. */
const METADATA = /^(["']?)_\1[ \t]*:.*(?:\r?\n(?:[ \t]+.*|(?=\r?\n)))*/m;

export function covers(declared: Bump, needed: Bump): boolean {
  return SIZES.indexOf(declared) >= SIZES.indexOf(needed);
}

/**
 * In prerelease mode a changeset is kept after it has been versioned. Changesets 2 lists it in `pre.json`, and
 * changesets 3 moves it into the folder `pre`.
 */
async function pendingFiles(folder: string): Promise<string[]> {
  const pre = (await readJson(join(folder, "pre.json"))) as { changesets?: string[] } | undefined;
  const versioned = (pre?.changesets ?? []).map((id) => `${id}.md`);
  return (await readdir(folder)).filter(
    (file) =>
      file.endsWith(".md") && !NO_CHANGESETS.some((name) => name.test(file)) && !versioned.includes(file),
  );
}

/** The largest bump that the changesets not yet versioned ask for, by package name. */
export async function declaredBumps(root: string): Promise<Map<string, Bump>> {
  const failure = "The changesets cannot be read";
  const folder = join(root, ".changeset");
  if (!existsSync(folder))
    throw workspaceError(`${failure}: there is no .changeset folder. Run "npx changeset init"`);
  const { default: parse } = await import("@changesets/parse");
  const bumps = new Map<string, Bump>();
  for (const file of await reading(failure, () => pendingFiles(folder))) {
    const { releases } = await reading(`${failure}: .changeset/${file}`, async () =>
      parse((await readFile(join(folder, file), "utf8")).replace(METADATA, "")),
    );
    for (const { name, type } of releases) {
      if (covers(type, bumps.get(name) ?? "none")) bumps.set(name, type);
    }
  }
  return bumps;
}
