import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { succeed } from "../shell.js";
import type { ExecOptions } from "../shell.js";

export interface Manifest {
  name: string;
  private?: boolean;
  publishConfig?: Record<string, unknown>;
}

/** Throws unless publishing can reach the given loopback registry and no other. `settings` is npm's own. */
export function guardPublishing(url: string, settings: Record<string, unknown>, manifests: Manifest[]): void {
  const refuse = (reason: string): never => {
    throw new Error(`Nothing is published: ${reason}.`);
  };
  if (new URL(url).hostname !== "127.0.0.1") refuse(`${url} is not on loopback`);
  if (settings.registry === undefined) refuse("npm names no registry");
  for (const [key, value] of Object.entries(settings)) {
    if (/(^|:)registry$/.test(key) && value !== url) refuse(`npm's setting ${key} names another registry`);
    if (/^(https-)?proxy$/.test(key) && value) refuse(`npm's setting ${key} names a proxy`);
  }
  for (const { name, publishConfig = {} } of manifests.filter((manifest) => !manifest.private)) {
    if (Object.keys(publishConfig).some((key) => key.endsWith("registry")))
      refuse(`${name} names its own registry`);
  }
}

/** Applies `guardPublishing` to a workspace that has its packages in `packages`. */
export async function guardWorkspace(url: string, options: ExecOptions): Promise<void> {
  const folder = join(options.cwd, "packages");
  const manifests = readdirSync(folder).map(
    (name) => JSON.parse(readFileSync(join(folder, name, "package.json"), "utf8")) as Manifest,
  );
  const settings = await succeed(["npm", "config", "list", "--json"], options);
  guardPublishing(url, JSON.parse(settings) as Record<string, unknown>, manifests);
}
