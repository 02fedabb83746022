import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { quote } from "@leeway/core/internal";
import { wrongCall } from "../failure.js";

interface GitResult {
  succeeded: boolean;
  stdout: string;
  stderr: string;
}

/** `index` names a file to use in place of the repository's index. */
function tryGit(cwd: string, args: string[], index?: string): GitResult {
  // A git hook sets these variables, and they are only right for the folder in which the hook starts.
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: index,
    LC_ALL: "C",
  };
  const { error, status, stdout, stderr } = spawnSync("git", args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error !== undefined) throw wrongCall(`--against needs git, which cannot be started: ${error.message}`);
  return { succeeded: status === 0, stdout: stdout.replace(/\n$/, ""), stderr: stderr.trim() };
}

function git(cwd: string, args: string[], index?: string): string {
  const { succeeded, stdout, stderr } = tryGit(cwd, args, index);
  if (!succeeded) throw wrongCall(`git failed: ${stderr}`);
  return stdout;
}

/** The top folder of the repository that holds `folder`. An error names `given`. */
export function repositoryOf(folder: string, given: string): string {
  const { succeeded, stdout, stderr } = tryGit(folder, ["rev-parse", "--show-toplevel"]);
  if (succeeded) return realpathSync(stdout);
  const isOutside = stderr.includes("not a git repository");
  throw wrongCall(
    isOutside ? "--against needs a git repository, and this path is not inside one" : `git failed: ${stderr}`,
    given,
  );
}

function findCommit(repository: string, ref: string): string | undefined {
  // git would take a ref that begins with a hyphen for an option, and one that begins with a caret for an exclusion.
  if (/^[-^]|^$/.test(ref)) return undefined;
  const { succeeded, stdout } = tryGit(repository, ["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
  return succeeded ? stdout : undefined;
}

/** The id of the commit that a branch, a tag or any other revision names. */
export function commitOf(repository: string, ref: string): string {
  const commit = findCommit(repository, ref);
  if (commit !== undefined) return commit;
  let hint = "";
  if (findCommit(repository, `origin/${ref}`) !== undefined)
    hint = `; did you mean ${quote(`origin/${ref}`)}?`;
  else if (git(repository, ["rev-parse", "--is-shallow-repository"]) === "true")
    hint = `; this clone is shallow, so fetch it first, or set "fetch-depth: 0" in GitHub Actions`;
  throw wrongCall(`the repository has no branch, tag or commit ${quote(ref)}${hint}`);
}

/**
 * Writes the files of a commit into `target`, with those of its submodules as far as they have been fetched. The
 * result lists them. The repository does not change, because git works on the file `index` in place of its own.
 */
export function exportCommit(repository: string, commit: string, target: string, index: string): string[] {
  const settings = ["core.sparseCheckout=false", "core.splitIndex=false", "core.fsmonitor=false"].flatMap(
    (setting) => ["-c", setting],
  );
  mkdirSync(target, { recursive: true });
  git(repository, [...settings, "read-tree", "--no-recurse-submodules", commit], index);
  git(repository, [...settings, "checkout-index", "--all", `--prefix=${target}/`], index);
  const entries = git(repository, ["ls-tree", "-r", "-z", commit]).matchAll(/\d+ (\w+) (\w+)\t([^\0]+)\0/g);
  return [...entries].flatMap(([, type, id, path]) => {
    if (type !== "commit") return [path];
    const submodule = join(repository, path);
    if (!existsSync(join(submodule, ".git")) || findCommit(submodule, id) === undefined) return [];
    return exportCommit(submodule, id, join(target, path), index).map((file) => `${path}/${file}`);
  });
}
