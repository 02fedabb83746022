import type { ArrayRef, Member, Model, ObjectType, Particle } from "@leeway/core";
import { childrenOf, choiceOf, isRepeated, isRequired, leavesOf, occursOf } from "@leeway/core/internal";
import type { Occurs } from "@leeway/core/internal";
import { flatMembers, keysOf } from "../../particles.js";

/** One element or wildcard. `member` has the type of one occurrence. */
export interface MemberLeaf {
  member: Member;
}

export type MemberParticle = Particle<MemberLeaf>;

export function membersIn(particle: MemberParticle): Member[] {
  return leavesOf<MemberLeaf>(particle).map(({ member }) => member);
}

export function itemCounts({ minItems = 0, maxItems = Infinity }: ArrayRef): Occurs {
  return { min: minItems, max: maxItems };
}

function isChild({ xml }: Member): boolean {
  return xml === "element" || xml === "any";
}

function occurrence(member: Member): Member {
  return isRepeated(member) ? { ...member, type: member.type.item } : member;
}

function ofMember(model: Model, member: Member): MemberParticle[] {
  const required = isRequired(member) && !(isRepeated(member) && member.type.nullable);
  const counts = isRepeated(member) ? itemCounts(member.type) : {};
  let particle: MemberParticle = { member: occurrence(member), ...counts };
  if (member.xml === "group") {
    const options = choiceOf(model, member).members;
    const parts = options.filter(isChild).map((option) => ({ member: option }));
    if (parts.length === 0) return [];
    // Runs of text count among the items of mixed content, and XSD cannot count those.
    particle = { choice: parts, ...counts, ...(parts.length < options.length && { min: 0 }) };
  } else if (!isChild(member)) {
    return [];
  }
  if (required) return [particle];
  if (occursOf(particle).min <= 1) return [{ ...particle, min: 0 }];
  return [{ sequence: [particle], min: 0 }];
}

function ofContent(content: Particle, members: Map<string, Member>): MemberParticle {
  const counts = occursOf(content);
  if ("key" in content) return { member: occurrence(members.get(content.key)!), ...counts };
  const parts = childrenOf<{ key: string }>(content).map((part) => ofContent(part, members));
  return "choice" in content ? { choice: parts, ...counts } : { sequence: parts.flatMap(spread), ...counts };
}

function spread(particle: MemberParticle): MemberParticle[] {
  const { min, max } = occursOf(particle);
  return "sequence" in particle && min === 1 && max === 1 ? particle.sequence : [particle];
}

/** The child elements of a type, as the parts of one sequence. */
export function particlesOf(model: Model, type: ObjectType): MemberParticle[] {
  if (type.content === undefined) return type.members.flatMap((member) => ofMember(model, member));
  const keys = keysOf(type.content);
  const members = new Map(flatMembers(model, type.members).map((member) => [member.key, member]));
  // A member's own counts hold beside those of the content.
  return spread(ofContent(type.content, members)).map((particle) => {
    const key = "member" in particle ? particle.member.key : undefined;
    const member = type.members.find((each) => each.key === key && each.xml !== "group");
    if (member === undefined || keys.indexOf(member.key) !== keys.lastIndexOf(member.key)) return particle;
    const [own] = ofMember(model, member);
    if (!("member" in own)) return particle;
    const [a, b] = [particle, own].map(occursOf);
    return { ...particle, min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
  });
}

/** Two members have the same signature if XSD declares them identically, apart from their counts. */
export function signatureOf({ xml, name, namespace, type, wildcard, fixed, whenEmpty }: Member): string {
  const wireName = xml === "element" || xml === "attribute" ? [name, namespace] : [];
  return JSON.stringify([xml, wireName, type, wildcard, fixed, whenEmpty]);
}

export function compositorOf(particle: MemberParticle): "choice" | "sequence" {
  return "choice" in particle ? "choice" : "sequence";
}

export function particleSignature(particle: MemberParticle): string {
  const { min, max } = occursOf(particle);
  const parts = childrenOf<MemberLeaf>(particle).map(particleSignature);
  const term =
    "member" in particle ? signatureOf(particle.member) : `${compositorOf(particle)}(${parts.join()})`;
  return `${term}{${min},${max}}`;
}
