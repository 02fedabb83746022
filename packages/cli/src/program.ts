import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addCheck } from "./commands/check.js";
import { addConvert } from "./commands/convert.js";
import { addExport } from "./commands/export.js";
import { addGenerate } from "./commands/generate.js";
import { addInit } from "./commands/init.js";
import { addMatrix } from "./commands/matrix.js";
import { addNextVersion } from "./commands/next-version.js";
import { addRead } from "./commands/read.js";
import { addReleaseCheck } from "./commands/release-check.js";
import { addSnapshot } from "./commands/snapshot.js";
import { escapeControls } from "./terminal.js";
import type { Terminal } from "./terminal.js";

const ABOUT = `
A CONTRACT is one of these:
  a schema file  an XSD, a WSDL, or an OpenAPI 3, Swagger 2.0 or JSON Schema
                 document in JSON or YAML
  a module       a .ts or .js file; file#name selects one of its exports
  a package      its folder or its name
  a snapshot     a .json file from "leeway snapshot" or "leeway export --to model"

Give - as the file to read standard input. Data goes to standard output, and
notices and errors go to standard error.

Exit codes:
  0  success
  1  the document was refused, or the check failed
  2  the arguments are invalid, or the contract cannot be loaded

Examples:
  leeway read order.xml --contract orders.xsd
  leeway convert order.xml --contract v2.xsd --for v1.xsd
  leeway check v1.xsd v2.xsd
  leeway check openapi.yaml --against main
  leeway generate service.wsdl --out src/service`;

/** The manifest is one folder up from the sources, from dist/ and from a bundle alike. */
function ownVersion(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}

/** Every command's file is loaded at each start, so it imports compat and codegen inside its action. */
export function createProgram(terminal: Terminal): Command {
  const { stdout, stderr } = terminal.streams;
  const program = new Command("leeway")
    .description("Read, convert and compare versioned XML and JSON data contracts.")
    .version(ownVersion())
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(escapeControls(text)),
    })
    .showHelpAfterError("Add --help to see the options and examples.")
    .addHelpText("after", ABOUT);

  addRead(program, terminal);
  addConvert(program, terminal);
  addGenerate(program, terminal);
  addExport(program, terminal);

  addCheck(program, terminal);
  addMatrix(program, terminal);
  addInit(program, terminal);
  addReleaseCheck(program, terminal);
  addSnapshot(program, terminal);
  addNextVersion(program, terminal);
  return program;
}
