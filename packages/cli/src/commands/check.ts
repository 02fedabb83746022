import type { Accepted } from "@leeway/compat";
import { Option } from "commander";
import type { Command } from "commander";
import { highlightFor } from "../colour.js";
import { entryFileOf } from "../contracts/load.js";
import { sayPartsLeftOut } from "../contracts/left-out.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { diagnostic } from "../diagnostics.js";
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
Each finding has one of three verdicts:
  safe       every reader still reads the documents correctly
  tolerated  a Leeway reader accepts them, but a strict reader, such as .NET or
             a validator, may not
  breaking   a reader refuses or misreads them

"forward" means an old reader with a new document, and "backward" a new reader
with an old document. The exit code is 1 if a breaking finding is not listed in
the --accepted file.

Examples:
  leeway check v1.xsd v2.xsd
  leeway check openapi.yaml --against main
  leeway check v1.wsdl v2.wsdl
  leeway check contract.snapshot.json src/index.ts --readers strict --output github`;

export function addCheck(program: Command, terminal: Terminal): void {
  const command = program
    .command("check")
    .description("compare two versions of a contract and say who would break")
    .argument("<old>", "the older CONTRACT; with --against, the CONTRACT to check")
    .argument("[new]", "the newer CONTRACT")
    .addOption(againstOption())
    .addOption(
      new Option(
        "--readers <kind>",
        "the kind of readers to protect; with strict, tolerated changes count as breaking",
      )
        .choices(["tolerant", "strict"])
        .default("tolerant"),
    )
    .addOption(formatsOption())
    .option("--accepted <file>", "a JSON file that lists findings to accept, each with a reason")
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
  for (const { rule, reason } of accepted) {
    if (result.findings.some((finding) => finding.rule === rule && finding.accepted === reason)) continue;
    const message = `An entry for ${rule} matches no finding. Copy the path from the finding's heading, or remove the entry.`;
    terminal.say(diagnostic("notice", { code: "unused", message }, flags.accepted));
  }
  if (result.verdict === "breaking") terminal.exitCode = REFUSED;
  const file = newer ?? older;
  const locate = output === "github" ? await sourceLocator(await entryFileOf(file), flags) : undefined;
  const highlight = highlightFor(terminal.streams);
  await terminal.print(printLocatedCheck(result, { output, verbose, highlight, file, locate }));
}
