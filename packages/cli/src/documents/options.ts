import type { Format, Limits } from "@leeway/core";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import type { ContractOptions } from "../contracts/options.js";

// Listed here so that help need not load the library. `satisfies` keeps the list complete.
const LIMITS = Object.keys({
  inputSize: true,
  depth: true,
  digits: true,
  issues: true,
  notices: true,
} satisfies Record<keyof Limits, true>);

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
export function addDocumentOptions(command: Command, formats: string[]): Command {
  return command
    .argument("<file>", "the document, or - for standard input")
    .requiredOption("--contract <contract>", "an .xsd, a module, a package or a snapshot")
    .addOption(
      new Option(
        "--format <format>",
        "the document's format (default: xml, or json if it plainly is)",
      ).choices(formats),
    )
    .option("--strict", "refuse unknown values, members and types")
    .option("--limit <name=value>", `set a limit: ${LIMITS.join(", ")}; may be repeated`, addLimit);
}
