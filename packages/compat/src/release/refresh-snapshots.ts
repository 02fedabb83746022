import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Model } from "@leeway/core";
import { adviseOnBreaking, adviseOnChangeset } from "./advice.js";
import { changesSinceRelease } from "./changes.js";
import { declaredBumps } from "./changesets.js";
import { followsPackage, relabel } from "./version-label.js";
import { ACCEPTED, SNAPSHOT, openWorkspace, replaceFile } from "./workspace.js";
import type { ReleaseOptions, WorkspacePackage } from "./workspace.js";

export interface SnapshotStatus extends WorkspacePackage {
  /** The files that were changed, as absolute paths. */
  written: string[];
  removed: string[];
  /** Why the snapshot was not taken, and what to do. Where one package has a problem, no file is changed. */
  problem?: string;
}

/**
 * Records each contract as released; to be called after `changeset version`. It refuses to record a change
 * that has not been versioned, since `checkRelease` would then never see it.
 */
export async function refreshSnapshots(options: ReleaseOptions): Promise<SnapshotStatus[]> {
  const workspace = await openWorkspace(options.cwd);

  const bumps = await declaredBumps(workspace.root);
  const plans = [];
  for (const each of workspace.contracts) {
    const { contract, file } = await options.load(each, workspace.packages);
    const changes = await changesSinceRelease(workspace, each, contract);
    const status: SnapshotStatus = { ...each, written: [], removed: [] };
    if (changes?.breaksUsers) {
      status.problem = adviseOnBreaking(workspace, each);
    } else if (changes !== undefined && changes.bump !== "none") {
      if ((bumps.get(each.name) ?? "none") !== "none")
        status.problem = `Its changesets are not versioned yet. Run "changeset version" first.`;
      else if (changes.releasedAs === each.version)
        status.problem = adviseOnChangeset(each, changes.bump, "none");
    }
    plans.push({ status, file, model: contract.model });
  }
  if (plans.every(({ status }) => status.problem === undefined)) {
    for (const { status, file, model } of plans) await record(status, file, model);
  }
  return plans.map(({ status }) => status);
}

async function record(status: SnapshotStatus, source: string, model: Model): Promise<void> {
  const { folder, version } = status;
  if (followsPackage(model.version, version) && model.version !== version) {
    if (await relabel(source, model.version, version)) {
      model = { ...model, version };
      status.written.push(source);
    }
  }

  const snapshot = join(folder, SNAPSHOT);
  const text = `${JSON.stringify(model, null, 2)}\n`;
  const before = existsSync(snapshot) ? await readFile(snapshot, "utf8") : undefined;
  if (before?.replaceAll("\r\n", "\n") === text) return;
  await replaceFile(snapshot, text);
  status.written.push(snapshot);

  // Like a changeset, an acceptance is for one release: left there, it would excuse later changes too.
  const accepted = join(folder, ACCEPTED);
  if (!existsSync(accepted)) return;
  await rm(accepted);
  status.removed.push(accepted);
}
