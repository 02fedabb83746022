import { childrenOf, choiceOf, isRepeated, isRequired, objectType, xmlItemName } from "@leeway/core/internal";
import type {
  ArrayRef,
  Member,
  Model,
  ObjectType,
  Particle,
  SimpleRef,
  TypeRef,
} from "@leeway/core/internal";
import { countIn } from "./term.js";
import type { Range, Slot, Term } from "./term.js";

/** What an element holds. */
export interface Layout {
  name: string;
  /** Both are absent for text or a list that is looked at as a type with one member, whose key is `""`. */
  id?: string;
  type?: ObjectType;
  slots: Slot[];
  /** Its child elements. */
  term: Term;
}

export function isChild({ member }: Slot): boolean {
  return member.xml === "element" || member.xml === "any";
}

/** The type of one occurrence. */
export function itemOf({ member }: Slot): TypeRef {
  return isRepeated(member) ? member.type.item : member.type;
}

export function keysTo({ member, group }: Slot): string[] {
  return group !== undefined ? [group.key, member.key] : member.key === "" ? [] : [member.key];
}

/** How often a member may occur, as it says by itself. */
export function ownRange(member: Member): Range {
  const required = isRequired(member);
  if (!isRepeated(member)) return { min: required ? 1 : 0, max: 1 };
  return { min: required ? member.type.minItems! : 0, max: member.type.maxItems ?? Infinity };
}

/** How often a slot may occur, as it and the type's content model say together. */
export function rangeOf(layout: Layout, slot: Slot): Range {
  if (!isChild(slot)) return slot.group === undefined ? ownRange(slot.member) : { min: 0, max: Infinity };
  const counted = countIn(layout.term, [slot]);
  if (slot.group !== undefined) return counted;
  const own = ownRange(slot.member);
  return { min: Math.max(own.min, counted.min), max: Math.min(own.max, counted.max) };
}

export function objectLayout(model: Model, id: string): Layout {
  const type = objectType(model, id);
  const slots = type.members.flatMap((member): Slot[] =>
    member.xml === "group"
      ? choiceOf(model, member).members.map((option) => ({ member: option, group: member }))
      : [{ member }],
  );
  const term = type.content
    ? fromParticle(type.content, slots)
    : impliedTerm(type.members, slots, type.choice);
  return { name: type.name, id, type, slots, term };
}

/** In XML, text is the same as a type that holds only text, and a list as one with a repeated member. */
export function bareLayout(model: Model, ref: SimpleRef | ArrayRef, name: string, namespace: string): Layout {
  const member: Member =
    ref.kind === "array"
      ? {
          key: "",
          name: xmlItemName(model, ref),
          namespace,
          xml: "element",
          type: { ...ref, itemName: undefined },
        }
      : { key: "", name: "", namespace: "", xml: "text", type: ref };
  member.type = { ...member.type, nullable: false };
  const slots = [{ member }];
  return { name, slots, term: impliedTerm([member], slots) };
}

function fromParticle(particle: Particle, slots: Slot[]): Term {
  const { min = 1, max = 1 } = particle;
  const range = { min, max: max === "unbounded" ? Infinity : max };
  if ("key" in particle)
    return { slot: slots.find((slot) => isChild(slot) && slot.member.key === particle.key)!, ...range };
  const parts = childrenOf(particle).map((part) => fromParticle(part, slots));
  return "choice" in particle ? { choice: parts, ...range } : { sequence: parts, ...range };
}

function impliedTerm(members: Member[], slots: Slot[], isChoice = false): Term {
  const once = (slot: Slot): Term => ({ ...(isChild(slot) ? { slot } : { sequence: [] }), min: 1, max: 1 });
  if (isChoice) return { choice: slots.map(once), min: 1, max: 1 };
  const sequence = members.flatMap((member): Term[] => {
    const own = slots.filter((slot) => (slot.group ?? slot.member) === member);
    if (member.xml !== "group" && !isChild(own[0])) return [];
    const term = member.xml === "group" ? { choice: own.map(once) } : { slot: own[0] };
    const { min, max } = ownRange(member);
    const least = isRepeated(member) ? (member.type.minItems ?? 0) : 0;
    return [
      min === 0 && least > 1
        ? { sequence: [{ ...term, min: least, max }], min, max: 1 }
        : { ...term, min, max },
    ];
  });
  return { sequence, min: 1, max: 1 };
}
