import { join } from "node:path";
import type { Model } from "@leeway/core";
import { Option } from "commander";
import type { Command } from "commander";
import { loadContract } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { wrongCall } from "../failure.js";
import { writeFileWhole } from "../files.js";
import type { Terminal } from "../terminal.js";

const JSON_FILES = { "json-schema": "schema.json", openapi: "openapi.json", model: "model.json" };

interface ExportFlags extends ContractOptions {
  to: "xsd" | keyof typeof JSON_FILES;
  out?: string;
}

const EXAMPLES = `
Examples:
  leeway export @leeway/orders-v2 --to xsd > orders.xsd
  leeway export orders.xsd --to json-schema
  leeway export contract.ts --to xsd --out schemas`;

export function addExport(program: Command, terminal: Terminal): void {
  const command = program
    .command("export")
    .description("write a contract as an XSD, a JSON Schema, an OpenAPI document or a snapshot")
    .argument("<contract>", "the CONTRACT to export")
    .addOption(
      new Option("--to <kind>", "what to write; model is a snapshot")
        .choices(["xsd", ...Object.keys(JSON_FILES)])
        .makeOptionMandatory(),
    )
    .option(
      "--out <dir>",
      "write files into this folder and print their paths; required for an XSD with several namespaces",
    )
    .addHelpText("after", EXAMPLES)
    .action((contract: string, options: ExportFlags) => exportContract(contract, options, terminal));
  addContractOptions(command);
}

async function filesOf(model: Model, to: ExportFlags["to"]): Promise<{ name: string; text: string }[]> {
  const { toJsonSchema, toOpenApi, toXsd } = await import("@leeway/codegen");
  if (to === "xsd") return toXsd(model);
  const document = to === "model" ? model : to === "openapi" ? toOpenApi(model) : toJsonSchema(model);
  return [{ name: JSON_FILES[to], text: `${JSON.stringify(document, null, 2)}\n` }];
}

async function exportContract(name: string, options: ExportFlags, terminal: Terminal): Promise<void> {
  const { to, out } = options;
  const files = await filesOf((await loadContract(name, options)).model, to);
  if (out !== undefined) {
    for (const file of files) await writeFileWhole(join(out, file.name), file.text);
    return terminal.print(files.map((file) => `${join(out, file.name)}\n`).join(""));
  }
  if (files.length > 1) {
    const names = files.map((file) => file.name).join(", ");
    throw wrongCall(`an XSD needs one file for each namespace (${names}); add --out DIR`, name);
  }
  await terminal.printDocument(files[0].text);
}
