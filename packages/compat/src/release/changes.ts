import { join } from "node:path";
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import type { Accepted } from "../accepted.js";
import { check } from "../check.js";
import type { CheckResult } from "../finding.js";
import { ACCEPTED, SNAPSHOT, readJson, reading, shown } from "./workspace.js";
import type { Workspace, WorkspacePackage } from "./workspace.js";

export interface Changes extends CheckResult {
  /** The `version` in the snapshot. */
  releasedAs: string | undefined;
  /** Breaking, and inside a major version that users may already depend on. */
  breaksUsers: boolean;
}

/** The changes of a contract since its package's last release, or `undefined` for an unreleased package. */
export async function changesSinceRelease(
  workspace: Workspace,
  { folder, version }: WorkspacePackage,
  contract: Contract,
): Promise<Changes | undefined> {
  const released = await reading(shown(workspace, folder, SNAPSHOT), async () => {
    const model = await readJson(join(folder, SNAPSHOT));
    return model === undefined ? undefined : contractFromModel(model);
  });
  if (released === undefined) return undefined;
  // Both models are valid by now, so an error here comes from the accepted findings.
  const result = await reading(shown(workspace, folder, ACCEPTED), async () => {
    const accepted = (await readJson(join(folder, ACCEPTED))) as Accepted[] | undefined;
    return check(released.model, contract.model, { accepted, witnesses: false });
  });
  const isPreview = /^\d+\.0\.0-/.test(version);
  return {
    ...result,
    releasedAs: released.version,
    breaksUsers: result.verdict === "breaking" && !isPreview,
  };
}
