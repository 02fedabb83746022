// What a finding is about. Printing groups findings by it, and the command looks it up in a contract's source.
import type { Member, NamedType } from "@leeway/core";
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
  /** The rule's own identity of the change, if it gave one. */
  identity?: string;
  /** The newer contract's default root, if it has several. A service has none, since it needs them all. */
  mainRoot?: string;
}

/** The side of a pair that is the newer contract. */
type Side = "writer" | "reader";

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

/** The newer contract's member that has probably replaced one which is gone. */
function successorOf({ object, reader, lookalike }: MemberPair, side: Side): Member | undefined {
  if (side === "reader") return lookalike?.member;
  return reader && object.members.find((each) => each.lookalike?.field === reader.field)?.writer?.member;
}

function memberSite(pair: MemberPair, label: string, side: Side): Partial<Site> {
  const own = pair[side]?.member;
  const member = own ?? successorOf(pair, side);
  const names = member && [member.name, member.key];
  const type = headerOf(pair.object[side].type);
  const suffix = `.${(own ?? (pair.writer ?? pair.reader)!.member).key}`;
  if (type === undefined || !label.endsWith(suffix)) return { kind: "member", type, member: names };
  // The label names the base type that declares an inherited member.
  const name = label.slice(0, -suffix.length);
  return {
    kind: "member",
    label: member ? `${name}.${member.key}` : label,
    type: { ...type, name },
    member: names,
  };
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
    mainRoot:
      roots.length > 1 && roots.every(({ operations }) => operations === undefined)
        ? roots[0].name
        : undefined,
  };
  switch (kind) {
    case "contract":
    case "service":
      return { ...site, kind: "contract" };
    case "enum":
      return { ...site, kind, type: headerOf(pair[side].type) };
    case "enumMember": {
      const value = exchange.forward ? pair.member : (pair.partner ?? pair.enums.lookalikes.get(pair.member));
      const member = value && [value.wire ?? value.name, value.name];
      return { ...site, kind: "enum", type: headerOf(pair.enums[side].type), member };
    }
    case "object":
      return { ...site, kind: "type", type: headerOf(pair[side].type) };
    case "subtype": {
      const id = exchange.forward ? pair.id : pair.partner;
      const type = id === undefined ? { name: pair.lookalike ?? label, namespace: "" } : headerOf(types[id]);
      return { ...site, kind: "type", type };
    }
    default:
      if (within === undefined) return site;
      return { ...site, path: path.slice(0, -1), ...memberSite(within.pair, within.label, side) };
  }
}
