import { join } from "node:path";
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import type { Accepted } from "../accepted.js";
import { check } from "../check.js";
import type { CheckResult } from "../finding.js";
import { releasesOf } from "./history.js";
import { isPrerelease, majorOf, namedMajor, precedesMajor } from "./majors.js";
import { ACCEPTED, RELEASE, SNAPSHOT, readJson, reading, shown } from "./workspace.js";
import type { Workspace, WorkspacePackage } from "./workspace.js";

export interface Changes extends CheckResult {
  /** The package's version when the snapshot was taken. */
  releasedAs: string | undefined;
  /** Breaking, and inside a major version that users may already depend on. */
  breaksUsers: boolean;
}

/**
 * Whether the package has only had prereleases of its major version. A fixed group can also take a package from
 * 1.4.0 to `2.0.0-next.0`, and then those who use 1.4.0 still count.
 */
async function isPreview(
  workspace: Workspace,
  own: WorkspacePackage,
  releasedAs: string | undefined,
): Promise<boolean> {
  const major = majorOf(own.version);
  if (!precedesMajor(own.version) || major > (namedMajor(own.name) ?? major)) return false;
  const versions = (await releasesOf(workspace, own)).map(({ version }) => version);
  if (releasedAs !== undefined && /^\d+\.\d+\.\d/.test(releasedAs)) versions.push(releasedAs);
  return !versions.some((version) => !isPrerelease(version) && majorOf(version) < major);
}

/** The changes of a contract since its package's last release, or `undefined` for a package without a snapshot. */
export async function changesSinceRelease(
  workspace: Workspace,
  own: WorkspacePackage,
  contract: Contract,
  witnesses = false,
): Promise<Changes | undefined> {
  const { folder } = own;
  const released = await reading(shown(workspace, folder, SNAPSHOT), async () => {
    const model = await readJson(join(folder, SNAPSHOT));
    return model === undefined ? undefined : contractFromModel(model);
  });
  if (released === undefined) return undefined;
  // Both models are valid by now, so an error here comes from the accepted findings.
  const result = await reading(shown(workspace, folder, ACCEPTED), async () => {
    const accepted = (await readJson(join(folder, ACCEPTED))) as Accepted[] | undefined;
    return check(released.model, contract.model, { accepted, witnesses });
  });
  const release = await reading(shown(workspace, folder, RELEASE), () => readJson(join(folder, RELEASE)));
  const releasedAs = (release as { version?: string } | null | undefined)?.version ?? released.version;
  return {
    ...result,
    releasedAs,
    breaksUsers: result.verdict === "breaking" && !(await isPreview(workspace, own, releasedAs)),
  };
}
