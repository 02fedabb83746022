import { join } from "node:path";
import type { Command } from "commander";
import { addContractOptions } from "../contracts/options.js";
import { diagnostic } from "../diagnostics.js";
import type { InitOptions } from "../init/create-workspace.js";
import { escapeControls } from "../terminal.js";
import type { Terminal } from "../terminal.js";

const ABOUT = `
The workspace has one contract package with a test, changesets, release scripts, a
GitHub Actions workflow and a copy of this Leeway. No file is ever overwritten.

Examples:
  leeway init contracts --package @shop/orders-v1
  leeway init contracts --package @shop/orders-v1 --from orders.xsd`;

export function addInit(program: Command, terminal: Terminal): void {
  const command = program
    .command("init")
    .description("make a workspace for versioned contract packages")
    .argument("<dir>", "the workspace's folder, which may exist already")
    .requiredOption("--package <name>", "the name of the first contract package")
    .option(
      "--from <schema>",
      "generate the contract from this XSD, WSDL, OpenAPI or JSON Schema file, instead of writing an example",
    )
    .addHelpText("after", ABOUT)
    .action((dir: string, options: InitOptions) => init(dir, options, terminal));
  addContractOptions(command);
}

async function init(dir: string, options: InitOptions, terminal: Terminal): Promise<void> {
  const { createWorkspace } = await import("../init/create-workspace.js");
  const { folder, leftOut } = await createWorkspace(dir, options);
  for (const message of leftOut)
    terminal.say(diagnostic("notice", { code: "unsupported", message }, options.from));
  const lines = [
    `Made a workspace in ${dir}, with ${options.package} in ${join(dir, folder)}.`,
    "Run these in the workspace. Its README.md says how to change and release a contract.",
    "",
    "  npm install",
    "  npm test",
    '  git init --initial-branch main && git add --all && git commit --message "Start"',
  ];
  await terminal.print(`${escapeControls(lines.join("\n"))}\n`);
}
