import type { Command } from "commander";
import { addContractOptions } from "../contracts/options.js";
import { loadContractsFor } from "../documents/envelope.js";
import { DocumentInput } from "../documents/input.js";
import { sayNotices } from "../documents/notices.js";
import { addDocumentOptions, readOptionsOf } from "../documents/options.js";
import type { DocumentOptions } from "../documents/options.js";
import { printValue } from "../documents/print-value.js";
import { readWhole } from "../documents/read-whole.js";
import { printRecords } from "../documents/records.js";
import type { Terminal } from "../terminal.js";

interface ReadFlags extends DocumentOptions {
  withNotices?: boolean;
  /** `true` for a root that is itself an array. */
  each?: string | true;
}

const EXAMPLES = `
Examples:
  leeway read order.xml --contract orders.xsd
  leeway read order.json --contract @leeway/orders-v1 --with-notices
  leeway read pet.json --contract openapi.yaml --root Pet
  leeway read envelope.xml --contract service.wsdl
  leeway read - --contract src/orders.ts --format datacontract-xml --strict
  leeway read batch.xml --contract batch.xsd --each Order > orders.jsonl`;

export function addRead(program: Command, terminal: Terminal): void {
  const command = addDocumentOptions(program.command("read"))
    .description("print a document's value as JSON")
    .option("--with-notices", "print { value, notices }, instead of sending notices to standard error")
    .option("--each [key]", "stream a repeated member, such as Order or Lines.Line, as JSON Lines")
    .addHelpText("after", EXAMPLES)
    .action((file: string, options: ReadFlags) => read(file, options, terminal));
  addContractOptions(command);
}

async function read(file: string, options: ReadFlags, terminal: Terminal): Promise<void> {
  await DocumentInput.use(file, options, terminal, async (input) => {
    const [contract] = await loadContractsFor(input, [options.contract], options);
    input.follow(contract, options);
    const settings = { ...readOptionsOf(options), format: input.format };
    if (options.each !== undefined) {
      const key = options.each === true ? undefined : options.each;
      return printRecords(contract, input, terminal, { ...settings, key, withNotices: options.withNotices });
    }
    const { result } = await readWhole(contract, input, options, terminal);
    if (!options.withNotices) sayNotices(terminal, input.name, result);
    await terminal.print(`${printValue(options.withNotices ? result : result.value, "  ")}\n`);
  });
}
