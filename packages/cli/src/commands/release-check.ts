import type { ReleaseStatus } from "@leeway/compat";
import { formatPath } from "@leeway/core/internal";
import type { Command } from "commander";
import { loadFromSource } from "../contracts/workspace.js";
import { REFUSED } from "../failure.js";
import { escapeControls } from "../terminal.js";
import type { Terminal } from "../terminal.js";

const ABOUT = `
A contract package has "leeway": { "contract": "src/index.ts" } in its package.json.
Its source is compared with its contract.snapshot.json; without one it is unreleased.

Example, anywhere in a changesets workspace:
  leeway release-check`;

export function addReleaseCheck(program: Command, terminal: Terminal): void {
  program
    .command("release-check")
    .description("hold each contract package's changes against its changesets")
    .addHelpText("after", ABOUT)
    .action(() => releaseCheck(terminal));
}

function summarize({ released, needed, declared, problem }: ReleaseStatus): string {
  if (problem !== undefined) return "cannot be released";
  if (!released) return "unreleased";
  return needed === "none" ? "needs no changeset" : `needs ${needed}, has ${declared}`;
}

async function releaseCheck(terminal: Terminal): Promise<void> {
  const { checkRelease } = await import("@leeway/compat");
  const statuses = await checkRelease({ load: loadFromSource });
  const failed = statuses.filter(({ problem }) => problem !== undefined);
  if (failed.length > 0) terminal.exitCode = REFUSED;

  const lines = statuses.flatMap((status) => [
    `${status.name} ${status.version}: ${summarize(status)}`,
    ...status.findings.map(({ verdict, accepted, rule, direction, formats, path, message }) => {
      const where = path.length === 0 ? "" : `${formatPath(path)}: `;
      return `  ${accepted === undefined ? verdict : "accepted"}: ${where}${message} [${rule}; ${direction}; ${formats.join(", ")}]`;
    }),
    ...(status.differences ?? []).map((difference) => `  safe: ${difference}`),
  ]);
  await terminal.print(`${escapeControls(lines.join("\n"))}\n`);
  for (const { name, problem } of failed) terminal.say(`${name}: error: ${problem}`);
}
