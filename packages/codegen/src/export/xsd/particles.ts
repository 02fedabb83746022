import { choiceOf, isRepeated, isRequired, keysOf } from "@leeway/core/internal";
import type { ArrayRef, Member, Model, ObjectType, Particle as Content } from "@leeway/core/internal";

/** `max` may be `Infinity`. */
export interface Counts {
  min: number;
  max: number;
}

/** One element or wildcard: `member` has the type of one occurrence. */
export type Leaf = Counts & { member: Member };
export type Group = Counts & { compositor: "sequence" | "choice"; parts: Particle[] };
export type Particle = Leaf | Group;

export const ONCE: Counts = { min: 1, max: 1 };

export function leavesOf(particle: Particle): Leaf[] {
  return "member" in particle ? [particle] : particle.parts.flatMap(leavesOf);
}

export function itemCounts({ minItems = 0, maxItems = Infinity }: ArrayRef): Counts {
  return { min: minItems, max: maxItems };
}

/** The members of a type, with a group's options in place of the group. */
export function flatMembers(model: Model, type: ObjectType): Member[] {
  return type.members.flatMap((member) =>
    member.xml === "group" ? choiceOf(model, member).members : member,
  );
}

function isChild({ xml }: Member): boolean {
  return xml === "element" || xml === "any";
}

function occurrence(member: Member): Member {
  return isRepeated(member) ? { ...member, type: member.type.item } : member;
}

function ofMember(model: Model, member: Member): Particle[] {
  const required = isRequired(member) && !(isRepeated(member) && member.type.nullable);
  const counts = isRepeated(member) ? itemCounts(member.type) : ONCE;
  let particle: Particle = { member: occurrence(member), ...counts };
  if (member.xml === "group") {
    const options = choiceOf(model, member).members;
    const parts = options.filter(isChild).map((option) => ({ member: option, ...ONCE }));
    if (parts.length === 0) return [];
    // Runs of text count among the items of mixed content, and XSD cannot count those.
    particle = { compositor: "choice", parts, ...counts, ...(parts.length < options.length && { min: 0 }) };
  } else if (!isChild(member)) {
    return [];
  }
  if (required) return [particle];
  if (particle.min <= 1) return [{ ...particle, min: 0 }];
  return [{ compositor: "sequence", parts: [particle], min: 0, max: 1 }];
}

function ofContent(content: Content, members: Map<string, Member>): Particle {
  const counts = { min: content.min ?? 1, max: content.max === "unbounded" ? Infinity : (content.max ?? 1) };
  if ("key" in content) return { member: occurrence(members.get(content.key)!), ...counts };
  const parts = ("choice" in content ? content.choice : content.sequence).map((part) =>
    ofContent(part, members),
  );
  return "choice" in content
    ? { compositor: "choice", parts, ...counts }
    : { compositor: "sequence", parts: parts.flatMap(spread), ...counts };
}

function spread(particle: Particle): Particle[] {
  const plain = "parts" in particle && particle.compositor === "sequence";
  return plain && particle.min === 1 && particle.max === 1 ? particle.parts : [particle];
}

/** The child elements of a type, as the parts of one sequence. */
export function particlesOf(model: Model, type: ObjectType): Particle[] {
  if (type.content === undefined) return type.members.flatMap((member) => ofMember(model, member));
  const keys = keysOf(type.content);
  const members = new Map(flatMembers(model, type).map((member) => [member.key, member]));
  // A member's own counts hold beside those of the content.
  return spread(ofContent(type.content, members)).map((particle) => {
    const key = "member" in particle ? particle.member.key : undefined;
    const member = type.members.find((each) => each.key === key && each.xml !== "group");
    if (member === undefined || keys.indexOf(member.key) !== keys.lastIndexOf(member.key)) return particle;
    const [own] = ofMember(model, member);
    if (!("member" in own)) return particle;
    return { ...particle, min: Math.max(particle.min, own.min), max: Math.min(particle.max, own.max) };
  });
}

/** Two members have the same signature if XSD declares them identically, apart from their counts. */
export function signatureOf({ xml, name, namespace, type, wildcard, fixed, whenEmpty }: Member): string {
  const wireName = xml === "element" || xml === "attribute" ? [name, namespace] : [];
  return JSON.stringify([xml, wireName, type, wildcard, fixed, whenEmpty]);
}

export function particleSignature(particle: Particle): string {
  const term =
    "member" in particle
      ? signatureOf(particle.member)
      : `${particle.compositor}(${particle.parts.map(particleSignature).join()})`;
  return `${term}{${particle.min},${particle.max}}`;
}
