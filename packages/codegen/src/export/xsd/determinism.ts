// Unique Particle Attribution (XML Schema 1.0 part 1, section 3.8.6): an element must find its particle
// without looking ahead. A contract has no such rule, and validators refuse a schema that breaks it.
import { admits } from "@leeway/core/internal";
import type { Member } from "@leeway/core/internal";
import { ONCE, leavesOf, signatureOf } from "./particles.js";
import type { Leaf, Particle } from "./particles.js";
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

function mayBeEmpty(particle: Particle): boolean {
  if (particle.min === 0 || "member" in particle) return particle.min === 0;
  return particle.parts[particle.compositor === "choice" ? "some" : "every"](mayBeEmpty);
}

function firstOf(particle: Particle): Leaf[] {
  if ("member" in particle) return [particle];
  return particle.compositor === "choice" ? particle.parts.flatMap(firstOf) : nextOf(particle.parts, []);
}

function nextOf(parts: Particle[], after: Leaf[]): Leaf[] {
  const end = parts.findIndex((part) => !mayBeEmpty(part));
  return end < 0 ? [...parts.flatMap(firstOf), ...after] : parts.slice(0, end + 1).flatMap(firstOf);
}

function compete(left: Leaf[], right: Leaf[]): boolean {
  return left.some((a) => right.some((b) => a !== b && overlap(a.member, b.member)));
}

/** `after` holds the leaves that may follow the particle. */
function isDeterministic(particle: Particle, after: Leaf[]): boolean {
  const first = firstOf(particle);
  if ((mayBeEmpty(particle) || particle.max > particle.min) && compete(first, after)) return false;
  if ("member" in particle) return true;
  const { compositor, parts } = particle;
  const next = particle.max > 1 ? [...first, ...after] : after;
  if (compositor === "sequence")
    return parts.every((part, i) => isDeterministic(part, nextOf(parts.slice(i + 1), next)));
  return !compete(first, first) && parts.every((part) => isDeterministic(part, next));
}

/**
 * Returns `parts` if they are deterministic. Otherwise it keeps the longest start that is, and allows the
 * remaining elements in any order.
 */
export function determinize(parts: Particle[]): Particle[] {
  const holds = (candidate: Particle[]): boolean =>
    isDeterministic({ compositor: "sequence", parts: candidate, ...ONCE }, []);
  if (holds(parts)) return parts;
  const repeated = { min: 0, max: Infinity };
  const anything: Particle = { member: ANY_ELEMENT, ...repeated };
  for (let kept = parts.length - 1; kept >= 0; kept--) {
    const rest = parts.slice(kept).flatMap(leavesOf);
    const members = new Map(rest.map(({ member }) => [signatureOf(member), member]));
    const options = [...members.values()].map((member) => ({ member, ...ONCE }));
    const tails: Particle[] = [{ compositor: "choice", parts: options, ...repeated }];
    if (rest.some(({ member }) => member.xml === "any")) tails.push(anything);
    const found = tails.map((tail) => [...parts.slice(0, kept), tail]).find(holds);
    if (found !== undefined) return found;
  }
  return [anything];
}
