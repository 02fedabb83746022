import type { CheckResult } from "../finding.js";
import { annotationLines, logLine } from "./annotations.js";
import { digestOf, rootHint } from "./digest.js";
import { markdownBlocks } from "./markdown.js";
import { unknownOutput } from "./options.js";
import type { LocatedPrintOptions, PrintOptions } from "./options.js";
import { toJson } from "./phrases.js";
import { PLAIN, textBlocks } from "./text.js";

/** Formats the result of `check` as `leeway check` prints it: a summary, and then one entry for each change. */
export function printCheck(result: CheckResult, options: PrintOptions = {}): string {
  return printLocatedCheck(result, options);
}

/** As `printCheck`, for the command, which can find the line of each change in a contract's source. */
export function printLocatedCheck(result: CheckResult, options: LocatedPrintOptions): string {
  const { output = "text", verbose = false, highlight = PLAIN } = options;
  if (output === "json") return toJson(result);
  const { verdict, findings } = result;
  const digest = digestOf(result, verbose);
  digest.hints.push(...rootHint(findings));
  switch (output) {
    case "text": {
      const summary = `${highlight(`Verdict: ${verdict}.`, verdict)} ${digest.summary}`;
      return `${[summary, ...textBlocks(digest, highlight)].join("\n\n")}\n`;
    }
    case "markdown":
      return `${[`### Compatibility: ${verdict}`, ...markdownBlocks(digest)].join("\n\n")}\n`;
    case "github":
      return `${[logLine(`Verdict: ${verdict}. ${digest.summary}`), ...annotationLines(digest, options)].join("\n")}\n`;
    default:
      throw unknownOutput(output);
  }
}
