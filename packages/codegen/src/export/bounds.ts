import type { ScalarRef } from "@leeway/core";
import { INTEGER_RANGES, SCALARS } from "@leeway/core/internal";

export interface Bound {
  facet: "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive";
  text: string;
}

type IntegerRange = readonly [bigint | undefined, bigint | undefined];

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The range of an integer type before any facet. */
export function rangeOf({ type }: ScalarRef): IntegerRange | undefined {
  return (INTEGER_RANGES as Record<string, IntegerRange | undefined>)[type];
}

/** The integer nearest to a bound among those that it allows: `z.int().gt(0.5)` means at least 1. */
function nearestInteger({ facet, text }: Bound, step: bigint): bigint {
  const whole = BigInt(/^[+-]?\d+/.exec(text)?.[0].replace("+", "") ?? 0);
  const order = SCALARS.decimal.compare!(`${whole}`, text) * Number(step);
  return order > 0 || (order === 0 && facet.endsWith("Inclusive")) ? whole : whole + step;
}

function tightest(ref: ScalarRef, side: "min" | "max"): Bound[] {
  const step = side === "min" ? 1n : -1n;
  let bounds = ([`${side}Exclusive`, `${side}Inclusive`] as const).flatMap((facet): Bound[] => {
    const text = ref.facets?.[facet];
    return text === undefined ? [] : [{ facet, text }];
  });
  const range = rangeOf(ref);
  if (range !== undefined) {
    const own = range[side === "min" ? 0 : 1];
    bounds = [...bounds.map((bound) => nearestInteger(bound, step)), ...(ref.as ? [-step * SAFE] : [])]
      .filter((value) => own === undefined || (value - own) * step > 0n)
      .map((value) => ({ facet: `${side}Inclusive`, text: `${value}` }));
  }
  const { compare } = SCALARS[ref.type];
  return bounds.sort((a, b) => compare!(b.text, a.text) * Number(step)).slice(0, 1);
}

/** The tightest lower and upper bound. For an integer, only bounds that narrow its type's range count. */
export function boundsOf(ref: ScalarRef): Bound[] {
  return [...tightest(ref, "min"), ...tightest(ref, "max")];
}
