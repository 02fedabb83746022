import type { JsonSchemaOptions } from "@leeway/codegen";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";

/** The flags that `addContractOptions` adds, under commander's names for them. */
export interface ContractOptions {
  overrides?: string;
  root?: string[];
  unknownEnums?: "member" | "null" | "strict";
  enumDefault?: Record<string, string>;
  enumNumbers?: "position" | "spelling";
  names?: "plain";
  catalog?: string;
  /** No flag sets this. A command does, to print what a schema has and a contract cannot express. */
  onWarning?: JsonSchemaOptions["onWarning"];
}

function addDefault(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, member] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as Enum=Member, such as Status=Open.");
  return { ...earlier, [name]: member };
}

/** Adds the options of every command that loads a contract. */
export function addContractOptions(command: Command): Command {
  const options = [
    new Option("--overrides <file>", "a JSON file that adjusts enums, members and namespaces"),
    new Option(
      "--root <name>",
      "the root element or schema to use, if there are several; may be repeated",
    ).argParser((name: string, earlier: string[] = []) => [...earlier, name]),
    new Option(
      "--unknown-enums <policy>",
      "schema files: read an unknown enum value as an added member Unknown, as null, or as an error (default: member)",
    ).choices(["member", "null", "strict"]),
    new Option(
      "--enum-default <Enum=Member>",
      "schema files: read this enum's unknown values as this member; may be repeated",
    ).argParser(addDefault),
    new Option(
      "--enum-numbers <source>",
      "XSD, WSDL: where enum members get their numbers (default: position)",
    ).choices(["position", "spelling"]),
    new Option(
      "--names <style>",
      "XSD: use each enum value as the schema spells it, and name a substitution group after its head element",
    ).choices(["plain"]),
    new Option("--catalog <file>", "XSD, WSDL: an XML catalog that says where imported schemas are"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Contract options:"));
  return command;
}
