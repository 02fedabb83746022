// Words one cause, for every kind of output.
import { quote } from "@leeway/core/internal";
import type { Finding } from "../finding.js";
import { READER_CLAUSE } from "../rules/wording.js";
import { siteOf } from "../site.js";
import type { Declaration } from "../site.js";
import { groupBy, judgementOf, labelOf, wordingOf } from "./causes.js";
import type { Cause } from "./causes.js";
import type { Status } from "./options.js";
import { statusOf, whereOf } from "./phrases.js";

export interface EntryLine {
  text: string;
  /** The finding whose witness follows the line. */
  illustrated?: Finding;
}

/** Its heading is that of the cause's worst finding. */
export interface Entry {
  status: Status;
  where: string;
  rule: string;
  directions: string;
  formats: string;
  lines: EntryLine[];
  declarations: Declaration[];
  /** Some findings are only named or counted. */
  isAbridged: boolean;
}

const NAMES_LISTED = 5;

/** Up to this many findings of one rule are spelled out if their messages differ in more than a name. */
const MESSAGES_LISTED = 3;

function likewise(names: string[]): string {
  const more = names.length > NAMES_LISTED ? ` and ${names.length - NAMES_LISTED} more` : "";
  return `Likewise ${names.slice(0, NAMES_LISTED).join(", ")}${more}.`;
}

/** What sets a finding apart from the heading of its entry. The message itself tells the direction. */
function tagOf(finding: Finding, first: Finding): string {
  const differing = (describe: (each: Finding) => string): string[] =>
    describe(finding) === describe(first) ? [] : [describe(finding)];
  const where = differing((each) => ` at ${whereOf(each)}`);
  const rule = differing((each) => each.rule);
  const formats = differing((each) => each.formats.join(", "));
  if ([...differing(statusOf), ...where, ...rule, ...formats].length === 0) return "";
  return `${statusOf(finding)}${where.join("")} [${[...rule, finding.direction, ...formats].join("; ")}]: `;
}

/** One line for each finding. Both directions of an edit begin with the same sentence, which is said once. */
function sentencesOf(findings: Finding[]): string[] {
  let previous: string | undefined;
  return findings.map((finding) => {
    const [change, ...outcome] = finding.message.split(READER_CLAUSE);
    const text = change === previous && outcome.length > 0 ? outcome.join(" ") : finding.message;
    previous = change;
    return tagOf(finding, findings[0]) + text;
  });
}

type Body = Pick<Entry, "lines" | "isAbridged">;

function wholeBody(cause: Cause): Body {
  const findings = cause.flat();
  // A hundred new values of one enum need only one witness.
  const witnessed = findings.filter(
    ({ witness, accepted }) => witness !== undefined && accepted === undefined,
  );
  const illustrated = new Set(
    groupBy(witnessed, ({ rule, direction, path }) => [rule, direction, path]).map(([first]) => first),
  );
  const lines = sentencesOf(findings).map((text, i) =>
    illustrated.has(findings[i]) ? { text, illustrated: findings[i] } : { text },
  );
  return { lines, isAbridged: false };
}

function abridgedBody([findings, ...elsewhere]: Cause): Body {
  const runs = groupBy(findings, judgementOf).flatMap((run) =>
    run.length > MESSAGES_LISTED ? [run] : groupBy(run, (finding) => [wordingOf(finding)]),
  );
  const texts = sentencesOf(runs.map(([first]) => first)).flatMap((text, i) => {
    const others = runs[i].slice(1).map(({ subject }) => quote(subject));
    return others.length === 0 ? [text] : [text, likewise(others)];
  });
  if (elsewhere.length > 0) texts.push(likewise(elsewhere.map(([first]) => labelOf(first))));
  return { lines: texts.map((text) => ({ text })), isAbridged: texts.length > runs.length };
}

/** If the subject is not a member's own name but, say, a facet, the edit may be in a type that the members share. */
function declarationsOf(cause: Cause): Declaration[] {
  const [[first]] = cause;
  const site = siteOf(first);
  // An operation is declared under its own name, like a root.
  if (site?.kind === "contract") return [{ ...site, root: first.subject }];
  const isAboutName = site?.member?.includes(first.subject);
  const alike = isAboutName ? [cause[0]] : cause.filter(([{ subject }]) => subject === first.subject);
  return alike.flatMap(([finding]) => siteOf(finding) ?? []);
}

export function entryOf(cause: Cause, verbose: boolean): Entry {
  const [[first], ...elsewhere] = cause;
  // The first group holds the findings that the heading describes.
  const [underHeading, ...tagged] = groupBy(cause[0], (finding) => [tagOf(finding, first)]);
  const ordered = [[...underHeading, ...tagged.flat()], ...elsewhere];
  const { lines, isAbridged } = verbose ? wholeBody(ordered) : abridgedBody(ordered);
  if (first.accepted !== undefined) lines.push({ text: `Accepted: ${first.accepted}` });
  return {
    status: statusOf(first),
    where: whereOf(first),
    rule: first.rule,
    directions: [...new Set(underHeading.map(({ direction }) => direction))].join(", "),
    formats: first.formats.join(", "),
    lines,
    declarations: declarationsOf(cause),
    isAbridged,
  };
}
