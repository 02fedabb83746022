import { relative } from "node:path";
import type { Command } from "commander";
import { loadFromSource } from "../contracts/workspace.js";
import { REFUSED } from "../failure.js";
import type { Terminal } from "../terminal.js";

const ABOUT = `
Writes each contract package's contract.snapshot.json, and sets the contract's version
in the source to the package's. It fails if a contract has changed but its package's
version has not been raised.

Examples:
  leeway release-check && changeset version && leeway snapshot
  leeway snapshot --check && changeset publish`;

export function addSnapshot(program: Command, terminal: Terminal): void {
  program
    .command("snapshot")
    .description("record each contract package as released, after changeset version")
    .option("--check", "write nothing, and fail if a package would be published without its snapshot")
    .addHelpText("after", ABOUT)
    .action(({ check }: { check?: boolean }) => snapshot(check, terminal));
}

async function snapshot(check: boolean | undefined, terminal: Terminal): Promise<void> {
  const { refreshSnapshots } = await import("@leeway/compat");
  const statuses = await refreshSnapshots({ load: loadFromSource, check });
  const failed = statuses.filter(({ problem }) => problem !== undefined);
  if (failed.length > 0) {
    for (const { name, problem } of failed) terminal.say(`${name}: error: ${problem}`);
    terminal.exitCode = REFUSED;
    return;
  }
  for (const { name, version, written, removed } of statuses) {
    const done = [
      ...written.map((file) => `wrote ${relative(".", file)}`),
      ...removed.map((file) => `removed ${relative(".", file)}`),
    ];
    await terminal.print(`${name} ${version}: ${done.join(", ") || "up to date"}\n`);
  }
}
