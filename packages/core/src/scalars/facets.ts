import { countOf, shorten } from "../errors/wording.js";
import { splitDecimal } from "./numbers.js";
import { PatternMatcher } from "./pattern-matcher.js";
import type { PatternBudget } from "./pattern-matcher.js";
import { SCALARS } from "./table.js";
import type { Facets, ScalarName } from "./types.js";

/** Checks a value and its text. If a facet is broken, it returns what was expected, such as "at most 3 items". */
export type FacetCheck = (value: unknown, text: string, budget: PatternBudget) => string | undefined;

const BOUNDS = [
  ["minInclusive", "at least", (order: number) => order >= 0],
  ["maxInclusive", "at most", (order: number) => order <= 0],
  ["minExclusive", "more than", (order: number) => order > 0],
  ["maxExclusive", "less than", (order: number) => order < 0],
] as const;

/** Without a `type`, the facets are those of a list or a union. */
export function compileFacets(facets: Facets | undefined, type?: ScalarName): FacetCheck | undefined {
  if (facets === undefined) return undefined;
  const checks: FacetCheck[] = [];
  const demand = (expected: string, holds: (...given: Parameters<FacetCheck>) => boolean): void => {
    checks.push((value, text, budget) => (holds(value, text, budget) ? undefined : expected));
  };

  const { minLength, maxLength, totalDigits, fractionDigits } = facets;
  const unit = type === undefined ? "item" : type.endsWith("Binary") ? "byte" : "character";
  const length = (value: unknown): number => {
    if (typeof value !== "string") return (value as ArrayLike<unknown>).length;
    return type === "hexBinary" ? value.length / 2 : countCodePoints(value);
  };
  if (minLength !== undefined)
    demand(`at least ${countOf(minLength, unit)}`, (value) => length(value) >= minLength);
  if (maxLength !== undefined)
    demand(`at most ${countOf(maxLength, unit)}`, (value) => length(value) <= maxLength);

  if (facets.finite) demand("a finite number", (value) => Number.isFinite(value));
  const compare = type && SCALARS[type].compare;
  for (const [name, words, holds] of BOUNDS) {
    const bound = facets[name];
    if (bound === undefined || compare === undefined) continue;
    const number = Number(bound);
    demand(`${words} ${bound}`, (value, text) =>
      holds(typeof value === "number" && Number.isFinite(number) ? value - number : compare(text, bound)),
    );
  }

  if (totalDigits !== undefined) {
    demand(`at most ${totalDigits} digits`, (_, text) => {
      const { whole, fraction } = splitDecimal(text);
      return whole.length + fraction.length <= totalDigits;
    });
  }
  if (fractionDigits !== undefined) {
    const expected = `at most ${fractionDigits} digits after the point`;
    demand(expected, (_, text) => splitDecimal(text).fraction.length <= fractionDigits);
  }

  for (const pattern of facets.patterns ?? []) {
    let matcher: PatternMatcher | undefined;
    const hint = /^\^|(?<!\\)\$$/.test(pattern)
      ? " (in XSD, ^ and $ are ordinary characters and not anchors)"
      : "";
    demand(`text matching ${shorten(pattern)}${hint}`, (_, text, budget) => {
      matcher ??= new PatternMatcher(pattern);
      return matcher.matches(text, budget);
    });
  }
  for (const { source, flags } of facets.regexes ?? []) {
    const regex = new RegExp(source, flags.replace("g", ""));
    demand(`text matching ${shorten(String(regex))}`, (_, text) => text.search(regex) >= 0);
  }

  if (checks.length <= 1) return checks[0];
  return (value, text, budget) => {
    for (const check of checks) {
      const expected = check(value, text, budget);
      if (expected !== undefined) return expected;
    }
    return undefined;
  };
}

function countCodePoints(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xdc00) count--;
  return count;
}
