import type { Member, Model, ObjectRef, ObjectType, TypeRef } from "@leeway/core";
import { admits, isRequired, lineage, memoize, objectType, occursOf } from "@leeway/core/internal";
import { flatMembers } from "../../particles.js";
import { determinize } from "./determinism.js";
import { membersIn, particleSignature, particlesOf, signatureOf } from "./particles.js";
import type { MemberParticle } from "./particles.js";

/** An object type in XSD's terms. */
export interface TypeContent {
  particles: MemberParticle[];
  /** The particles allow more than the type does. */
  loosened: boolean;
  attributes: Member[];
  /** The member of a type with simple content. */
  text: Member | undefined;
  mixed: boolean;
}

function contentOf(model: Model, type: ObjectType): TypeContent {
  const exact = particlesOf(model, type);
  const particles = determinize(exact);
  const text = flatMembers(model, type.members).find(({ xml }) => xml === "text");
  const simple = text !== undefined && particles.length === 0 && type.members.includes(text);
  return {
    particles,
    loosened: particles !== exact,
    attributes: type.members.filter(({ xml }) => xml === "attribute" || xml === "anyAttribute"),
    text: simple ? text : undefined,
    mixed: text !== undefined && !simple,
  };
}

function attributeSignature(member: Member): string {
  return JSON.stringify([signatureOf(member), isRequired(member), member.default]);
}

export function counterpart(member: Member, others: Member[]): Member | undefined {
  const named = member.xml === "element" || member.xml === "attribute";
  return others.find(
    ({ xml, name, namespace }) =>
      xml === member.xml && (!named || (name === member.name && namespace === member.namespace)),
  );
}

function sameText(own: TypeContent, base: TypeContent): boolean {
  const [left, right] = [own, base].map(({ text }) => text && signatureOf(text) + isRequired(text));
  return left === right;
}

function isExtension(own: TypeContent, base: TypeContent): boolean {
  const attributes = own.attributes.map(attributeSignature);
  const isEmpty = base.particles.length === 0 && !base.mixed;
  return (
    sameText(own, base) &&
    (own.mixed === base.mixed || isEmpty) &&
    base.particles.every(
      (part, i) =>
        i < own.particles.length && particleSignature(part) === particleSignature(own.particles[i]),
    ) &&
    base.attributes.every((member) => attributes.includes(attributeSignature(member)))
  );
}

/**
 * Says which types XSD lets derive from their bases. A contract's subtype may replace any member with any
 * other; a type that XSD cannot derive stands alone.
 */
export class Derivations {
  readonly content = memoize((id: string) => contentOf(this.model, objectType(this.model, id)));
  private readonly methods = new Map<string, "extension" | "restriction" | undefined>();
  private readonly bases = new Set<string>();
  /** Signatures of members whose types XSD compares with each other. Those types must be named. */
  private readonly compared = new Set<string>();

  constructor(private readonly model: Model) {
    for (const [id, type] of Object.entries(model.types)) {
      if (type.kind !== "object" || type.choice) continue;
      if (this.methodOf(id) !== undefined) this.bases.add(type.base!);
      const signatures = this.membersOf(id).map(signatureOf);
      for (const [i, signature] of signatures.entries()) {
        if (signatures.indexOf(signature) < i || this.methodOf(id) === "restriction")
          this.compared.add(signature);
      }
    }
  }

  methodOf(id: string): "extension" | "restriction" | undefined {
    const { base } = objectType(this.model, id);
    if (base !== undefined && !this.methods.has(id)) {
      // A member may refer to this type again. Until the answer is known, assume that the type can be
      // derived.
      this.methods.set(id, "restriction");
      const extension = isExtension(this.content(id), this.content(base));
      this.methods.set(
        id,
        extension ? "extension" : this.isRestriction(id, base) ? "restriction" : undefined,
      );
    }
    return this.methods.get(id);
  }

  isBase(id: string): boolean {
    return this.bases.has(id);
  }

  needsNamedType(member: Member): boolean {
    return this.compared.has(signatureOf(member));
  }

  /** Whether `xsi:type` can name each of the subtypes where the base is declared. */
  reachesAll({ id, subtypes = [] }: ObjectRef): boolean {
    return subtypes.every((subtype) => this.derives(subtype, id));
  }

  private derives(id: string, base: string): boolean {
    const ids = lineage(this.model, id);
    return ids.includes(base) && ids.slice(0, ids.indexOf(base)).every((each) => this.methodOf(each));
  }

  private membersOf(id: string): Member[] {
    const { particles, attributes } = this.content(id);
    return [...particles.flatMap(membersIn), ...attributes];
  }

  /** Part 1, section 3.4.6, for the plain cases: parts left out, fewer occurrences and narrower types. */
  private isRestriction(id: string, baseId: string): boolean {
    const [own, base] = [this.content(id), this.content(baseId)];
    const textFits =
      sameText(own, base) ||
      (!!own.text && !!base.text && isRequired(own.text) && this.narrows(own.text, base.text));
    const wildcard = base.attributes.find(({ xml }) => xml === "anyAttribute");
    const attributeFits = (member: Member): boolean => {
      const other = counterpart(member, base.attributes);
      if (other !== undefined)
        return this.narrows(member, other) && (isRequired(member) || !isRequired(other));
      return (
        member.xml === "attribute" && wildcard !== undefined && admits(wildcard.wildcard, member.namespace)
      );
    };
    return (
      textFits &&
      (base.mixed || !own.mixed) &&
      own.attributes.every(attributeFits) &&
      base.attributes.every((member) => !isRequired(member) || counterpart(member, own.attributes)) &&
      this.partsFit(own.particles, base.particles, false)
    );
  }

  private partsFit(own: MemberParticle[], base: MemberParticle[], mayLeaveOut: boolean): boolean {
    let matched = 0;
    for (const part of base) {
      if (matched < own.length && this.fits(own[matched], part)) matched++;
      else if (occursOf(part).min > 0 && !mayLeaveOut) return false;
    }
    return matched === own.length;
  }

  private fits(own: MemberParticle, base: MemberParticle): boolean {
    const [narrow, wide] = [own, base].map(occursOf);
    if (narrow.min < wide.min || narrow.max > wide.max) return false;
    if ("member" in own)
      return (
        "member" in base && !!counterpart(own.member, [base.member]) && this.narrows(own.member, base.member)
      );
    if ("choice" in own) return "choice" in base && this.partsFit(own.choice, base.choice, true);
    return "sequence" in base && this.partsFit(own.sequence, base.sequence, false);
  }

  private narrows(own: Member, base: Member): boolean {
    if (signatureOf(own) === signatureOf(base)) return true;
    if (base.fixed !== undefined || JSON.stringify(own.wildcard) !== JSON.stringify(base.wildcard))
      return false;
    return (base.type.nullable === true || !own.type.nullable) && this.narrowsType(own.type, base.type);
  }

  private narrowsType(own: TypeRef, base: TypeRef): boolean {
    if (base.kind === "xml") return true;
    if (base.kind === "enum") return own.kind === "enum" && own.id === base.id;
    if (base.kind !== "scalar" || base.facets !== undefined || base.as !== undefined) return false;
    if (own.kind === "scalar") return own.type === base.type;
    const type = own.kind === "enum" ? this.model.types[own.id] : undefined;
    return type?.kind === "enum" && !type.flags && (type.base ?? "string") === base.type;
  }
}
