// A schema does not say that something was renamed. It only shows one name gone and another new.
import { foldCase } from "@leeway/core/internal";
import { match } from "./match.js";

export interface Likeness<T> {
  nameOf(item: T): string;
  /** Whether the two are similar enough to be paired if they also have the same position. */
  isAlike(older: T, newer: T): boolean;
  /** Whether the two are alike enough to be paired wherever they stand. */
  isTwin(older: T, newer: T): boolean;
}

const SHORTEST_STEM = 3;
const LETTERS_PER_TYPO = 6;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** True for `first_name` and `firstName`, for `Canceled` and `Cancelled`, and for `tag` and `tags`. */
export function isSimilarName(one: string, other: string): boolean {
  const [short, long] = [one, other]
    .map((name) => foldCase(name).replace(/[^\p{L}\p{N}]/gu, ""))
    .sort((a, b) => a.length - b.length);
  if (short === long) return true;
  // Names such as `Line1` and `Line2` are a series.
  if (short.length < SHORTEST_STEM || short.replace(/\D/g, "") !== long.replace(/\D/g, "")) return false;
  const typos = Math.max(Math.floor(short.length / LETTERS_PER_TYPO), long.startsWith(short) ? 2 : 0);
  return long.length - short.length <= typos && editDistance(short, long) <= typos;
}

/** For each unpaired item, the number of paired items that come before it. */
function placesOf<T>(items: readonly T[], hasPartner: (item: T) => boolean): Map<T, number> {
  const places = new Map<T, number>();
  let shared = 0;
  for (const item of items) {
    if (hasPartner(item)) shared++;
    else places.set(item, shared);
  }
  return places;
}

/**
 * Pairs the items that only the writer has with similar ones that only the reader has. The older version is always
 * matched against the newer, so that both directions agree.
 */
export function probableRenames<T>(
  written: readonly T[],
  read: readonly T[],
  partners: Map<T, T>,
  forward: boolean,
  { nameOf, isAlike, isTwin }: Likeness<T>,
): Map<T, T> {
  const taken = new Set(partners.values());
  const sides = [placesOf(written, (item) => partners.has(item)), placesOf(read, (item) => taken.has(item))];
  const [gone, added] = forward ? sides.toReversed() : sides;
  const renames = match<T>(
    [...gone.keys()],
    [...added.keys()],
    [
      (a, b) => isSimilarName(nameOf(a), nameOf(b)),
      (a, b) => gone.get(a) === added.get(b) && isTwin(a, b),
      (a, b) => gone.get(a) === added.get(b) && isAlike(a, b),
      // Where more comes than goes, or the reverse, a twin in another place is most often a coincidence.
      (a, b) => gone.size === added.size && isTwin(a, b),
    ],
  );
  return forward ? new Map([...renames].map(([older, newer]) => [newer, older])) : renames;
}
