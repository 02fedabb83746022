import { severity } from "../finding.js";
import type { CheckResult, Finding } from "../finding.js";
import { toMarkdown } from "./markdown.js";
import { illustrated, oneLine, statusOf, summaryOf, whereOf } from "./phrases.js";

interface PrintOptions {
  /** Default: `"text"`. */
  output?: "text" | "json" | "markdown" | "github";
  /** The file that GitHub shows the annotations on. */
  file?: string;
}

function toText(result: CheckResult): string {
  const shown = illustrated(result.findings);
  const blocks = result.findings.map((finding) => {
    const { rule, direction, formats, message, accepted, witness = "", outcome = "" } = finding;
    const lines = [
      `${statusOf(finding)}: ${whereOf(finding)} [${rule}; ${direction}; ${formats.join(", ")}]`,
      `  ${message}`,
    ];
    if (accepted !== undefined) lines.push(`  Accepted: ${accepted}`);
    if (shown.has(finding))
      lines.push(
        ...witness
          .trimEnd()
          .split("\n")
          .map((line) => `  | ${line}`),
        `  ${outcome}`,
      );
    return lines.map(oneLine).join("\n");
  });
  return `${[...blocks, `Verdict: ${result.verdict}. ${summaryOf(result)}`].join("\n\n")}\n`;
}

/** GitHub Actions' workflow commands, with their escapes. */
function toAnnotations(result: CheckResult, file: string | undefined): string {
  const data = (text: string): string =>
    text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A");
  const property = (text: string): string => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const annotate = (finding: Finding): string => {
    const { rule, direction, formats, message, accepted, verdict } = finding;
    const level = ["notice", "warning", "error"][accepted === undefined ? severity(verdict) : 0];
    const title = oneLine(`${statusOf(finding)}: ${rule} at ${whereOf(finding)}`);
    const lines = [
      message,
      `${direction}; ${formats.join(", ")}`,
      ...(accepted === undefined ? [] : [`Accepted: ${accepted}`]),
    ];
    const where = file === undefined ? "" : `file=${property(file)},`;
    return `::${level} ${where}title=${property(title)}::${data(lines.map(oneLine).join("\n"))}`;
  };
  // The runner also obeys its older form of command, `##[…]`, anywhere in a line.
  const summary = `Verdict: ${result.verdict}. ${summaryOf(result).replaceAll("##[", "## [")}`;
  return `${[...result.findings.map(annotate), summary].join("\n")}\n`;
}

/** The result of `check` as `leeway check` prints it. */
export function printCheck(result: CheckResult, { output = "text", file }: PrintOptions = {}): string {
  switch (output) {
    case "text":
      return toText(result);
    case "json":
      return `${JSON.stringify(result, undefined, 2).split("\n").map(oneLine).join("\n")}\n`;
    case "markdown":
      return toMarkdown(result);
    case "github":
      return toAnnotations(result, file);
    default:
      throw new TypeError(
        `output must be "text", "json", "markdown" or "github", not ${JSON.stringify(output)}.`,
      );
  }
}
