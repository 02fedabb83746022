import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { isLibrary } from "../contracts/workspace.js";
import type { NamedFolder } from "../contracts/workspace.js";
import { exportCommit } from "./git.js";

function installedIn(modules: string): NamedFolder[] {
  if (!statSync(modules, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(modules)
    .filter((name) => !name.startsWith(".") && existsSync(join(modules, name)))
    .flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(modules, name)).map((own) => `${name}/${own}`) : name,
    )
    .filter((name) => existsSync(join(modules, name)))
    .map((name) => ({ name, folder: realpathSync(join(modules, name)) }));
}

/** Makes a package importable from the folder `from`, unless that has one of the name already. */
function link({ name, folder }: NamedFolder, from: string): void {
  const path = join(from, "node_modules", name);
  if (lstatSync(path, { throwIfNoEntry: false }) !== undefined) return;
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(folder, path, "junction");
}

/** A temporary copy of a repository's files as they were at one commit. */
export class Checkout {
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), "leeway-revision-")));
  readonly root = join(this.scratch, "tree");
  private files: string[] = [];

  constructor(private readonly repository: string) {}

  fill(commit: string): void {
    this.files = exportCommit(this.repository, commit, this.root, join(this.scratch, "index"));
  }

  /** Where a path of the repository is in the copy, or `undefined` for a path that is installed or lies outside. */
  pathOf(path: string): string | undefined {
    const inside = relative(this.repository, path);
    const steps = inside.split(sep);
    if (isAbsolute(inside) || steps[0] === ".." || steps.includes("node_modules")) return undefined;
    return join(this.root, inside);
  }

  /**
   * Lets the copy's modules import the repository's own packages as they were, and all others as they are installed
   * now. `packages` are those of the copy's workspace, which may since have been moved or removed.
   */
  linkPackages(packages: NamedFolder[]): void {
    const own = new Map(packages.map(({ name, folder }) => [name, folder]));
    const manifests = this.files.filter((file) => basename(file) === "package.json");
    for (const path of new Set([".", ...manifests.map(dirname)])) {
      for (const { name, folder } of installedIn(join(this.repository, path, "node_modules"))) {
        const earlier = isLibrary(name) ? undefined : this.pathOf(folder);
        link(
          { name, folder: earlier === undefined ? folder : (own.get(name) ?? earlier) },
          join(this.root, path),
        );
      }
    }
    for (const each of packages) if (!isLibrary(each.name)) link(each, this.root);
    for (let above = this.repository; above !== dirname(above); above = dirname(above)) {
      for (const each of installedIn(join(dirname(above), "node_modules"))) link(each, this.scratch);
    }
  }

  remove(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
