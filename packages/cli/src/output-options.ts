// The options that `check` and `release-check` have for printing findings.
import { Option } from "commander";
import type { Command } from "commander";

export interface OutputOptions {
  output: "text" | "json" | "markdown" | "github";
  verbose?: boolean;
  witnesses: boolean;
}

export function addOutputOptions(command: Command): Command {
  const options = [
    new Option("--output <style>", "how to print the findings")
      .choices(["text", "json", "markdown", "github"])
      .default("text"),
    new Option("--verbose", "print every finding, with example documents"),
    new Option("--no-witnesses", "do not generate example documents"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Output options:"));
  return command;
}
