import { formatNamed } from "@leeway/core/internal";
import type { CheckResult, Finding } from "../finding.js";
import { illustrated, oneLine, statusOf, summaryOf, whereOf } from "./phrases.js";

/** `@` and `#` would notify people and link issues even behind a backslash; a word joiner stops that. */
function plain(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|&~$]|:(?=\S)|(?<=www)\./g, "\\$&")
    .replace(/[@#]/g, "$&&#8288;");
}

function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? ["``"]).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text.split("\n").map(oneLine).join("\n")}\n${fence}`;
}

function row(finding: Finding): string {
  const { rule, direction, formats, message, accepted } = finding;
  const text = accepted === undefined ? message : `${message} Accepted: ${accepted}`;
  const cells = [
    statusOf(finding),
    `\`${rule}\``,
    plain(whereOf(finding)),
    direction,
    formats.join(", "),
    plain(text),
  ];
  return `| ${cells.join(" | ")} |`;
}

function witness(finding: Finding): string[] {
  const { rule, formats, witness: document = "", outcome = "" } = finding;
  const language = formatNamed(formats[0]).syntax.name;
  return [
    `**${rule}** at ${plain(whereOf(finding))}. ${plain(outcome)}`,
    fenced(document.trimEnd(), language),
  ];
}

export function toMarkdown(result: CheckResult): string {
  const { verdict, findings } = result;
  const blocks = [`### Compatibility: ${verdict}`, plain(summaryOf(result))];
  const head = ["| Verdict | Rule | Path | Direction | Formats | Change |", "|---|---|---|---|---|---|"];
  if (findings.length > 0) blocks.push([...head, ...findings.map(row)].join("\n"));
  const witnesses = [...illustrated(findings)].flatMap(witness);
  if (witnesses.length > 0) blocks.push("<details><summary>Witnesses</summary>", ...witnesses, "</details>");
  return `${blocks.join("\n\n")}\n`;
}
