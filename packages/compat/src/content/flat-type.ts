import type { ArrayRef, Member, Model, ObjectType, Particle, SimpleRef, TypeRef } from "@leeway/core";
import {
  XML_FORMAT,
  childrenOf,
  choiceOf,
  isRepeated,
  isRequired,
  objectType,
  occursOf,
} from "@leeway/core/internal";
import { countIn } from "./particles.js";
import type { Counts, FieldLeaf, FieldParticle, FlatField } from "./particles.js";

/** A type whose groups are replaced by their options, since XML does not distinguish options from members. */
export interface FlatType {
  name: string;
  /**
   * `id` and `type` are absent for text or a list, which is treated as a type whose one member has the key
   * `""`.
   */
  id?: string;
  type?: ObjectType;
  fields: FlatField[];
  /** Its child elements. */
  content: FieldParticle;
}

export function isChild({ member }: FlatField): boolean {
  return member.xml === "element" || member.xml === "any";
}

export function isWildcard({ xml }: Member): boolean {
  return xml === "any" || xml === "anyAttribute";
}

export function itemCounts({ minItems = 0, maxItems = Infinity }: ArrayRef): Counts {
  return { min: minItems, max: maxItems };
}

/** The type of one occurrence. */
export function itemOf({ member }: FlatField): TypeRef {
  return isRepeated(member) ? member.type.item : member.type;
}

export function keysTo({ member, group }: FlatField): string[] {
  return group !== undefined ? [group.key, member.key] : member.key === "" ? [] : [member.key];
}

/** How often a member may occur, regardless of the content model. */
export function ownRange(member: Member): Counts {
  const required = isRequired(member);
  if (!isRepeated(member)) return { min: required ? 1 : 0, max: 1 };
  return { min: required ? member.type.minItems! : 0, max: member.type.maxItems ?? Infinity };
}

/** How often a field may occur under both its own counts and the type's content model. */
export function rangeOf(flatType: FlatType, field: FlatField): Counts {
  if (!isChild(field)) return field.group === undefined ? ownRange(field.member) : { min: 0, max: Infinity };
  const counted = countIn(flatType.content, [field]);
  if (field.group !== undefined) return counted;
  const own = ownRange(field.member);
  return { min: Math.max(own.min, counted.min), max: Math.min(own.max, counted.max) };
}

/** Whether the content model lets an optional member be absent. An option of a required choice may be needed. */
export function mayBeLeftOut({ type, content }: FlatType, field: FlatField): boolean {
  if (field.group !== undefined) return false;
  const allowsAbsence = (particle: FieldParticle, inOptionalChoice: boolean): boolean => {
    const isOptional = inOptionalChoice || occursOf(particle).min === 0;
    if ("field" in particle) return particle.field !== field || isOptional;
    return childrenOf<FieldLeaf>(particle).every((part) =>
      allowsAbsence(part, isOptional && "choice" in particle),
    );
  };
  return type?.content === undefined || allowsAbsence(content, false);
}

export function flattenObject(model: Model, id: string): FlatType {
  const type = objectType(model, id);
  const fields = type.members.flatMap((member): FlatField[] =>
    member.xml === "group"
      ? choiceOf(model, member).members.map((option) => ({ member: option, group: member }))
      : [{ member }],
  );
  const content = type.content
    ? fromParticle(type.content, fields)
    : impliedContent(type.members, fields, type.choice);
  return { name: type.name, id, type, fields, content };
}

/** In XML, text is the same as a type that holds only text, and a list as one with a repeated member. */
export function flattenBare(
  model: Model,
  ref: SimpleRef | ArrayRef,
  name: string,
  namespace: string,
): FlatType {
  const member: Member =
    ref.kind === "array"
      ? {
          key: "",
          ...XML_FORMAT.collectionNames(model, ref, namespace)!.item,
          xml: "element",
          type: { ...ref, itemName: undefined },
        }
      : { key: "", name: "", namespace: "", xml: "text", type: ref };
  member.type = { ...member.type, nullable: false };
  const fields = [{ member }];
  return { name, fields, content: impliedContent([member], fields) };
}

function fromParticle(particle: Particle, fields: FlatField[]): FieldParticle {
  const range = occursOf(particle);
  if ("key" in particle)
    return { field: fields.find((field) => isChild(field) && field.member.key === particle.key)!, ...range };
  const parts = childrenOf<{ key: string }>(particle).map((part) => fromParticle(part, fields));
  return "choice" in particle ? { choice: parts, ...range } : { sequence: parts, ...range };
}

function impliedContent(members: Member[], fields: FlatField[], isChoice = false): FieldParticle {
  const once = (field: FlatField): FieldParticle => (isChild(field) ? { field } : { sequence: [] });
  if (isChoice) return { choice: fields.map(once) };
  const sequence = members.flatMap((member): FieldParticle[] => {
    const own = fields.filter((field) => (field.group ?? field.member) === member);
    if (member.xml !== "group" && !isChild(own[0])) return [];
    const particle = member.xml === "group" ? { choice: own.map(once) } : { field: own[0] };
    const { min, max } = ownRange(member);
    const least = isRepeated(member) ? (member.type.minItems ?? 0) : 0;
    return [
      min === 0 && least > 1
        ? { sequence: [{ ...particle, min: least, max }], min, max: 1 }
        : { ...particle, min, max },
    ];
  });
  return { sequence };
}
