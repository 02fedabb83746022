// What a finding is about. Printing groups findings by it, and the command looks it up in a contract's source.
import type { NamedType } from "@leeway/core";
import type { Finding } from "./finding.js";
import type { Exchange } from "./pairing/exchange.js";
import type { MemberPair, Paired } from "./pairing/pair.js";

/** The declaration that a finding is about, by its names in the newer contract. */
export interface Declaration {
  /** The root through which the finding was reached. */
  root?: string;
  /** The keys that lead to the type, after the root's name where there are several roots. */
  path: string[];
  type?: Pick<NamedType, "name" | "namespace" | "anonymous">;
  /** The names of a member of the type, or of a value of the enum. Absent if the newer contract has lost it. */
  member?: string[];
}

export interface Site extends Declaration {
  kind: "contract" | "root" | "type" | "enum" | "member";
  /** What messages call it, such as `Order.Note`. */
  label: string;
  /** Tells apart changes that were merely first met under the same label, such as that of a namespace. */
  identity?: string;
  /** The newer contract's default root, if it has several. */
  mainRoot?: string;
}

/** Sites are kept beside the findings, because a finding's own keys are the JSON that users depend on. */
const sites = new WeakMap<Finding, Site>();

export function withSite(finding: Finding, site: Site | undefined): Finding {
  if (site !== undefined) sites.set(finding, site);
  return finding;
}

/** Gives `undefined` for a finding that was parsed from JSON or copied. */
export function siteOf(finding: Finding): Site | undefined {
  return sites.get(finding);
}

/** A changed copy of a finding. Unlike a spread, it keeps the finding's site. */
export function amend(finding: Finding, changes: Partial<Finding>): Finding {
  return withSite({ ...finding, ...changes }, siteOf(finding));
}

function headerOf(type: NamedType | undefined): Declaration["type"] {
  return type && { name: type.name, namespace: type.namespace, anonymous: type.anonymous };
}

function memberSite(pair: MemberPair, label: string, side: "writer" | "reader"): Partial<Site> {
  const member = pair[side]?.member;
  const type = headerOf(pair.object[side].type);
  // The label names the base type that declares an inherited member.
  const suffix = `.${(member ?? (pair.writer ?? pair.reader)!.member).key}`;
  if (type !== undefined && label.endsWith(suffix)) type.name = label.slice(0, -suffix.length);
  return { kind: "member", type, member: member && [member.name, member.key] };
}

/** `within` is the innermost member on the way to the pair, with its label. */
export function siteAt(
  { kind, pair, location }: Paired,
  within: { pair: MemberPair; label: string } | undefined,
  exchange: Exchange,
): Site {
  const side = exchange.forward ? "writer" : "reader";
  const { roots, types } = exchange[side].model;
  const { label, path } = location;
  const site: Site = {
    kind: "root",
    label,
    path,
    root: (location.roots[side] ?? location.roots.writer)?.name,
    mainRoot: roots.length > 1 ? roots[0].name : undefined,
  };
  switch (kind) {
    case "contract":
      return { ...site, kind };
    case "enum":
      return { ...site, kind, type: headerOf(pair[side].type) };
    case "enumMember": {
      const value = exchange.forward ? pair.member : pair.partner;
      const member = value && [value.wire ?? value.name, value.name];
      return { ...site, kind: "enum", type: headerOf(pair.enums[side].type), member };
    }
    case "object":
      return { ...site, kind: "type", type: headerOf(pair[side].type) };
    case "subtype": {
      const id = exchange.forward ? pair.id : pair.partner;
      const type = id === undefined ? { name: label, namespace: "" } : headerOf(types[id]);
      return { ...site, kind: "type", type };
    }
    default:
      if (within === undefined) return site;
      return { ...site, path: path.slice(0, -1), ...memberSite(within.pair, within.label, side) };
  }
}
