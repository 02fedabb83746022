import type { UnknownData } from "./unknown-data.js";

/**
 * Finds the unknown data of each item in an array that may have been edited. Scalars have no identity, so items
 * are matched by value and order. If the array has its old length and holds a new item, they are matched by index.
 */
export function unknownDataOfItems(
  now: readonly unknown[],
  kept: UnknownData | undefined,
): (UnknownData | undefined)[] | undefined {
  if (kept?.children === undefined || kept.items === undefined) return undefined;
  const { children, items: was } = kept;

  const shorter = Math.min(was.length, now.length);
  let head = 0;
  while (head < shorter && Object.is(was[head], now[head])) head++;
  let tail = 0;
  while (head + tail < shorter && Object.is(was.at(-1 - tail), now.at(-1 - tail))) tail++;

  const waiting = new Map<unknown, number[]>();
  for (let i = was.length - tail - 1; i >= head; i--) {
    const indexes = waiting.get(was[i]);
    if (indexes === undefined) waiting.set(was[i], [i]);
    else indexes.push(i);
  }
  const origins = now.map((item, i) => {
    if (i < head) return i;
    return i >= now.length - tail ? i + was.length - now.length : (waiting.get(item)?.pop() ?? -1);
  });
  const editedInPlace = was.length === now.length && origins.includes(-1);
  return origins.map((origin, i) => children.get(editedInPlace ? i : origin));
}
