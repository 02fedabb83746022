import type { EnumRef, Facets, ScalarName, SimpleRef } from "@leeway/core";
import { SCALARS, quote, validateFacets } from "@leeway/core/internal";
import { fail, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

type Faceted = Exclude<SimpleRef, EnumRef>;

const BOUNDS = {
  minInclusive: "minExclusive",
  minExclusive: "minInclusive",
  maxInclusive: "maxExclusive",
  maxExclusive: "maxInclusive",
} as const;

export function holdsNames(ref: SimpleRef): boolean {
  return ref.kind === "scalar" && (ref.type === "QName" || ref.type === "NOTATION");
}

function countIn(facet: SchemaNode): number {
  const text = token(facet, "value")!;
  if (!/^\+?\d+$/.test(text)) fail(facet, `${facet.name} must be a non-negative integer, got ${quote(text)}`);
  return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
}

function boundIn(facet: SchemaNode, scalar: ScalarName | undefined): string {
  const text = token(facet, "value")!;
  const type = scalar && SCALARS[SCALARS[scalar].family === "integer" ? "decimal" : scalar];
  if (type?.compare !== undefined && type.parse(text) === undefined)
    fail(facet, `${facet.name} must be ${type.expected}`);
  return text;
}

function facetOf(facet: SchemaNode, base: Faceted): Facets {
  const { name } = facet;
  const text = token(facet, "value")!;
  const scalar = base.kind === "scalar" ? base.type : undefined;
  if (name === "pattern") return { patterns: [facet.attributes.get("value")!] };
  if (name === "totalDigits" || name === "fractionDigits") return { [name]: countIn(facet) };
  if (name in BOUNDS) return { [name]: boundIn(facet, scalar) };
  if (name === "whiteSpace") {
    if (text !== "preserve" && text !== "replace" && text !== "collapse")
      fail(facet, `whiteSpace must be preserve, replace or collapse, got ${quote(text)}`);
    const changes =
      scalar === "string" ? text !== "preserve" : scalar === "normalizedString" && text === "collapse";
    return changes ? { whiteSpace: text as Facets["whiteSpace"] } : {};
  }
  if (!/length$/i.test(name)) return {};
  if (scalar === undefined ? base.kind !== "list" : !["text", "bytes"].includes(SCALARS[scalar].family))
    fail(facet, `${name} applies only to text, binary and list types`);
  const count = countIn(facet);
  return name === "length" ? { minLength: count, maxLength: count } : { [name]: count };
}

/** The base with the facets of one `xs:restriction`, other than its enumeration. */
export function restrict(base: Faceted, restriction: SchemaNode): Faceted {
  const facets: Facets = { ...base.facets };
  const scalar = base.kind === "scalar" ? base.type : undefined;
  const patterns: string[] = [];
  for (const facet of restriction.children) {
    if (!facet.attributes.has("value")) continue;
    const own = facetOf(facet, base);
    for (const mistake of validateFacets(own, scalar)) fail(facet, mistake);
    if (own.patterns !== undefined) patterns.push(...own.patterns);
    else Object.assign(facets, own);
    if (facet.name in BOUNDS) delete facets[BOUNDS[facet.name as keyof typeof BOUNDS]];
  }
  // XSD 1.0 part 2, section 4.3.4.3: one step's patterns are alternatives, and every step must hold.
  if (patterns.length > 0) {
    const joined = patterns.join("|");
    for (const mistake of patterns.length > 1 ? validateFacets({ patterns: [joined] }, scalar) : [])
      fail(restriction, mistake);
    facets.patterns = [...new Set([...(facets.patterns ?? []), joined])];
  }

  const low = facets.minInclusive ?? facets.minExclusive;
  const high = facets.maxInclusive ?? facets.maxExclusive;
  if (low !== undefined && high !== undefined && SCALARS[scalar!].compare!(low, high) > 0)
    fail(restriction, `the lower bound ${quote(low)} is above the upper bound ${quote(high)}`);
  if (facets.minLength! > facets.maxLength!) fail(restriction, "minLength is above maxLength");

  // The text of a QName depends on the document's prefixes and is not kept in the value, so its facets cannot
  // be checked.
  const same = holdsNames(base) || JSON.stringify(facets) === JSON.stringify(base.facets ?? {});
  return same ? base : { ...base, facets };
}
