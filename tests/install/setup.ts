// Builds and packs every package once for all the files of this suite.
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { ROOT, pack, run } from "./project.js";

declare module "vitest" {
  interface ProvidedContext {
    /** The packed files: `leeway`, and each workspace by the name of its folder. */
    tarballs: Record<string, string>;
  }
}

export async function setup(project: TestProject): Promise<() => void> {
  await run(ROOT, "npm", "run", "build");
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "leeway-packed-")));
  const tarballs: Record<string, string> = { leeway: await pack(ROOT, folder) };
  for (const name of readdirSync(join(ROOT, "packages")))
    tarballs[name] = await pack(join(ROOT, "packages", name), folder);
  project.provide("tarballs", tarballs);
  return () => rmSync(folder, { recursive: true, force: true });
}
