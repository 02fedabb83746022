import { relative } from "node:path";
import type { Command } from "commander";
import { loadFromSource } from "../contracts/workspace.js";
import type { Terminal } from "../terminal.js";

const ABOUT = `
The new package is a copy with the next name and major version. It has no snapshot,
so anything in it may change until "leeway snapshot" records it for its first release.

Examples:
  leeway next-version @leeway/orders-v2
  leeway next-version packages/orders-v2`;

export function addNextVersion(program: Command, terminal: Terminal): void {
  program
    .command("next-version")
    .description("copy a contract package to start its next major version")
    .argument("<package>", "a contract package's name or folder")
    .addHelpText("after", ABOUT)
    .action((given: string) => nextVersion(given, terminal));
}

async function nextVersion(given: string, terminal: Terminal): Promise<void> {
  const { startNextVersion } = await import("@leeway/compat");
  const { name, version, folder, inWorkspace } = await startNextVersion(given, { load: loadFromSource });
  const step = inWorkspace ? "Install" : "Add that folder to the workspace's list, and install";
  await terminal.print(
    `Started ${name} ${version} in ${relative(".", folder)}.\n${step} again, so that your package manager links it.\nUpdate the tests that were copied with it.\nBefore you publish it, record it with "leeway snapshot".\n`,
  );
}
