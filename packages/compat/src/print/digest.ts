// Decides what a reviewer is shown of a result, whatever the kind of output.
import type { CheckResult, Finding } from "../finding.js";
import { siteOf } from "../site.js";
import { causesOf } from "./causes.js";
import { entryOf } from "./entry.js";
import type { Entry } from "./entry.js";
import { count, oneLine, tally } from "./phrases.js";

export interface Digest {
  /** Counts the findings, and says which release they need. */
  summary: string;
  entries: Entry[];
  /** What is held back, and which flag helps. */
  hints: string[];
}

type Changes = Omit<CheckResult, "verdict">;

const DIFFERENCES_SHOWN = 5;

/** Every breaking cause is shown, and this many of the others. */
const HARMLESS_SHOWN = 10;

function summaryOf(
  { bump, findings, differences = [] }: Changes,
  entries: Entry[],
  verbose: boolean,
): string {
  const causes = entries.length < findings.length ? ` from ${count(entries.length, "cause")}` : "";
  const statuses = tally(entries.map(({ status }) => status));
  const found =
    findings.length === 0 ? "No findings" : `${count(findings.length, "finding")}${causes}: ${statuses}`;
  if (bump === "none") return `${found}. Nothing changed.`;
  const shown = verbose ? [...differences] : differences.slice(0, DIFFERENCES_SHOWN);
  if (shown.length < differences.length) shown.push(`and ${differences.length - shown.length} more`);
  const reason = shown.length === 0 ? "" : `, for changes that affect no reader: ${shown.join("; ")}`;
  return oneLine(`${found}. Needs a ${bump} release${reason}.`);
}

function verboseHint({ findings, differences = [] }: Changes, shown: Entry[], hidden: Entry[]): string[] {
  const isAbridged = hidden.length > 0 || shown.some((entry) => entry.isAbridged);
  const more = [
    ...(isAbridged ? ["every finding"] : []),
    ...(differences.length > DIFFERENCES_SHOWN ? ["every change"] : []),
    ...(findings.some(({ witness, accepted }) => witness !== undefined && accepted === undefined)
      ? ["example documents"]
      : []),
  ];
  if (more.length === 0) return [];
  const notShown = `Not shown: ${count(hidden.length, "more cause")} (${tally(hidden.map(({ status }) => status))}). `;
  return [`${hidden.length === 0 ? "" : notShown}Pass --verbose to see ${more.join(" and ")}.`];
}

export function digestOf(changes: Changes, verbose: boolean): Digest {
  const all = causesOf(changes.findings).map((cause) => entryOf(cause, verbose));
  const summary = summaryOf(changes, all, verbose);
  if (verbose) return { summary, entries: all, hints: [] };
  const limit = all.filter(({ status }) => status === "breaking").length + HARMLESS_SHOWN;
  // One more entry is hardly longer than the line that would stand for it.
  const shown = all.length === limit + 1 ? all.length : limit;
  const entries = all.slice(0, shown);
  return { summary, entries, hints: verboseHint(changes, entries, all.slice(shown)) };
}

/** Suggests `--root` if the findings were reached through different roots. */
export function rootHint(findings: Finding[]): string[] {
  const sites = findings.flatMap((finding) => siteOf(finding) ?? []);
  const roots = new Set(sites.flatMap(({ root }) => root ?? []));
  const example = sites.find(({ mainRoot }) => mainRoot !== undefined)?.mainRoot;
  if (roots.size < 2 || example === undefined) return [];
  const advice = `If your documents use only some of them, name those, as in --root ${example}.`;
  return [oneLine(`The findings concern ${roots.size} roots. ${advice}`)];
}
