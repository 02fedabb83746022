import type { Bump, Finding } from "../finding.js";
import { adviseOnBreaking, adviseOnChangeset, adviseOnMajor, adviseOnMissingSnapshot } from "./advice.js";
import { changesSinceRelease } from "./changes.js";
import { covers, declaredBumps } from "./changesets.js";
import { releasesOf } from "./history.js";
import { foreignMajor } from "./majors.js";
import { openWorkspace } from "./workspace.js";
import type { ReleaseOptions, WorkspacePackage } from "./workspace.js";

/** What `checkRelease` found for one contract package. */
export interface ReleaseStatus extends WorkspacePackage {
  /**
   * Whether a snapshot, a git tag or the changelog shows a release. Until the first release, any change is
   * allowed.
   */
  released: boolean;
  /** The findings of comparing the package's snapshot with its current source. */
  findings: Finding[];
  /**
   * Describes the changes that affect no reader. It is present only if a release is needed and no finding explains
   * why.
   */
  differences?: string[];
  /** The version bump that the changes since the snapshot need. */
  needed: Bump;
  /** The largest bump among the package's changesets. */
  declared: Bump;
  /** Why the package cannot be released, and what to do about it. It is absent if the package can be released. */
  problem?: string;
}

interface CheckReleaseOptions extends ReleaseOptions {
  /** Whether findings get an example document in `witness`. The default is `false`. */
  witnesses?: boolean;
}

/**
 * Compares each contract package of a workspace with its snapshot, and checks that its changesets cover the
 * changes, as `leeway release-check` does. A package that fails has a `problem` in its status. Throws a
 * `ContractError` if the workspace cannot be read or has no contract package.
 */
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
        status.problem += `\nIf "changeset version" has just consumed the changeset, run "leeway snapshot" instead.`;
    }
    statuses.push(status);
  }
  return statuses;
}
