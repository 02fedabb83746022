import { existsSync, realpathSync } from "node:fs";
import { cp, mkdtemp, readFile, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { quoteAll } from "@leeway/core/internal";
import { NUMBERED, majorOf, namedMajor } from "./majors.js";
import { followsPackage, relabel } from "./version-label.js";
import { ACCEPTED, RELEASE, SNAPSHOT, openWorkspace, shown, workspaceError } from "./workspace.js";
import type { ReleaseOptions, Workspace, WorkspacePackage } from "./workspace.js";

/** The package that `startNextVersion` created. */
export interface NextVersion extends WorkspacePackage {
  /** Whether one of the workspace's patterns matches the new folder. If not, add the folder to the workspace. */
  inWorkspace: boolean;
}

/** What belongs to the old package's releases, or is made from its source. */
const LEFT_BEHIND = new Set([
  SNAPSHOT,
  RELEASE,
  ACCEPTED,
  "CHANGELOG.md",
  "dist",
  "coverage",
  ".turbo",
  ".nx",
]);

/** The first `leeway generate` made packages depend on this range, which npm looks for in the public registry. */
const UNBOUNDED = ">=0.1.0";

type Dependencies = Partial<
  Record<"dependencies" | "peerDependencies" | "peerDependenciesMeta", Record<string, unknown>>
>;

function findPackage(workspace: Workspace, given: string, cwd: string): WorkspacePackage {
  const { contracts } = workspace;
  const path = resolve(cwd, given);
  const found =
    contracts.find(({ name }) => name === given) ??
    contracts.find(({ folder }) => existsSync(path) && realpathSync(folder) === realpathSync(path)) ??
    contracts.find(({ folder }) => basename(folder) === given);
  if (found !== undefined) return found;
  const names = quoteAll(contracts.map(({ name }) => name));
  throw workspaceError(`The workspace has no contract package ${quoteAll([given])}; it has ${names}`);
}

function successorOf({ name, version, folder }: WorkspacePackage): WorkspacePackage {
  const major = (namedMajor(name) ?? Math.max(majorOf(version), 1)) + 1;
  const renumber = (text: string): string =>
    NUMBERED.test(text) ? text.replace(NUMBERED, String(major)) : `${text}-v${major}`;
  return {
    name: renumber(name),
    version: `${major}.0.0`,
    folder: join(dirname(folder), renumber(basename(folder))),
  };
}

/**
 * Renames the package where its settings and its README mention it. A name that is an ordinary word is left
 * alone, since it may mean something else.
 */
function renamer(
  workspace: Workspace,
  last: WorkspacePackage,
  next: WorkspacePackage,
): (text: string) => string {
  const names = new Map([
    [last.name, next.name],
    [shown(workspace, last.folder), shown(workspace, next.folder)],
  ]);
  const distinct = [...names.keys()].filter((name) => name.includes("/") || NUMBERED.test(name));
  if (distinct.length === 0) return (text) => text;
  const escaped = distinct.map((name) => name.replace(/[^\w@/-]/g, "\\$&"));
  const mention = new RegExp(`(?<![\\w:-])(?:${escaped.join("|")})(?![\\w-])`, "g");
  return (text) => text.replace(mention, (name) => names.get(name)!);
}

/** Makes an unbounded dependency on Leeway the optional peer that a package gets from `leeway generate` today. */
function boundLibrary(manifest: Dependencies): void {
  for (const library of ["leeway", "@leeway/core"]) {
    if (manifest.dependencies?.[library] !== UNBOUNDED) continue;
    delete manifest.dependencies[library];
    if (Object.keys(manifest.dependencies).length === 0) delete manifest.dependencies;
    manifest.peerDependencies = { ...manifest.peerDependencies, [library]: `${UNBOUNDED} <1.0.0` };
    manifest.peerDependenciesMeta = { ...manifest.peerDependenciesMeta, [library]: { optional: true } };
  }
}

function renewManifest(text: string, { name, version }: WorkspacePackage, source: string): string {
  const manifest = { ...JSON.parse(text), name, version };
  // The snapshot stays behind, and may have been all that marked a contract package.
  manifest.leeway = { contract: source.replaceAll(sep, "/"), ...manifest.leeway };
  boundLibrary(manifest);
  const major = majorOf(version);
  manifest.description &&= manifest.description.replace(
    new RegExp(`(?<=\\bv(ersion )?)${major - 1}\\b`, "i"),
    major,
  );
  return `${JSON.stringify(manifest, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
}

/**
 * Copies a contract package to start its next major version, as `leeway next-version` does: `orders-v2` is
 * followed by `orders-v3`. `given` is the name or the folder of the package, which is not changed. Throws a
 * `ContractError` if there is no such package, or if the next one exists already.
 */
export async function startNextVersion(given: string, options: ReleaseOptions): Promise<NextVersion> {
  const workspace = await openWorkspace(options.cwd);

  const last = findPackage(workspace, given, options.cwd ?? ".");
  if (last.folder === workspace.root)
    throw workspaceError(
      `${last.name} is the workspace's root; move it into a folder such as packages/ first`,
    );
  const next = successorOf(last);
  if (workspace.packages.some(({ name }) => name === next.name))
    throw workspaceError(
      `${next.name} exists already; make the change there, or start from the latest version`,
    );
  if (existsSync(next.folder))
    throw workspaceError(`${shown(workspace, next.folder)} exists already; move or remove that folder first`);
  const { contract, file } = await options.load(last, workspace.packages);
  const source = relative(realpathSync(last.folder), realpathSync(file));

  const scratch = await mkdtemp(join(dirname(next.folder), ".next-version-"));
  const draft = join(scratch, "package");
  try {
    const filter = (path: string): boolean =>
      !LEFT_BEHIND.has(relative(last.folder, path)) &&
      !/^node_modules$|\.(tgz|tsbuildinfo)$/.test(basename(path));
    await cp(last.folder, draft, { recursive: true, verbatimSymlinks: true, filter });
    const renamed = renamer(workspace, last, next);
    for (const entry of await readdir(draft, { withFileTypes: true })) {
      if (!entry.isFile() || !/^(package\.json|project\.json|tsconfig.*\.json|readme\.md)$/i.test(entry.name))
        continue;
      const text = renamed(await readFile(join(draft, entry.name), "utf8"));
      await writeFile(
        join(draft, entry.name),
        entry.name === "package.json" ? renewManifest(text, next, source) : text,
      );
    }
    const label = followsPackage(contract.version, last.version) ? contract.version : undefined;
    if (!source.startsWith("..")) await relabel(join(draft, source), { name: last.name, label, to: next });
    await rename(draft, next.folder);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  const { packages } = await openWorkspace(workspace.root);
  return { ...next, inWorkspace: packages.some(({ name }) => name === next.name) };
}
