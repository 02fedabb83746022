import type { Format } from "@leeway/core";
import { InvalidArgumentError, Option } from "commander";

// Spelled out here so that help does not wait for the library. `satisfies` keeps them complete.
const FORMATS = Object.keys({
  xml: true,
  json: true,
  "datacontract-xml": true,
  "datacontract-json": true,
} satisfies Record<Format, true>);

export interface FormatsOption {
  formats?: Format[];
}

export function formatOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(FORMATS);
}

export function formatsOption(): Option {
  const description = "the formats that peers use, with commas; by default xml for an XSD, else all";
  const option = formatOption("--formats <list>", description);
  const choices = option.argChoices!;
  return option.argParser((text: string, earlier: string[] = []) => {
    const formats = text.split(",").map((each) => each.trim());
    if (formats.every((format) => choices.includes(format))) return [...earlier, ...formats];
    throw new InvalidArgumentError(`The formats are ${choices.join(", ")}.`);
  });
}
