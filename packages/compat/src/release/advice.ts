import type { Bump } from "../finding.js";
import type { Release } from "./history.js";
import { ACCEPTED, SNAPSHOT, shown } from "./workspace.js";
import type { Workspace, WorkspacePackage } from "./workspace.js";

export function adviseOnBreaking(workspace: Workspace, { name, version, folder }: WorkspacePackage): string {
  return [
    `This breaks programs that use ${name} ${version}, and no changeset can fix that: programs need the old and the new contract side by side.`,
    `Run "leeway next-version ${name}", which starts a new package with the change, and then undo the change in ${shown(workspace, folder)}.`,
    `If it harms nobody, list the finding with a reason in ${shown(workspace, folder, ACCEPTED)}.`,
  ].join("\n");
}

export function adviseOnChangeset({ name }: WorkspacePackage, needed: Bump, declared: Bump): string {
  return declared === "none"
    ? `The change needs a ${needed} changeset, and there is none. Run "npx changeset" and choose ${needed} for ${name}.`
    : `The change needs a ${needed} changeset, and the largest is ${declared}. Change it to "${name}": ${needed}.`;
}

export function adviseOnMajor({ name }: WorkspacePackage, version: string, needed: Bump): string {
  return [
    `A major changeset would release ${name} ${version}, but each major version of a contract is a package of its own.`,
    `Change it to "${name}": ${needed === "none" ? "patch" : needed}. To start the next major version, run "leeway next-version ${name}".`,
  ].join("\n");
}

export function adviseOnMissingSnapshot(
  workspace: Workspace,
  { folder }: WorkspacePackage,
  { evidence }: Release,
): string {
  return [
    `The package has been released, as ${evidence} shows, but it has no snapshot, so its changes cannot be checked.`,
    `If ${shown(workspace, folder, SNAPSHOT)} was deleted, restore it. Otherwise run "leeway snapshot" on the source as it was released, and commit the result.`,
  ].join("\n");
}

export function adviseOnEditedRelease(workspace: Workspace, tag: string, edited: string[]): string {
  const files = edited.map((file) => shown(workspace, file)).join(" ");
  return [
    `The source has been edited since the git tag ${tag}, so a snapshot of it would not record what was released.`,
    `Put your edits aside, run "git restore --source ${tag} ${files}" and "leeway snapshot", and then bring the edits back.`,
  ].join("\n");
}
