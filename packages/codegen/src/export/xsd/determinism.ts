// Unique Particle Attribution (XML Schema 1.0 part 1, section 3.8.6): an element must find its particle
// without looking ahead. A contract has no such rule, and validators refuse a schema that breaks it.
import type { Member } from "@leeway/core";
import { admits, childrenOf, occursOf } from "@leeway/core/internal";
import { mayBeEmpty } from "../../particles.js";
import { membersIn, signatureOf } from "./particles.js";
import type { MemberLeaf, MemberParticle } from "./particles.js";
import { toRepresentable } from "./wildcards.js";

const ANY_ELEMENT: Member = { key: "", name: "", namespace: "", xml: "any", type: { kind: "xml" } };

function overlap(a: Member, b: Member): boolean {
  if (a.xml !== "any" && b.xml !== "any") return a.name === b.name && a.namespace === b.namespace;
  if (a.xml !== "any") return overlap(b, a);
  const wildcard = toRepresentable(a.wildcard);
  if (b.xml !== "any") return admits(wildcard, b.namespace);
  const other = toRepresentable(b.wildcard);
  const listed = wildcard.only ?? other.only;
  return listed?.some((namespace) => admits(wildcard, namespace) && admits(other, namespace)) ?? true;
}

function firstOf(particle: MemberParticle): MemberLeaf[] {
  if ("member" in particle) return [particle];
  return "choice" in particle ? particle.choice.flatMap(firstOf) : nextOf(particle.sequence, []);
}

function nextOf(parts: MemberParticle[], after: MemberLeaf[]): MemberLeaf[] {
  const end = parts.findIndex((part) => !mayBeEmpty(part));
  return end < 0 ? [...parts.flatMap(firstOf), ...after] : parts.slice(0, end + 1).flatMap(firstOf);
}

function compete(left: MemberLeaf[], right: MemberLeaf[]): boolean {
  return left.some((a) => right.some((b) => a !== b && overlap(a.member, b.member)));
}

/** `after` holds the leaves that may follow the particle. */
function isDeterministic(particle: MemberParticle, after: MemberLeaf[]): boolean {
  const first = firstOf(particle);
  const { min, max } = occursOf(particle);
  if ((mayBeEmpty(particle) || max > min) && compete(first, after)) return false;
  if ("member" in particle) return true;
  const parts = childrenOf<MemberLeaf>(particle);
  const next = max > 1 ? [...first, ...after] : after;
  if ("sequence" in particle)
    return parts.every((part, i) => isDeterministic(part, nextOf(parts.slice(i + 1), next)));
  return !compete(first, first) && parts.every((part) => isDeterministic(part, next));
}

/**
 * Returns `parts` if they are deterministic. Otherwise it keeps the longest start that is, and allows the
 * remaining elements in any order.
 */
export function determinize(parts: MemberParticle[]): MemberParticle[] {
  const holds = (candidate: MemberParticle[]): boolean => isDeterministic({ sequence: candidate }, []);
  if (holds(parts)) return parts;
  const repeated = { min: 0, max: Infinity };
  const anything: MemberParticle = { member: ANY_ELEMENT, ...repeated };
  for (let kept = parts.length - 1; kept >= 0; kept--) {
    const rest = parts.slice(kept).flatMap(membersIn);
    const members = new Map(rest.map((member) => [signatureOf(member), member]));
    const options = [...members.values()].map((member) => ({ member }));
    const tails: MemberParticle[] = [{ choice: options, ...repeated }];
    if (rest.some((member) => member.xml === "any")) tails.push(anything);
    const found = tails.map((tail) => [...parts.slice(0, kept), tail]).find(holds);
    if (found !== undefined) return found;
  }
  return [anything];
}
