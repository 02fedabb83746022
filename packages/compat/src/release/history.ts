// What the git tags and the changelog say about a package's releases.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { shown, workspaceError } from "./workspace.js";
import type { Workspace, WorkspacePackage } from "./workspace.js";

export interface Release {
  version: string;
  /** What shows the release, in words for a message. */
  evidence: string;
  tag?: string;
}

const VERSION = /^\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/;

/** Changesets writes `## 1.1.0`. Other tools write `## [1.1.0] - 2026-01-31` or `# v1.1.0`. */
const HEADING = /^#{1,3}[ \t]+\[?v?(\d+\.\d+\.\d+(?:-[\w.-]+)?)/gm;

/** Files that a contract may be made of. */
const SOURCE = /\.([cm]?[jt]s|xsd|wsdl|xml|json|ya?ml)$/i;
const NO_SOURCE =
  /(^|\/)((package|project|tsconfig[^/]*|contract\.[^/]+)\.json|[^/]+\.(test|spec|config)\.\w+)$/;

/** Gives git's output, which is empty where git is not installed or the folder is in no repository. */
async function git(cwd: string, ...args: string[]): Promise<string> {
  // A git hook sets these variables, and they are only right for the folder in which the hook starts.
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
    LC_ALL: "C",
  };
  try {
    return (await promisify(execFile)("git", args, { cwd, env, maxBuffer: Infinity })).stdout;
  } catch (error) {
    const { code, stderr = "", message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT" || stderr.includes("not a git repository")) return "";
    throw workspaceError(
      `The git tags, which show what has been released, cannot be read: ${stderr.trim() || message}`,
    );
  }
}

/** The releases that a tag shows, the newest first. */
export async function taggedReleases(
  { root }: Workspace,
  { name, folder }: WorkspacePackage,
): Promise<Release[]> {
  // Changesets leaves the name out of the tag if the package is the whole workspace.
  const prefixes = folder === root ? [`${name}@`, "v"] : [`${name}@`];
  const tags = await git(
    folder,
    "-c",
    "versionsort.suffix=-",
    "tag",
    "--list",
    "--no-column",
    "--sort=-version:refname",
  );
  return prefixes.flatMap((prefix) =>
    tags
      .split("\n")
      .filter((tag) => tag.startsWith(prefix) && VERSION.test(tag.slice(prefix.length)))
      .map((tag) => ({ version: tag.slice(prefix.length), evidence: `the git tag ${tag}`, tag })),
  );
}

/** The releases that a tag shows, and then those in the changelog. A shallow clone may have only the latter. */
export async function releasesOf(workspace: Workspace, own: WorkspacePackage): Promise<Release[]> {
  const changelog = join(own.folder, "CHANGELOG.md");
  const text = existsSync(changelog) ? await readFile(changelog, "utf8") : "";
  const logged = [...text.matchAll(HEADING)].map(([, version]) => ({
    version,
    evidence: `the entry ${version} in ${shown(workspace, changelog)}`,
  }));
  return [...(await taggedReleases(workspace, own)), ...logged];
}

/**
 * The source files of a contract package that have been edited since a tag, as absolute paths. There are none if the
 * package was no contract package then, because it had no contract that a snapshot could record.
 */
export async function sourcesEditedSince(tag: string, folder: string): Promise<string[]> {
  const revision = `refs/tags/${tag}`;
  if ((await git(folder, "ls-tree", revision, "package.json")) === "") return [];
  const manifest = await git(folder, "cat-file", "blob", `${revision}:./package.json`);
  if (!/"leeway"\s*:\s*\{[^}]*"contract"/.test(manifest)) return [];
  const options = ["--name-only", "-z", "--relative", "--no-renames", "--diff-filter=MD"];
  return (await git(folder, "diff", ...options, revision, "--", "."))
    .split("\0")
    .filter((file) => SOURCE.test(file) && !NO_SOURCE.test(file))
    .map((file) => join(folder, file));
}
