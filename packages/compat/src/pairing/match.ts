/** Pairs items one to one. The tests run in order, each on the items that are still unpaired. */
export function match<T>(
  left: readonly T[],
  right: readonly T[],
  tests: ((left: T, right: T) => boolean | undefined)[],
): Map<T, T> {
  const partners = new Map<T, T>();
  const free = new Set(right);
  for (const test of tests) {
    for (const item of left) {
      if (partners.has(item)) continue;
      for (const other of free) {
        if (!test(item, other)) continue;
        partners.set(item, other);
        free.delete(other);
        break;
      }
    }
  }
  return partners;
}
