import type { Bump, Finding } from "../finding.js";
import { adviseOnBreaking, adviseOnChangeset, adviseOnMajor, adviseOnMissingSnapshot } from "./advice.js";
import { changesSinceRelease } from "./changes.js";
import { covers, declaredBumps } from "./changesets.js";
import { releasesOf } from "./history.js";
import { foreignMajor } from "./majors.js";
import { openWorkspace } from "./workspace.js";
import type { ReleaseOptions, WorkspacePackage } from "./workspace.js";

export interface ReleaseStatus extends WorkspacePackage {
  /** `false` where no snapshot, git tag or changelog shows a release; anything may then change. */
  released: boolean;
  findings: Finding[];
  /** As `check` gives them, where no finding says why a release is needed. */
  differences?: string[];
  needed: Bump;
  /** The largest bump among the package's changesets. */
  declared: Bump;
  /** Why it cannot be released, and what to do. Absent where it can. */
  problem?: string;
}

interface CheckReleaseOptions extends ReleaseOptions {
  /** Whether the findings get witnesses. Default: `false`. */
  witnesses?: boolean;
}

/** Checks that the changesets of a workspace cover the changes of each contract package. */
export async function checkRelease(options: CheckReleaseOptions): Promise<ReleaseStatus[]> {
  const workspace = await openWorkspace(options.cwd);

  const bumps = await declaredBumps(workspace.root);
  const statuses: ReleaseStatus[] = [];
  for (const each of workspace.contracts) {
    const { contract } = await options.load(each, workspace.packages);
    const changes = await changesSinceRelease(workspace, each, contract, options.witnesses);
    const { findings = [], bump: needed = "none" } = changes ?? {};
    const declared = bumps.get(each.name) ?? "none";
    const [unrecorded] = changes === undefined ? await releasesOf(workspace, each) : [];
    const released = changes !== undefined || unrecorded !== undefined;
    const raisedTo = declared === "major" ? foreignMajor(each) : undefined;
    const status: ReleaseStatus = { ...each, released, findings, needed, declared };
    if (changes?.differences !== undefined) status.differences = changes.differences;
    if (unrecorded !== undefined) {
      status.problem = adviseOnMissingSnapshot(workspace, each, unrecorded);
    } else if (changes?.breaksUsers) {
      status.problem = adviseOnBreaking(workspace, each);
    } else if (raisedTo !== undefined) {
      status.problem = adviseOnMajor(each, raisedTo, needed);
    } else if (!covers(declared, needed)) {
      status.problem = adviseOnChangeset(each, needed, declared);
      if (declared === "none" && changes?.releasedAs !== each.version)
        status.problem += `\nIf "changeset version" has just used it up, run "leeway snapshot" instead.`;
    }
    statuses.push(status);
  }
  return statuses;
}
