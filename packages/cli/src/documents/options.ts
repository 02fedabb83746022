import type { Format, Limits } from "@leeway/core";
import { DEFAULT_LIMITS } from "@leeway/core/internal";
import { InvalidArgumentError } from "commander";
import type { Command } from "commander";
import type { ContractOptions } from "../contracts/options.js";
import { formatOption } from "../format-options.js";

const LIMITS = Object.keys(DEFAULT_LIMITS);

/** The flags that `addDocumentOptions` adds, under commander's names for them. */
export interface DocumentOptions extends ContractOptions {
  contract: string;
  format?: Format;
  strict?: boolean;
  limit?: Partial<Limits>;
}

function addLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, value] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Write a name and a whole number, such as depth=500.");
  if (!LIMITS.includes(name)) throw new InvalidArgumentError(`The limits are ${LIMITS.join(", ")}.`);
  return { ...earlier, [name]: Number(value) };
}

/** Adds the argument and the options of a command that reads a document. */
export function addDocumentOptions(command: Command): Command {
  return command
    .argument("<file>", "the document, or - for standard input")
    .requiredOption("--contract <contract>", "an .xsd, a module, a package or a snapshot")
    .addOption(
      formatOption("--format <format>", "the document's format (default: xml, or json if it plainly is)"),
    )
    .option("--strict", "refuse unknown values, members and types")
    .option("--limit <name=value>", `set a limit: ${LIMITS.join(", ")}; may be repeated`, addLimit);
}
