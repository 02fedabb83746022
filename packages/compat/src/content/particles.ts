// Content models: which elements a type holds, how often and in which order.
import type { Member } from "@leeway/core/internal";

/** One member of a type, or one option of its `group` member: XML does not tell the two apart. */
export interface FlatField {
  member: Member;
  group?: Member;
}

export type Term = ({ field: FlatField } | { sequence: Term[] } | { choice: Term[] }) & Occurs;

export interface Occurs {
  min: number;
  max: number;
}

export function partsOfTerm(term: Term): Term[] {
  return "sequence" in term ? term.sequence : "choice" in term ? term.choice : [];
}

export function fieldsOf(term: Term): FlatField[] {
  return "field" in term ? [term.field] : partsOfTerm(term).flatMap(fieldsOf);
}

/** How many occurrences of `fields`, taken together, the content allows. */
export function countIn(term: Term, fields: readonly FlatField[]): Occurs {
  let once: Occurs;
  if ("field" in term) {
    once = fields.includes(term.field) ? { min: 1, max: 1 } : { min: 0, max: 0 };
  } else {
    const parts = partsOfTerm(term).map((part) => countIn(part, fields));
    const [mins, maxes] = [parts.map(({ min }) => min), parts.map(({ max }) => max)];
    once =
      "choice" in term && parts.length > 0
        ? { min: Math.min(...mins), max: Math.max(...maxes) }
        : { min: sum(mins), max: sum(maxes) };
  }
  return { min: once.min * term.min, max: once.max && term.max && once.max * term.max };
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** For each field, the fields that may come anywhere after it. */
export function followers(
  term: Term,
  found = new Map<FlatField, Set<FlatField>>(),
): Map<FlatField, Set<FlatField>> {
  const allow = (earlier: FlatField[], later: FlatField[]): void => {
    for (const field of earlier) found.set(field, new Set([...(found.get(field) ?? []), ...later]));
  };
  if (term.max > 1) {
    allow(fieldsOf(term), fieldsOf(term));
    return found;
  }
  const parts = partsOfTerm(term);
  for (const part of parts) followers(part, found);
  if ("sequence" in term) {
    const fields = parts.map(fieldsOf);
    fields.forEach((earlier, i) => allow(earlier, fields.slice(i + 1).flat()));
  }
  return found;
}

/**
 * Two content models have the same outline if they have the same structure and `nameOf` gives their fields
 * the same names.
 */
export function outline(term: Term, nameOf: (field: FlatField) => string): string {
  const body =
    "field" in term
      ? nameOf(term.field)
      : partsOfTerm(term)
          .map((part) => outline(part, nameOf))
          .join("choice" in term ? "|" : ",");
  return `(${body}){${term.min},${term.max}}`;
}

const MAX_RUNS = 5000;

/** Every sequence of elements that the content allows, or `undefined` if there are too many. */
export function allRuns(term: Term): FlatField[][] | undefined {
  const join = (
    heads: FlatField[][] | undefined,
    tails: FlatField[][] | undefined,
  ): FlatField[][] | undefined =>
    heads && tails && heads.length * tails.length <= MAX_RUNS
      ? heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
      : undefined;
  const parts = partsOfTerm(term).map(allRuns);
  if (term.max > MAX_RUNS || parts.includes(undefined)) return undefined;
  const once =
    "field" in term
      ? [[term.field]]
      : "choice" in term
        ? (parts as FlatField[][][]).flat()
        : parts.reduce(join, [[]]);
  const runs: FlatField[][] = [];
  let repeated: FlatField[][] | undefined = [[]];
  for (let count = 0; count <= term.max; count++) {
    if (repeated === undefined || runs.length > MAX_RUNS) return undefined;
    if (count >= term.min) runs.push(...repeated);
    repeated = join(repeated, once);
  }
  return runs;
}
