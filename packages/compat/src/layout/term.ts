// Content models: which elements a type holds, how often and in which order.
import type { Member } from "@leeway/core/internal";

/** One member of a type, or one option of its `group` member: XML does not tell the two apart. */
export interface Slot {
  member: Member;
  group?: Member;
}

export type Term = ({ slot: Slot } | { sequence: Term[] } | { choice: Term[] }) & Range;

export interface Range {
  min: number;
  max: number;
}

export function partsOfTerm(term: Term): Term[] {
  return "sequence" in term ? term.sequence : "choice" in term ? term.choice : [];
}

export function slotsOf(term: Term): Slot[] {
  return "slot" in term ? [term.slot] : partsOfTerm(term).flatMap(slotsOf);
}

/** How many elements of `slots`, taken together, the content can hold. */
export function countIn(term: Term, slots: readonly Slot[]): Range {
  let once: Range;
  if ("slot" in term) {
    once = slots.includes(term.slot) ? { min: 1, max: 1 } : { min: 0, max: 0 };
  } else {
    const parts = partsOfTerm(term).map((part) => countIn(part, slots));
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

/** For each slot, those that may come anywhere after it. */
export function followers(term: Term, found = new Map<Slot, Set<Slot>>()): Map<Slot, Set<Slot>> {
  const allow = (earlier: Slot[], later: Slot[]): void => {
    for (const slot of earlier) found.set(slot, new Set([...(found.get(slot) ?? []), ...later]));
  };
  if (term.max > 1) {
    allow(slotsOf(term), slotsOf(term));
    return found;
  }
  const parts = partsOfTerm(term);
  for (const part of parts) followers(part, found);
  if ("sequence" in term) {
    const slots = parts.map(slotsOf);
    slots.forEach((earlier, i) => allow(earlier, slots.slice(i + 1).flat()));
  }
  return found;
}

/** Equal for two terms that are built alike of slots that `nameOf` names alike. */
export function outline(term: Term, nameOf: (slot: Slot) => string): string {
  const body =
    "slot" in term
      ? nameOf(term.slot)
      : partsOfTerm(term)
          .map((part) => outline(part, nameOf))
          .join("choice" in term ? "|" : ",");
  return `(${body}){${term.min},${term.max}}`;
}

const MAX_RUNS = 5000;

/** Every run of elements that the content admits. Gives nothing where they are endless or too many. */
export function allRuns(term: Term): Slot[][] | undefined {
  const join = (heads: Slot[][] | undefined, tails: Slot[][] | undefined): Slot[][] | undefined =>
    heads && tails && heads.length * tails.length <= MAX_RUNS
      ? heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
      : undefined;
  const parts = partsOfTerm(term).map(allRuns);
  if (term.max > MAX_RUNS || parts.includes(undefined)) return undefined;
  const once =
    "slot" in term
      ? [[term.slot]]
      : "choice" in term
        ? (parts as Slot[][][]).flat()
        : parts.reduce(join, [[]]);
  const runs: Slot[][] = [];
  let repeated: Slot[][] | undefined = [[]];
  for (let count = 0; count <= term.max; count++) {
    if (repeated === undefined || runs.length > MAX_RUNS) return undefined;
    if (count >= term.min) runs.push(...repeated);
    repeated = join(repeated, once);
  }
  return runs;
}
