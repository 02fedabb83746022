import type { Digest } from "./digest.js";
import type { Entry, EntryLine } from "./entry.js";
import type { PrintOptions } from "./options.js";
import { oneLine } from "./phrases.js";

export type Highlight = NonNullable<PrintOptions["highlight"]>;

export const PLAIN: Highlight = (text) => text;

function bodyLines({ text, illustrated }: EntryLine, highlight: Highlight): string[] {
  // A line that begins with two colons is a command in a CI log, and a message may begin with a user's name.
  const sentence = oneLine(text).replace(/^(\s*):(?=:)/, "$1\\u003a");
  if (illustrated === undefined) return [sentence];
  const { witness = "", outcome = "" } = illustrated;
  const document = witness.trimEnd().split("\n");
  return [sentence, ...document.map((line) => highlight(oneLine(`| ${line}`), "quiet")), oneLine(outcome)];
}

function entryText({ status, where, rule, directions, formats, lines }: Entry, highlight: Highlight): string {
  const tags = highlight(`[${rule}; ${directions}; ${formats}]`, "quiet");
  const body = lines.flatMap((line) => bodyLines(line, highlight));
  return [`${highlight(status, status)}: ${oneLine(where)} ${tags}`, ...body].join("\n  ");
}

/** The paragraphs that follow a summary. */
export function textBlocks({ entries, hints }: Digest, highlight: Highlight): string[] {
  const blocks = entries.map((entry) => entryText(entry, highlight));
  return hints.length === 0 ? blocks : [...blocks, hints.join("\n")];
}
