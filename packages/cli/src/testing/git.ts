import { execFileSync } from "node:child_process";

const SETTINGS = [
  "user.name=Test",
  "user.email=test@example.invalid",
  "commit.gpgsign=false",
  "tag.gpgsign=false",
  "protocol.file.allow=always",
];

export function git(cwd: string, ...args: string[]) {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
}

/** Commits everything in a folder, which becomes a repository with the branch `main` if it is none yet. */
export function commit(cwd: string, tag?: string) {
  git(cwd, "init", "--initial-branch=main");
  git(cwd, "add", "--all");
  git(cwd, "commit", "--allow-empty", "--no-verify", "--message=A change");
  if (tag !== undefined) git(cwd, "tag", tag);
}
