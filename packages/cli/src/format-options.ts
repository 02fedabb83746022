import type { Format } from "@leeway/core";
import { allFormats } from "@leeway/core/internal";
import { InvalidArgumentError, Option } from "commander";

export interface FormatsOption {
  formats?: Format[];
}

export function formatOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(allFormats().map(({ name }) => name));
}

export function formatsOption(): Option {
  const description =
    "the formats to check, separated by commas; by default xml for an XSD or a WSDL, json for OpenAPI or JSON Schema, and otherwise the contract's default format, or all";
  const option = formatOption("--formats <list>", description);
  const choices = option.argChoices!;
  return option.argParser((text: string, earlier: string[] = []) => {
    const formats = text.split(",").map((each) => each.trim());
    if (formats.every((format) => choices.includes(format))) return [...earlier, ...formats];
    throw new InvalidArgumentError(`The formats are ${choices.join(", ")}.`);
  });
}
