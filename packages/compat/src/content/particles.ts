// Questions about a content model: which elements a type holds, how often and in which order.
import type { Member, Particle } from "@leeway/core";
import { childrenOf, leavesOf, occursOf } from "@leeway/core/internal";

/** One member of a type, or one option of its `group` member: XML does not tell the two apart. */
export interface FlatField {
  member: Member;
  group?: Member;
}

export interface FieldLeaf {
  field: FlatField;
}

export type FieldParticle = Particle<FieldLeaf>;

/** `max` may be `Infinity`. */
export type Counts = ReturnType<typeof occursOf>;

export function fieldsOf(particle: FieldParticle): FlatField[] {
  return leavesOf<FieldLeaf>(particle).map(({ field }) => field);
}

/** How many occurrences of `fields`, taken together, the content allows. */
export function countIn(particle: FieldParticle, fields: readonly FlatField[]): Counts {
  let once: Counts;
  if ("field" in particle) {
    once = fields.includes(particle.field) ? { min: 1, max: 1 } : { min: 0, max: 0 };
  } else {
    const parts = childrenOf<FieldLeaf>(particle).map((part) => countIn(part, fields));
    const [mins, maxes] = [parts.map(({ min }) => min), parts.map(({ max }) => max)];
    once =
      "choice" in particle && parts.length > 0
        ? { min: Math.min(...mins), max: Math.max(...maxes) }
        : { min: sum(mins), max: sum(maxes) };
  }
  const { min, max } = occursOf(particle);
  return { min: once.min * min, max: once.max && max && once.max * max };
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** For each field, the fields that may come anywhere after it. */
export function followers(
  particle: FieldParticle,
  found = new Map<FlatField, Set<FlatField>>(),
): Map<FlatField, Set<FlatField>> {
  const allow = (earlier: FlatField[], later: FlatField[]): void => {
    for (const field of earlier) found.set(field, new Set([...(found.get(field) ?? []), ...later]));
  };
  if (occursOf(particle).max > 1) {
    allow(fieldsOf(particle), fieldsOf(particle));
    return found;
  }
  const parts = childrenOf<FieldLeaf>(particle);
  for (const part of parts) followers(part, found);
  if ("sequence" in particle) {
    const fields = parts.map(fieldsOf);
    fields.forEach((earlier, i) => allow(earlier, fields.slice(i + 1).flat()));
  }
  return found;
}

/**
 * Two content models have the same outline if they have the same structure and `nameOf` gives their fields
 * the same names.
 */
export function outline(particle: FieldParticle, nameOf: (field: FlatField) => string): string {
  const body =
    "field" in particle
      ? nameOf(particle.field)
      : childrenOf<FieldLeaf>(particle)
          .map((part) => outline(part, nameOf))
          .join("choice" in particle ? "|" : ",");
  const { min, max } = occursOf(particle);
  return `(${body}){${min},${max}}`;
}

const MAX_RUNS = 5000;

/** Every sequence of elements that the content allows, or `undefined` if there are too many. */
export function allRuns(particle: FieldParticle): FlatField[][] | undefined {
  const join = (
    heads: FlatField[][] | undefined,
    tails: FlatField[][] | undefined,
  ): FlatField[][] | undefined =>
    heads && tails && heads.length * tails.length <= MAX_RUNS
      ? heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
      : undefined;
  const parts = childrenOf<FieldLeaf>(particle).map(allRuns);
  const { min, max } = occursOf(particle);
  if (max > MAX_RUNS || parts.includes(undefined)) return undefined;
  const once =
    "field" in particle
      ? [[particle.field]]
      : "choice" in particle
        ? (parts as FlatField[][][]).flat()
        : parts.reduce(join, [[]]);
  const runs: FlatField[][] = [];
  let repeated: FlatField[][] | undefined = [[]];
  for (let count = 0; count <= max; count++) {
    if (repeated === undefined || runs.length > MAX_RUNS) return undefined;
    if (count >= min) runs.push(...repeated);
    repeated = join(repeated, once);
  }
  return runs;
}
