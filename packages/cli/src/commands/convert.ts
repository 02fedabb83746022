import { downgrade } from "@leeway/core";
import type { Format, WriteOptions } from "@leeway/core";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import { loadContracts } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import { DocumentInput } from "../documents/input.js";
import { sayNotices } from "../documents/notices.js";
import { addDocumentOptions } from "../documents/options.js";
import type { DocumentOptions } from "../documents/options.js";
import { readWhole } from "../documents/read-whole.js";
import { formatOption } from "../format-options.js";
import type { Terminal } from "../terminal.js";

interface ConvertFlags
  extends DocumentOptions, Pick<WriteOptions, "indent" | "enums" | "unknown" | "escapeNames"> {
  to?: Format;
  for?: string;
}

const EXAMPLES = `
Examples:
  leeway convert order.xml --contract orders.xsd --to json --indent 2
  leeway convert order.xml --contract @leeway/orders-v2 --for @leeway/orders-v1
  leeway convert order.xml --contract v2.xsd --for v1.xsd --overrides downgrades.json`;

function parseIndent(text: string): number {
  if (!/^(\d|10)$/.test(text)) throw new InvalidArgumentError("Give a number of spaces from 0 to 10.");
  return Number(text);
}

export function addConvert(program: Command, terminal: Terminal): void {
  const command = addDocumentOptions(program.command("convert"))
    .description("write a document again, in another format or for an older reader")
    .addOption(formatOption("--to <format>", "the format to write (default: the one read)"))
    .option("--for <older>", "downgrade, so that a strict reader of this contract takes it")
    .option("--indent [spaces]", "indent the output, by 2 spaces if no number follows", parseIndent)
    .addOption(
      new Option("--enums <form>", "how to write enums; XML takes numbers only with acceptNumbers").choices([
        "text",
        "number",
      ]),
    )
    .addOption(
      new Option("--unknown <action>", "what to do with what was not understood (default: keep)").choices([
        "keep",
        "drop",
      ]),
    )
    .addOption(
      new Option("--escape-names <style>", "escape XML names as XmlSerializer does").choices(["dotnet"]),
    )
    .addHelpText("after", EXAMPLES)
    .action((file: string, options: ConvertFlags) => convert(file, options, terminal));
  addContractOptions(command);
}

async function convert(file: string, options: ConvertFlags, terminal: Terminal): Promise<void> {
  const { limit: limits, indent, enums, unknown, keys, enumText, escapeNames, lenient } = options;
  await DocumentInput.use(file, options, terminal, async (input) => {
    const names = options.for === undefined ? [options.contract] : [options.contract, options.for];
    const [from, to] = await loadContracts(names, options, { document: input, sharing: "downgrade" });
    input.follow(from, options);

    let result = await readWhole(from, input, options, terminal);
    sayNotices(terminal, input.name, result);
    if (to !== undefined) {
      result = downgrade(result.value, { from, to, root: result.root, limits });
      sayNotices(terminal, input.name, result);
    }
    const settings = {
      format: options.to ?? input.format,
      root: result.root,
      indent,
      enums,
      unknown,
      keys,
      enumText,
      escapeNames,
      lenient,
      limits,
    };
    const text = (to ?? from).write(result.value, settings);
    await terminal.printDocument(`${text}\n`);
  });
}
