import type { Command } from "commander";
import { highlightFor } from "../colour.js";
import { loadContracts } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { writeFileWhole } from "../files.js";
import { formatsOption } from "../format-options.js";
import type { FormatsOption } from "../format-options.js";
import type { Terminal } from "../terminal.js";

interface MatrixFlags extends ContractOptions, FormatsOption {
  html?: string;
}

const ABOUT = `
Each version writes documents that cover all its enum members, members and subtypes.
Each version then reads them, tolerantly and strictly. The exit code is 0 even if
a version refuses a document. To fail a build, use leeway check.

Example:
  leeway matrix v1.xsd v2.xsd v3.xsd --html matrix.html`;

export function addMatrix(program: Command, terminal: Terminal): void {
  const command = program
    .command("matrix")
    .description("run every version's writer against every version's reader")
    .argument("<contract...>", "the versions, oldest first")
    .option("--html <file>", "also write the matrix as an HTML page, with each cell's findings")
    .addOption(formatsOption())
    .addHelpText("after", ABOUT);
  addContractOptions(command).action((names: string[], flags: MatrixFlags) =>
    runMatrix(names, flags, terminal),
  );
}

/** `schemas/1.4/bom.xsd` and `schemas/1.5/bom.xsd` give `1.4` and `1.5`. */
function distinctParts(paths: string[]): string[] {
  const split = paths.map((path) => path.split(/[\\/]/));
  return split.map(
    (parts, i) => parts.filter((part) => !split.every((other) => other.includes(part))).join("/") || paths[i],
  );
}

async function runMatrix(given: string[], flags: MatrixFlags, terminal: Terminal): Promise<void> {
  const { formats, html } = flags;
  const { matrix, printMatrix } = await import("@leeway/compat");
  const contracts = await loadContracts(given, flags);
  // Versions of an XSD often share a file name and have no version attribute, so their paths name them.
  const isDistinct =
    new Set(contracts.map(({ name, version }) => `${name} ${version}`)).size === contracts.length;
  const result = matrix(contracts, {
    formats,
    names: isDistinct ? undefined : distinctParts(given),
    witnesses: html !== undefined,
  });
  if (html !== undefined) await writeFileWhole(html, printMatrix(result, { output: "html" }));
  await terminal.print(printMatrix(result, { highlight: highlightFor(terminal.streams) }));
}
