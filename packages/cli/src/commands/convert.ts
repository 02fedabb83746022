import { ContractError, downgrade } from "@leeway/core";
import type { Contract, Format, WriteOptions } from "@leeway/core";
import { DEFAULT_LIMITS, definitionOfModel, formatNamed, quote, rootsOf } from "@leeway/core/internal";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import { siblingsOf } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import { rootsNamed } from "../contracts/roots.js";
import { diagnostic } from "../diagnostics.js";
import { loadContractsFor } from "../documents/envelope.js";
import { DocumentInput } from "../documents/input.js";
import { sayNotices } from "../documents/notices.js";
import { addDocumentOptions } from "../documents/options.js";
import type { DocumentOptions } from "../documents/options.js";
import { readWhole } from "../documents/read-whole.js";
import type { WholeDocument } from "../documents/read-whole.js";
import { holdsSignature } from "../documents/signature.js";
import { wrongCall } from "../failure.js";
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
  leeway convert signed.xml --contract invoice.xsd --keep-layout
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
    .option(
      "--for <older>",
      "downgrade the document, so that a strict reader of this older CONTRACT accepts it",
    )
    .option(
      "--keep-layout",
      "keep an XML document's white space and comments, so that a signature stays valid",
    )
    .option("--indent [spaces]", "indent the output, by 2 spaces if no number follows", parseIndent)
    .addOption(
      new Option(
        "--enums <form>",
        "how to write enums; in XML, number needs enums that have acceptNumbers",
      ).choices(["text", "number"]),
    )
    .addOption(
      new Option(
        "--unknown <action>",
        "what to do with data that the contract does not know (default: keep)",
      ).choices(["keep", "drop"]),
    )
    .addOption(
      new Option("--escape-names <style>", "escape XML names as XmlSerializer does").choices(["dotnet"]),
    )
    .addHelpText("after", EXAMPLES)
    .action((file: string, options: ConvertFlags) => convert(file, options, terminal));
  addContractOptions(command);
}

/** `--keep-layout` writes the document as it came, so it excludes whatever would write it in another way. */
function refuseOtherLayout({ for: older, to, indent }: ConvertFlags, format: Format): void {
  if (!formatNamed(format).traits.hasElements)
    throw wrongCall(`--keep-layout is for XML documents, and this one is read as ${format}`);
  const flags = { "--for": older, [`--to ${to}`]: to === format ? undefined : to, "--indent": indent };
  const [flag] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined)
    throw wrongCall(
      `${flag} writes a new document, which cannot keep the layout; leave out one of ${flag} and --keep-layout`,
    );
}

/** A root may be renamed between versions, but a value must not end up under a root that means something else. */
function refuseOtherRoot(from: Contract, to: Contract, root: string | undefined): void {
  const [source] = root === undefined ? from.model.roots : rootsNamed(from.model.roots, [root]);
  if (to.model.roots.some(({ name }) => name === source.name)) return;
  const own = siblingsOf(from)
    .flatMap(rootsOf)
    .map(({ name }) => name);
  if (source.name === own[0] && !own.includes(to.model.roots[0].name)) return;
  const message = `${to.name} has no root ${quote(source.name)}, so the document cannot be written for it`;
  throw new ContractError([{ code: "wrong-root", path: [], message }]);
}

/** A scalar cannot carry the layout of its document, so the layout is applied here. */
function writeInLayout(
  contract: Contract,
  { result: { value }, text }: WholeDocument,
  settings: WriteOptions,
): string {
  const written = contract.write(value, settings);
  if (typeof value === "object" && value !== null && !(value instanceof Uint8Array)) return written;
  const { layout } = formatNamed(settings.format!).compile(definitionOfModel(contract.model));
  if (settings.unknown === "drop")
    throw wrongCall("the root holds only text, so --unknown drop cannot be combined with --keep-layout");
  return layout!.patch(text(), written, written, { ...DEFAULT_LIMITS, ...settings.limits });
}

function saySignature(terminal: Terminal, input: DocumentInput, options: ConvertFlags): void {
  const couldKeep = options.for === undefined && (options.to ?? input.format) === input.format;
  const advice = couldKeep ? " Pass --keep-layout to keep it valid." : "";
  const message = `The document holds an XML signature, which will be invalid in the output.${advice}`;
  terminal.say(diagnostic("notice", { code: "signature", message }, input.name));
}

async function convert(file: string, options: ConvertFlags, terminal: Terminal): Promise<void> {
  const { limit: limits, indent, enums, unknown, keys, enumText, escapeNames, lenient, keepLayout } = options;
  await DocumentInput.use(file, options, terminal, async (input) => {
    const names = options.for === undefined ? [options.contract] : [options.contract, options.for];
    const [from, to] = await loadContractsFor(input, names, options, { sharing: "downgrade" });
    input.follow(from, options);
    if (keepLayout) refuseOtherLayout(options, input.format);

    const document = await readWhole(from, input, options, terminal);
    let { result } = document;
    sayNotices(terminal, input.name, result);
    if (to !== undefined) {
      refuseOtherRoot(from, to, result.root);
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
    if (keepLayout) return terminal.printDocument(writeInLayout(from, document, settings));
    const text = (to ?? from).write(result.value, settings);
    if (formatNamed(input.format).traits.hasElements && holdsSignature(document.text()))
      saySignature(terminal, input, options);
    await terminal.printDocument(`${text}\n`);
  });
}
