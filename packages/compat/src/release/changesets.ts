import type { Bump } from "../finding.js";
import { reading } from "./workspace.js";

const SIZES: Bump[] = ["none", "patch", "minor", "major"];

export function covers(declared: Bump, needed: Bump): boolean {
  return SIZES.indexOf(declared) >= SIZES.indexOf(needed);
}

/** The largest bump that the changesets not yet versioned ask for, by package name. */
export async function declaredBumps(root: string): Promise<Map<string, Bump>> {
  const [{ default: readChangesets }, { readPreState }] = await Promise.all([
    import("@changesets/read"),
    import("@changesets/pre"),
  ]);
  const [changesets, pre] = await reading("The changesets cannot be read", () =>
    Promise.all([readChangesets(root), readPreState(root)]),
  );
  // In prerelease mode a changeset stays in its folder after it has been versioned.
  const pending = changesets.filter(({ id }) => !pre?.changesets.includes(id));
  const bumps = new Map<string, Bump>();
  for (const { name, type } of pending.flatMap(({ releases }) => releases)) {
    if (covers(type, bumps.get(name) ?? "none")) bumps.set(name, type);
  }
  return bumps;
}
