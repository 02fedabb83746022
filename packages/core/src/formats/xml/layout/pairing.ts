// Finds which children of two versions of an element are the same child.
import { memoize } from "../../../runtime/memoize.js";
import { keyOfName } from "../../../scalars/xml-names.js";
import type { QName } from "../../../scalars/xml-names.js";
import type { SourceNode } from "./source-tree.js";

type Key<T> = (item: T) => unknown;

/** Pairs each of `left` with one of `right`, in order, by the first of `keys` under which one is left for it. */
export function pairUp<T>(left: T[], right: T[], ...keys: Key<T>[]): Map<T, T> {
  const pairs = new Map<T, T>();
  const taken = new Set<T>();
  for (const key of keys) {
    const waiting = memoize<unknown, T[]>(() => []);
    for (const item of right.toReversed()) if (!taken.has(item)) waiting(key(item)).push(item);
    for (const item of left) {
      const other = pairs.has(item) ? undefined : waiting(key(item)).pop();
      if (other === undefined) continue;
      pairs.set(item, other);
      taken.add(other);
    }
  }
  return pairs;
}

/**
 * Like `pairUp`, but equal items at both ends are paired first. An edit to one of many equal items then stays in its
 * place.
 */
export function pairEdited<T>(left: T[], right: T[], content: Key<T>, name: Key<T>): Map<T, T> {
  const shorter = Math.min(left.length, right.length);
  let head = 0;
  while (head < shorter && content(left[head]) === content(right[head])) head++;
  let tail = 0;
  while (head + tail < shorter && content(left.at(-1 - tail)!) === content(right.at(-1 - tail)!)) tail++;
  const pairs = pairUp(
    left.slice(head, left.length - tail),
    right.slice(head, right.length - tail),
    content,
    name,
  );
  for (let i = 0; i < head; i++) pairs.set(left[i], right[i]);
  for (let i = 1; i <= tail; i++) pairs.set(left.at(-i)!, right.at(-i)!);
  return pairs;
}

/** The items of a longest run, gaps allowed, whose ranks rise. These need not move. */
export function longestRising<T>(items: T[], rankOf: (item: T) => number): Set<T> {
  interface Link {
    item: T;
    previous: Link | undefined;
  }
  // `ends[n]` is the lowest end of any rising run of n + 1 items.
  const ends: Link[] = [];
  for (const item of items) {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (rankOf(ends[middle].item) < rankOf(item)) low = middle + 1;
      else high = middle;
    }
    ends[low] = { item, previous: ends[low - 1] };
  }
  const rising = new Set<T>();
  for (let link = ends.at(-1); link !== undefined; link = link.previous) rising.add(link.item);
  return rising;
}

/**
 * For each child, the original child to put it after if it has no place of its own. That is the last one before it that
 * has a place. But the original may have its members in another order, so the new first items of a list go before the old ones.
 */
export function anchorsOf(
  children: QName[],
  places: (SourceNode | undefined)[],
  originals: SourceNode[],
): (SourceNode | undefined)[] {
  const previous = new Map(originals.map((child, i) => [child, originals[i - 1]]));
  const anchors: (SourceNode | undefined)[] = [];
  let anchor: SourceNode | undefined;
  let runStart = 0;
  let isRunPlaced = false;
  places.forEach((place, i) => {
    if (i > 0 && keyOfName(children[i]) !== keyOfName(children[i - 1])) [runStart, isRunPlaced] = [i, false];
    if (place !== undefined && !isRunPlaced) anchors.fill(previous.get(place), runStart);
    isRunPlaced ||= place !== undefined;
    anchor = place ?? anchor;
    anchors.push(anchor);
  });
  return anchors;
}
