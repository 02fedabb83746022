import { formatPath } from "@leeway/core/internal";
import type { CheckResult, Finding } from "../finding.js";

/** Controls, line separators and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const DIFFERENCES_SHOWN = 5;

/** Users' text on one line, where it cannot steer a terminal or begin a command in a CI log. */
export function oneLine(text: string): string {
  return text.replace(UNPRINTABLE, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function whereOf({ path }: Finding): string {
  return formatPath(path) || "(root)";
}

export function statusOf({ verdict, accepted }: Finding): string {
  return accepted === undefined ? verdict : "accepted";
}

export function tally(findings: Finding[]): string {
  return ["breaking", "tolerated", "safe", "accepted"]
    .map((status) => [findings.filter((finding) => statusOf(finding) === status).length, status])
    .flatMap(([number, status]) => (number === 0 ? [] : `${number} ${status}`))
    .join(", ");
}

export function summaryOf({ bump, findings, differences = [] }: CheckResult): string {
  const found =
    findings.length === 0 ? "No findings" : `${count(findings.length, "finding")}: ${tally(findings)}`;
  if (bump === "none") return `${found}. Nothing changed.`;
  const more = differences.length - DIFFERENCES_SHOWN;
  const shown = [...differences.slice(0, DIFFERENCES_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])];
  const reason = shown.length === 0 ? "" : `, for changes that affect no reader: ${shown.join("; ")}`;
  return oneLine(`${found}. Needs a ${bump} release${reason}.`);
}

/** The findings whose witness is printed. A hundred new values of one enum need only one. */
export function illustrated(findings: Finding[]): Set<Finding> {
  const first = new Map<string, Finding>();
  for (const finding of findings) {
    const key = JSON.stringify([finding.rule, finding.direction, finding.path]);
    if (finding.witness !== undefined && finding.accepted === undefined && !first.has(key))
      first.set(key, finding);
  }
  return new Set(first.values());
}
