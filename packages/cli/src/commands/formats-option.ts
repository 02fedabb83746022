import type { Format } from "@leeway/core";
import { InvalidArgumentError, Option } from "commander";

export interface FormatsOption {
  formats?: Format[];
}

export function formatsOption(choices: string[]): Option {
  const description = "the formats that peers use, with commas; by default xml for an XSD, else all";
  const option = new Option("--formats <list>", description).choices(choices);
  return option.argParser((text: string, earlier: string[] = []) => {
    const formats = text.split(",").map((each) => each.trim());
    if (formats.every((format) => choices.includes(format))) return [...earlier, ...formats];
    throw new InvalidArgumentError(`The formats are ${choices.join(", ")}.`);
  });
}
