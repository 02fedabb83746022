import type { Particle } from "@leeway/core";
import { childrenOf, leavesOf } from "@leeway/core/internal";

export function keysOf(particle: Particle): string[] {
  return leavesOf<{ key: string }>(particle).map(({ key }) => key);
}

export function mayBeEmpty(particle: Particle<object>): boolean {
  if (particle.min === 0) return true;
  const parts = childrenOf<object>(particle);
  return "choice" in particle ? parts.some(mayBeEmpty) : "sequence" in particle && parts.every(mayBeEmpty);
}
