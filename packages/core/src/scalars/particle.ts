/**
 * A regular expression as a tree, in XSD's terms: a leaf, a sequence or a choice, with how often it occurs.
 * The leaves of a content model are members. The leaves of a pattern are character classes.
 */
export type Particle<Leaf = { key: string }> = (
  Leaf | { sequence: Particle<Leaf>[] } | { choice: Particle<Leaf>[] }
) &
  Occurs;

/** Both counts default to 1. */
export interface Occurs {
  min?: number;
  max?: number | "unbounded";
}

/** The counts as numbers, with `Infinity` for "unbounded". */
export function occursOf({ min = 1, max = 1 }: Occurs): { min: number; max: number } {
  return { min, max: max === "unbounded" ? Infinity : max };
}

export function isLeaf<Leaf extends object>(particle: Particle<Leaf>): particle is Leaf & Occurs {
  return !("sequence" in particle || "choice" in particle);
}

export function childrenOf<Leaf extends object = { key: string }>(
  particle: Particle<Leaf>,
): Particle<Leaf>[] {
  return "sequence" in particle ? particle.sequence : "choice" in particle ? particle.choice : [];
}

export function leavesOf<Leaf extends object = { key: string }>(particle: Particle<Leaf>): (Leaf & Occurs)[] {
  return isLeaf<Leaf>(particle) ? [particle] : childrenOf<Leaf>(particle).flatMap(leavesOf<Leaf>);
}
