import type { Bump } from "../finding.js";
import { ACCEPTED, shown } from "./workspace.js";
import type { Workspace, WorkspacePackage } from "./workspace.js";

export function adviseOnBreaking(workspace: Workspace, { name, version, folder }: WorkspacePackage): string {
  return [
    `This breaks those who use ${name} ${version}, and no changeset can fix that: programs need the old and the new contract side by side.`,
    `Run "leeway next-version ${name}", which starts a new package with the change, and then undo the change in ${shown(workspace, folder)}.`,
    `If it harms nobody, list the finding with a reason in ${shown(workspace, folder, ACCEPTED)}.`,
  ].join("\n");
}

export function adviseOnChangeset({ name }: WorkspacePackage, needed: Bump, declared: Bump): string {
  return declared === "none"
    ? `The change needs a ${needed} changeset, and there is none. Run "npx changeset" and choose ${needed} for ${name}.`
    : `The change needs a ${needed} changeset, and the largest is ${declared}. Change it to "${name}": ${needed}.`;
}
