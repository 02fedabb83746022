import { describeError, quote } from "../errors/wording.js";
import { parsePattern } from "./pattern.js";
import { SCALARS } from "./table.js";
import type { Facets, ScalarName } from "./types.js";

export function* validateFacets(facets: Facets, type: ScalarName | undefined): Generator<string> {
  for (const pattern of facets.patterns ?? []) {
    try {
      parsePattern(pattern);
    } catch (error) {
      yield `the pattern ${quote(pattern)} cannot be used: ${describeError(error)}`;
    }
  }
  for (const { source, flags } of facets.regexes ?? []) {
    try {
      new RegExp(source, flags);
    } catch (error) {
      yield describeError(error);
    }
  }
  const scalar = type && SCALARS[type];
  // Any decimal bounds an integer: `z.int().gt(0.5)` is a fair demand.
  const bounding = scalar?.family === "integer" ? SCALARS.decimal : scalar;
  for (const name of ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"] as const) {
    const bound = facets[name];
    if (bound === undefined) continue;
    if (bounding?.compare === undefined) yield `${name} applies only to numbers and times; remove it`;
    else if (typeof bound !== "string" || bounding.parse(bound) === undefined) {
      yield `${name} must be a string holding ${bounding.expected}`;
    }
  }
  if ((facets.totalDigits ?? facets.fractionDigits) !== undefined && bounding?.family !== "decimal") {
    yield "totalDigits and fractionDigits apply only to decimals and integers; remove them";
  }
}
