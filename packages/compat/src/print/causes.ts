// Groups findings by the edit that caused them. It knows no rule, so a new rule needs nothing here.
import { quote } from "@leeway/core/internal";
import type { Finding } from "../finding.js";
import { siteOf } from "../site.js";
import type { Site } from "../site.js";
import { statusOf, whereOf } from "./phrases.js";

/** The findings of each member, type or root that changed in the same way. Most causes have just one. */
export type Cause = Finding[][];

/** Each breaking edit deserves its own annotation, until there are this many alike. */
const MANY_BREAKING = 3;

/** Groups in the order of their first items. An item without a key stays alone. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown[] | undefined): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const [index, item] of items.entries()) {
    const parts = keyOf(item);
    const key = parts === undefined ? index : JSON.stringify(parts);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return [...groups.values()];
}

/** Whether the change is larger than the place where it was first met, as that of a namespace is. */
function isContractWide({ subject }: Finding, { kind, identity, type, member = [] }: Site): boolean {
  return kind === "contract" || (identity !== undefined && ![type?.name, ...member].includes(subject));
}

export function labelOf(finding: Finding): string {
  const site = siteOf(finding);
  if (site === undefined) return whereOf(finding);
  return isContractWide(finding, site) ? finding.subject : site.label;
}

/** Findings with the same judgement differ only in what they are about. */
export function judgementOf({ rule, direction, verdict, formats, accepted }: Finding): unknown[] {
  return [rule, direction, verdict, formats, accepted];
}

/** A finding's message without the names of what it is about. */
export function wordingOf(finding: Finding): string {
  const label = labelOf(finding);
  const wording = finding.message.replaceAll(quote(finding.subject), "");
  return label === finding.subject && wording !== finding.message ? wording : wording.replace(label, "");
}

function siteKey(finding: Finding): unknown[] {
  const site = siteOf(finding);
  if (site !== undefined && isContractWide(finding, site))
    return [finding.rule, site.identity ?? finding.subject, finding.accepted];
  return [site?.kind, labelOf(finding), finding.accepted];
}

function changeOf(findings: Finding[]): unknown[] {
  return findings.map((finding) => [judgementOf(finding), wordingOf(finding)]);
}

/** Members that change in the same way and with the same subjects share a type or a group that was edited. */
function sharedEditKey(findings: Finding[]): unknown[] | undefined {
  const isMember = siteOf(findings[0])?.kind === "member";
  return isMember ? [changeOf(findings), findings.map(({ subject }) => subject)] : undefined;
}

/** The members of one type are siblings, and so are the parts of a contract, such as its roots. */
function siblingKey([findings, ...others]: Cause): unknown[] | undefined {
  const site = siteOf(findings[0]);
  if (others.length > 0 || site === undefined || site.kind === "enum" || site.kind === "type")
    return undefined;
  return [site.type, changeOf(findings)];
}

/** The causes come in the order of their first findings, which `check` has sorted with the worst first. */
export function causesOf(findings: Finding[]): Cause[] {
  const shared = groupBy(groupBy(findings, siteKey), sharedEditKey);
  const causes = groupBy(shared, siblingKey).flatMap((siblings) =>
    siblings.length >= MANY_BREAKING || statusOf(siblings[0][0][0]) !== "breaking"
      ? [siblings.flat()]
      : siblings,
  );
  const order = new Map(findings.map((finding, index) => [finding, index]));
  return causes.sort((a, b) => order.get(a[0][0])! - order.get(b[0][0])!);
}
