import { formatNamed } from "@leeway/core/internal";
import type { Finding } from "../finding.js";
import type { Digest } from "./digest.js";
import type { Entry } from "./entry.js";
import { oneLine, whereOf } from "./phrases.js";

/** `@` and `#` would notify people and link issues even behind a backslash; a word joiner stops that. */
export function plain(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|&~$]|:(?=\S)|(?<=www)\./g, "\\$&")
    .replace(/[@#]/g, "$&&#8288;");
}

function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? ["``"]).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text.split("\n").map(oneLine).join("\n")}\n${fence}`;
}

function row({ status, rule, where, directions, formats, lines }: Entry): string {
  const change = lines.map(({ text }) => plain(text)).join("<br>");
  return `| ${[status, `\`${rule}\``, plain(where), directions, formats, change].join(" | ")} |`;
}

function witness(finding: Finding): string[] {
  const { rule, formats, witness: document = "", outcome = "" } = finding;
  const language = formatNamed(formats[0]).syntax.name;
  return [
    `**${rule}** at ${plain(whereOf(finding))}. ${plain(outcome)}`,
    fenced(document.trimEnd(), language),
  ];
}

/** The blocks that follow a heading. */
export function markdownBlocks({ summary, entries, hints }: Digest): string[] {
  const blocks = [plain(summary)];
  const head = ["| Verdict | Rule | Path | Direction | Formats | Change |", "|---|---|---|---|---|---|"];
  if (entries.length > 0) blocks.push([...head, ...entries.map(row)].join("\n"));
  const illustrated = entries.flatMap(({ lines }) => lines).flatMap((line) => line.illustrated ?? []);
  const witnesses = ["<details><summary>Witnesses</summary>", ...illustrated.flatMap(witness), "</details>"];
  return [...blocks, ...(illustrated.length > 0 ? witnesses : []), ...hints.map(plain)];
}
