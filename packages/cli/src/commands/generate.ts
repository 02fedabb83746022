import { join } from "node:path";
import type { Command } from "commander";
import { sayPartsLeftOut } from "../contracts/left-out.js";
import { loadContract } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { recogniseSchema } from "../contracts/schemas.js";
import { REFUSED, blame, wrongCall } from "../failure.js";
import { escapeControls } from "../terminal.js";
import type { Terminal } from "../terminal.js";

interface GenerateFlags extends ContractOptions {
  out: string;
  package?: string;
  check?: boolean;
}

const EXAMPLES = `
Examples:
  leeway generate orders.xsd --out src/orders
  leeway generate openapi.yaml --out src/api
  leeway generate service.wsdl --out src/service
  leeway generate orders.xsd --out src/orders --enum-default Status=Open --check
  leeway generate orders.xsd --out packages/orders-v1 --package @shop/orders-v1`;

export function addGenerate(program: Command, terminal: Terminal): void {
  const command = program
    .command("generate")
    .description("generate a TypeScript contract from a schema file")
    .argument("<schema>", "an XSD, an OpenAPI document, a JSON Schema or a WSDL")
    .requiredOption("--out <dir>", "the folder for index.ts")
    .option("--package <name>", "make the folder a contract package of this name")
    .option("--check", "write nothing, and fail if the generated code is out of date")
    .addHelpText("after", EXAMPLES)
    .action((schema: string, options: GenerateFlags) => generate(schema, options, terminal));
  addContractOptions(command);
}

async function generate(schema: string, options: GenerateFlags, terminal: Terminal): Promise<void> {
  if (recogniseSchema(schema) === undefined)
    throw wrongCall("generate takes an XSD, an OpenAPI document, a JSON Schema or a WSDL", schema);
  const { generateFolder } = await import("@leeway/codegen");
  const { model } = await loadContract(schema, {
    ...options,
    onWarning: ({ file, pointer, message }) => terminal.say(`${file}: warning: ${pointer}: ${message}`),
  });
  await sayPartsLeftOut(terminal, schema, model);
  let changed;
  try {
    changed = generateFolder(model, options.out, options);
  } catch (error) {
    throw blame(error, undefined);
  }

  if (options.check && changed.length > 0) {
    for (const file of changed)
      terminal.say(
        `${file}: error: this file is stale; generate it again without --check, which "npm run generate" does in a workspace from leeway init`,
      );
    terminal.exitCode = REFUSED;
    return;
  }
  const done =
    changed.map((file) => `wrote ${file}`).join("\n") || `${join(options.out, "index.ts")} is up to date`;
  await terminal.print(`${escapeControls(done)}\n`);
}
