import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { environmentWithout, succeed } from "../shell.js";
import type { ExecOptions } from "../shell.js";

const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

/** These hold relative links, which in the copy lead to the copy's own packages. */
const LINKS = [".bin", "@leeway"];

/** Variables by which npm, nx or git would find their way back to the real checkout. */
const CHECKOUT_VARIABLES =
  /^(npm_config_local_prefix|npm_package_.*|INIT_CWD|NX_.*|GIT_(DIR|WORK_TREE|INDEX_FILE))$/i;

function borrowModules(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    if (LINKS.includes(name))
      cpSync(join(from, name), join(to, name), { recursive: true, verbatimSymlinks: true });
    else if (!name.startsWith(".")) symlinkSync(join(from, name), join(to, name), "junction");
  }
}

/** Copies the checkout, uncommitted changes included, into a repository of its own. */
export async function copyWorkspace(cwd: string): Promise<Required<ExecOptions>> {
  const env = environmentWithout(CHECKOUT_VARIABLES);
  const listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const files = (await succeed(listing, { cwd: REPOSITORY, env })).split("\0");
  for (const file of files.filter((each) => each !== "" && existsSync(join(REPOSITORY, each)))) {
    cpSync(join(REPOSITORY, file), join(cwd, file));
    const modules = join(dirname(file), "node_modules");
    if (/(^|\/)package\.json$/.test(file) && existsSync(join(REPOSITORY, modules)))
      borrowModules(join(REPOSITORY, modules), join(cwd, modules));
  }
  const options = { cwd, env };
  const author = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
  ];
  await succeed(["git", "init", "--initial-branch=main"], options);
  await succeed(["git", "add", "."], options);
  await succeed(["git", ...author, "commit", "--no-verify", "--message=Start"], options);
  return options;
}
