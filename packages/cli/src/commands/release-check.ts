import type { ReleaseStatus } from "@leeway/compat";
import type { Command } from "commander";
import { highlightFor } from "../colour.js";
import { entryFileOf } from "../contracts/load.js";
import { loadFromSource } from "../contracts/workspace.js";
import { REFUSED } from "../failure.js";
import { addOutputOptions } from "../output-options.js";
import type { OutputOptions } from "../output-options.js";
import { sourceLocator } from "../sources/locate.js";
import type { Locate } from "../sources/locate.js";
import type { Terminal } from "../terminal.js";

const ABOUT = `
A contract package has "leeway": { "contract": "src/index.ts" } in its package.json.
Its source is compared with its contract.snapshot.json; without one it is unreleased.

Example, anywhere in a changesets workspace:
  leeway release-check`;

export function addReleaseCheck(program: Command, terminal: Terminal): void {
  const command = program
    .command("release-check")
    .description("check that each contract package's changesets cover its changes")
    .addHelpText("after", ABOUT);
  addOutputOptions(command).action((flags: OutputOptions) => releaseCheck(flags, terminal));
}

async function locatorsOf(statuses: ReleaseStatus[]): Promise<Map<ReleaseStatus, Locate>> {
  const locators = new Map<ReleaseStatus, Locate>();
  for (const status of statuses) locators.set(status, await sourceLocator(await entryFileOf(status.folder)));
  return locators;
}

async function releaseCheck(
  { output, verbose, witnesses }: OutputOptions,
  terminal: Terminal,
): Promise<void> {
  const { checkRelease } = await import("@leeway/compat");
  const { printRelease } = await import("@leeway/compat/internal");
  const statuses = await checkRelease({ load: loadFromSource, witnesses });
  const failed = statuses.filter(({ problem }) => problem !== undefined);
  if (failed.length > 0) terminal.exitCode = REFUSED;

  const locators = await locatorsOf(output === "github" ? statuses : []);
  await terminal.print(
    printRelease(statuses, {
      output,
      verbose,
      highlight: highlightFor(terminal.streams),
      locate: (declarations, status) => locators.get(status)?.(declarations),
    }),
  );
  for (const { name, problem } of failed) terminal.say(`${name}: error: ${problem}`);
}
