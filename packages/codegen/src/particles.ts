import type { Member, Model, Particle } from "@leeway/core";
import { childrenOf, choiceOf, leavesOf } from "@leeway/core/internal";

export function keysOf(particle: Particle): string[] {
  return leavesOf<{ key: string }>(particle).map(({ key }) => key);
}

export function mayBeEmpty(particle: Particle<object>): boolean {
  if (particle.min === 0) return true;
  const parts = childrenOf<object>(particle);
  return "choice" in particle ? parts.some(mayBeEmpty) : "sequence" in particle && parts.every(mayBeEmpty);
}

/** The members, with a group's options in place of the group. */
export function flatMembers(model: Model, members: Member[]): Member[] {
  return members.flatMap((member) => (member.xml === "group" ? choiceOf(model, member).members : member));
}
