import type { Limits, ReadOptions } from "@leeway/core";
import { DEFAULT_LIMITS, NAMING_POLICIES } from "@leeway/core/internal";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import type { ContractOptions } from "../contracts/options.js";
import { formatOption } from "../format-options.js";

const LIMITS = Object.keys(DEFAULT_LIMITS);

/** The flags that `addDocumentOptions` adds, under commander's names for them. */
export interface DocumentOptions extends ContractOptions, Omit<ReadOptions, "root" | "limits"> {
  contract: string;
  limit?: Partial<Limits>;
}

function addLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, value] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Write a name and a whole number, such as depth=500.");
  if (!LIMITS.includes(name)) throw new InvalidArgumentError(`The limits are ${LIMITS.join(", ")}.`);
  return { ...earlier, [name]: Number(value) };
}

/** The library's options for what the flags say about reading. */
export function readOptionsOf({
  strict,
  lenient,
  keys,
  enumText,
  keepLayout,
  limit,
}: DocumentOptions): ReadOptions {
  return { strict, lenient, keys, enumText, keepLayout, limits: limit };
}

/** Adds the argument and the options of a command that reads a document. */
export function addDocumentOptions(command: Command): Command {
  return command
    .argument("<file>", "the document, or - for standard input")
    .requiredOption(
      "--contract <contract>",
      "an XSD, WSDL, OpenAPI or JSON Schema file, a module, a package or a snapshot",
    )
    .addOption(
      formatOption(
        "--format <format>",
        "the document's format (default: the contract's default format, or else xml or json, detected from the content)",
      ),
    )
    .option("--strict", "refuse unknown values, members and types")
    .option("--no-strict", "tolerate unknown data, even if the contract is strict by default")
    .option("--lenient", "accept unambiguous misspellings, such as True for true, each with a notice")
    .option("--no-lenient", "refuse misspellings, even if the contract is lenient by default")
    .addOption(new Option("--keys <style>", "the naming policy of JSON keys").choices(NAMING_POLICIES))
    .addOption(
      new Option("--enum-text <style>", "the naming policy of enum values in JSON").choices(NAMING_POLICIES),
    )
    .option("--limit <name=value>", `set a limit: ${LIMITS.join(", ")}; may be repeated`, addLimit);
}
