import { existsSync } from "node:fs";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { ContractError } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { DEFAULT_LIMITS, JSON_FORMAT, toText } from "@leeway/core/internal";

export const SNAPSHOT = "contract.snapshot.json";
/** Holds the package's version at its snapshot, where the contract's own `version` is something else. */
export const RELEASE = "contract.release.json";
export const ACCEPTED = "contract.accepted.json";

/** A package of the workspace. */
export interface WorkspacePackage {
  /** The name in its package.json. */
  name: string;
  /** The version in its package.json. */
  version: string;
  /** The absolute path of the package's folder. */
  folder: string;
}

/** The options that `checkRelease`, `refreshSnapshots` and `startNextVersion` share. */
export interface ReleaseOptions {
  /** Any folder inside the workspace. The default is the current folder. */
  cwd?: string;
  /**
   * Loads the contract of the package `own` from its current source, and returns it with the path of the file that
   * defines it. `all` lists every package of the workspace, for resolving imports between them.
   */
  load(
    own: WorkspacePackage,
    all: readonly WorkspacePackage[],
  ): Promise<{ contract: Contract; file: string }>;
}

export interface Workspace {
  root: string;
  packages: WorkspacePackage[];
  /** Those with `leeway.contract` in their manifest, or with a snapshot. */
  contracts: WorkspacePackage[];
}

export function workspaceError(message: string): ContractError {
  return new ContractError([{ code: "workspace", path: [], message }]);
}

/** Runs code that reads the user's files, and says which one was at fault. */
export async function reading<T>(what: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw workspaceError(`${what}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** A path as a manifest or a message has it: from the workspace's root, with forward slashes. */
export function shown({ root }: Workspace, ...path: string[]): string {
  return relative(root, join(...path)).replaceAll(sep, "/") || ".";
}

/** `undefined` where there is no such file. */
export async function readJson(file: string): Promise<unknown> {
  if (!existsSync(file)) return undefined;
  return JSON.parse(toText(await readFile(file), JSON_FORMAT.syntax, DEFAULT_LIMITS.inputSize));
}

export async function replaceFile(file: string, text: string): Promise<void> {
  await writeFile(`${file}.tmp`, text);
  await rename(`${file}.tmp`, file);
}

export async function openWorkspace(cwd = process.cwd()): Promise<Workspace> {
  // Loaded late: it is slow to load, and those who only compare contracts do not need it.
  const { getPackages } = await import("@manypkg/get-packages");
  const found = await reading("The workspace cannot be read", () => getPackages(cwd));
  const workspace: Workspace = { root: found.root.dir, packages: [], contracts: [] };
  for (const { dir: folder, packageJson } of found.packages) {
    const { name, version = "0.0.0", leeway } = packageJson as typeof packageJson & { leeway?: object };
    const each = { name, version, folder };
    workspace.packages.push(each);
    if (Object.hasOwn(leeway ?? {}, "contract") || existsSync(join(folder, SNAPSHOT)))
      workspace.contracts.push(each);
  }
  // A check that found nothing to check must not pass.
  if (workspace.contracts.length > 0) return workspace;
  throw workspaceError(
    `The workspace in ${workspace.root} has no contract package; mark one with "leeway": { "contract": "src/index.ts" } in its package.json`,
  );
}
