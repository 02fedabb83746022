import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Model } from "@leeway/core";
import { adviseOnBreaking, adviseOnChangeset, adviseOnEditedRelease } from "./advice.js";
import { changesSinceRelease } from "./changes.js";
import type { Changes } from "./changes.js";
import { declaredBumps } from "./changesets.js";
import { releasesOf, sourcesEditedSince, taggedReleases } from "./history.js";
import { majorOf } from "./majors.js";
import { followsPackage, relabel } from "./version-label.js";
import { ACCEPTED, RELEASE, SNAPSHOT, openWorkspace, readJson, replaceFile } from "./workspace.js";
import type { ReleaseOptions, Workspace, WorkspacePackage } from "./workspace.js";

/** The options of `refreshSnapshots`. */
export interface SnapshotOptions extends ReleaseOptions {
  /** Writes nothing, and reports a `problem` for each package whose snapshot is missing or out of date. */
  check?: boolean;
}

/** What `refreshSnapshots` did for one contract package. */
export interface SnapshotStatus extends WorkspacePackage {
  /** The absolute paths of the files that were written. */
  written: string[];
  /** The absolute paths of the files that were removed. */
  removed: string[];
  /** Why the snapshot was not taken, and what to do about it. If any package has a problem, no file is changed. */
  problem?: string;
}

/**
 * Writes each contract package's contract.snapshot.json, as `leeway snapshot` does. Call it after `changeset
 * version`. It reports a `problem` for a contract that has changed without a new version, because `checkRelease`
 * would never see that change once it was recorded.
 */
export async function refreshSnapshots(options: SnapshotOptions): Promise<SnapshotStatus[]> {
  const workspace = await openWorkspace(options.cwd);

  const bumps = await declaredBumps(workspace.root);
  const plans = [];
  for (const each of workspace.contracts) {
    const { contract, file } = await options.load(each, workspace.packages);
    const changes = await changesSinceRelease(workspace, each, contract);
    const isPending = (bumps.get(each.name) ?? "none") !== "none";
    let problem = await refusal(workspace, each, changes, isPending);
    if (options.check) problem ??= await unrecorded(each, changes);
    const status: SnapshotStatus = { ...each, written: [], removed: [] };
    if (problem !== undefined) status.problem = problem;
    const label = await followingLabel(workspace, each, contract.version, changes);
    plans.push({ status, file, label, model: contract.model });
  }
  if (!options.check && plans.every(({ status }) => status.problem === undefined)) {
    for (const { status, file, label, model } of plans) {
      const { name, version } = status;
      const isRelabelled = await relabel(file, { name, label, to: status });
      if (isRelabelled) status.written.push(file);
      await record(status, isRelabelled ? { ...model, version } : model);
    }
  }
  return plans.map(({ status }) => status);
}

/** Says why recording the contract would hide a change from `checkRelease`, if it would. */
async function refusal(
  workspace: Workspace,
  own: WorkspacePackage,
  changes: Changes | undefined,
  isPending: boolean,
): Promise<string | undefined> {
  if (changes === undefined) {
    const [{ tag } = {}] = await taggedReleases(workspace, own);
    if (tag === undefined) return undefined;
    const edited = await sourcesEditedSince(tag, own.folder);
    return edited.length === 0 ? undefined : adviseOnEditedRelease(workspace, tag, edited);
  }
  if (changes.breaksUsers) return adviseOnBreaking(workspace, own);
  if (changes.bump === "none") return undefined;
  if (isPending)
    return `The package has changesets that have not been applied yet. Run "changeset version" first.`;
  // The tag decides where an earlier Leeway took the snapshot and did not note the package's version.
  const isTaken =
    changes.releasedAs === own.version ||
    (await taggedReleases(workspace, own)).some(({ version }) => version === own.version);
  return isTaken ? adviseOnChangeset(own, changes.bump, "none") : undefined;
}

/** Says why the package must not be published as it is, if it must not. */
async function unrecorded(
  { folder }: WorkspacePackage,
  changes: Changes | undefined,
): Promise<string | undefined> {
  const advice = `Run "leeway snapshot" and commit the result before you publish.`;
  if (changes !== undefined) return changes.bump === "none" ? undefined : `Its snapshot is stale. ${advice}`;
  const manifest = (await readJson(join(folder, "package.json"))) as { private?: boolean };
  return manifest.private
    ? undefined
    : `It has no snapshot, so later changes could not be checked. ${advice}`;
}

/** The contract's `version` if it follows the package's, also where changesets has just raised the major version. */
async function followingLabel(
  workspace: Workspace,
  own: WorkspacePackage,
  label: string | undefined,
  changes: Changes | undefined,
): Promise<string | undefined> {
  if (label === undefined || followsPackage(label, own.version)) return label;
  if (label !== changes?.releasedAs || majorOf(label) > majorOf(own.version)) return undefined;
  // A snapshot from an earlier Leeway does not tell a version of the contract's own from the package's.
  const earlier = (await releasesOf(workspace, own)).filter(({ version }) => version !== own.version);
  return earlier.every(({ version }) => majorOf(version) <= majorOf(label)) ? label : undefined;
}

async function record(status: SnapshotStatus, model: Model): Promise<void> {
  const { folder, version } = status;
  const isNew = await update(status, join(folder, SNAPSHOT), model);
  await update(status, join(folder, RELEASE), model.version === version ? undefined : { version });
  // Like a changeset, an acceptance is for one release: left there, it would excuse later changes too.
  if (isNew) await update(status, join(folder, ACCEPTED), undefined);
}

/** Makes a file hold `content` as JSON, or removes it for `undefined`. Says whether that changed anything. */
async function update(status: SnapshotStatus, file: string, content: object | undefined): Promise<boolean> {
  const text = content && `${JSON.stringify(content, null, 2)}\n`;
  const before = existsSync(file) ? await readFile(file, "utf8") : undefined;
  if (before?.replaceAll("\r\n", "\n") === text) return false;
  await (text === undefined ? rm(file) : replaceFile(file, text));
  (text === undefined ? status.removed : status.written).push(file);
  return true;
}
