// Writes a rule's example, and keeps it only if the real reader answers as the rule said.
import type { Issue, Notice } from "@leeway/core";
import { detailsOf, escapeXml, formatPath, getOwn, quote, storeValue } from "@leeway/core/internal";
import type { Finding, Verdict } from "./finding.js";
import type { Exchange } from "./pairing/exchange.js";
import type { PairLocation } from "./pairing/pair.js";
import type { Example } from "./rules/rule.js";
import { show } from "./rules/wording.js";
import { documentAt, rootOption } from "./sample-document.js";

/**
 * Rewrites changed namespaces, since the reader would otherwise reject the document before it reaches the
 * change under test.
 */
function inReadersNamespaces(text: string, { format, moves }: Exchange): string {
  if (!format.traits.hasElements || moves.size === 0) return text;
  const escaped = new Map([...moves].map(([from, to]) => [escapeXml(from), escapeXml(to)]));
  return text.replace(
    /( xmlns(?::[^=\s]+)?=")([^"]*)/g,
    (_, start, uri) => start + (escaped.get(uri) ?? uri),
  );
}

function isAt({ path }: Issue | Notice, wanted: string[]): boolean {
  const keys = path.filter((step) => typeof step === "string");
  return keys.length === wanted.length && wanted.every((key, i) => key === "*" || key === keys[i]);
}

function valuesAt(value: unknown, path: string[]): unknown[] {
  const items = Array.isArray(value) ? value.flatMap((item) => valuesAt(item, path)) : [];
  if (path.length === 0) return value === undefined ? [] : [value, ...items];
  if (typeof value !== "object" || value === null || Array.isArray(value)) return items;
  const children =
    path[0] === "*" ? Object.values(value) : [getOwn(value as Record<string, unknown>, path[0])];
  return children.flatMap((child) => valuesAt(child, path.slice(1)));
}

export function witnessOf(
  example: Example,
  verdict: Verdict,
  exchange: Exchange,
  location: PairLocation,
): Pick<Finding, "witness" | "outcome"> | undefined {
  const written = documentAt(exchange, location, example.value);
  if (written === undefined) return undefined;
  const witness = example.ownNamespaces ? written : inReadersNamespaces(written, exchange);
  const { codes = [], at = [location.readerPath], naming, readAs } = example;
  const options = { format: exchange.formatName, root: rootOption(location.roots.reader) };
  const { contract } = exchange.reader;
  const result = contract.safeRead(witness, options);
  if (verdict === "tolerated" && !result.success) return undefined;

  const shows = (each: Issue | Notice): boolean =>
    codes.includes(each.code) &&
    at.some((path) => isAt(each, path)) &&
    (naming === undefined || each.message.includes(quote(naming)));
  if (!result.success) {
    // A member that is not found may first show as a required one that is missing.
    const isMissing = (issue: Issue): boolean =>
      issue.code === "missing" && codes.includes("unknown-member") && isAt(issue, location.readerPath);
    const issue = result.error.issues.find((each) => shows(each) || isMissing(each));
    // The remedies are for whoever reads the document, and are not options of `check`, so they are left out.
    return issue && { witness, outcome: `Refused: ${detailsOf(issue).problem}` };
  }
  const notice = result.notices.find(shows);
  if (notice !== undefined) return { witness, outcome: `Notice: ${notice.message}` };
  if (readAs === undefined) return undefined;

  const stored = (value: unknown): string => JSON.stringify(storeValue(value));
  const found = valuesAt(result.value, at[0]).find((value) =>
    readAs === "anything" ? !Array.isArray(value) : stored(value) === stored(readAs.value),
  );
  return found === undefined
    ? undefined
    : { witness, outcome: `Misread: ${formatPath(at[0]) || "the value"} is ${show(found)}` };
}
