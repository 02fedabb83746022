import type { Accepted } from "@leeway/compat";
import { Option } from "commander";
import type { Command } from "commander";
import { highlightFor } from "../colour.js";
import { entryFileOf } from "../contracts/load.js";
import { sayPartsLeftOut } from "../contracts/left-out.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { REFUSED, wrongCall } from "../failure.js";
import { readJsonFile } from "../files.js";
import { formatsOption } from "../format-options.js";
import type { FormatsOption } from "../format-options.js";
import { addOutputOptions } from "../output-options.js";
import type { OutputOptions } from "../output-options.js";
import { againstOption, loadVersions } from "../revisions/against-option.js";
import { sourceLocator } from "../sources/locate.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends ContractOptions, FormatsOption, OutputOptions {
  readers: "tolerant" | "strict";
  accepted?: string;
}

const ABOUT = `
A change is safe, tolerated (a Leeway reader copes and a strict one does not) or
breaking. The exit code is 1 for a breaking change that is not accepted.

Examples:
  leeway check v1.xsd v2.xsd
  leeway check orders.xsd --against main
  leeway check contract.snapshot.json src/index.ts --readers strict --output github`;

export function addCheck(program: Command, terminal: Terminal): void {
  const command = program
    .command("check")
    .description("compare two versions of a contract and say who would break")
    .argument("<old>", "the older CONTRACT, or with --against the only one")
    .argument("[new]", "the newer CONTRACT")
    .addOption(againstOption())
    .addOption(
      new Option("--readers <kind>", "with strict, what is only tolerated is breaking")
        .choices(["tolerant", "strict"])
        .default("tolerant"),
    )
    .addOption(formatsOption())
    .option("--accepted <file>", "JSON that lists accepted findings, each with a reason")
    .addHelpText("after", ABOUT);
  addContractOptions(addOutputOptions(command)).action(
    (older: string, newer: string | undefined, flags: CheckFlags) =>
      checkVersions(older, newer, flags, terminal),
  );
}

async function checkVersions(
  older: string,
  newer: string | undefined,
  flags: CheckFlags,
  terminal: Terminal,
): Promise<void> {
  const { readers, output, verbose, formats, witnesses } = flags;
  const { check } = await import("@leeway/compat");
  const { printLocatedCheck } = await import("@leeway/compat/internal");
  const accepted = flags.accepted === undefined ? [] : ((await readJsonFile(flags.accepted)) as Accepted[]);
  const [before, after] = await loadVersions(older, newer, flags);
  await sayPartsLeftOut(terminal, newer ?? older, after.model);
  let result;
  try {
    result = check(before, after, { readers, formats, accepted, witnesses });
  } catch (error) {
    if (error instanceof TypeError && "option" in error && error.option === "accepted")
      throw wrongCall(error.message, flags.accepted);
    throw error;
  }
  if (result.verdict === "breaking") terminal.exitCode = REFUSED;
  const file = newer ?? older;
  const locate = output === "github" ? await sourceLocator(await entryFileOf(file), flags) : undefined;
  const highlight = highlightFor(terminal.streams);
  await terminal.print(printLocatedCheck(result, { output, verbose, highlight, file, locate }));
}
