// Resolves the content and attributes of a complex type, including inherited ones: XSD 1.0, section 3.4.2.
import type { SimpleRef } from "@leeway/core";
import { memoize, quote } from "@leeway/core/internal";
import { AttributeSets } from "./attributes.js";
import type { AttributeSet } from "./attributes.js";
import type { Components, TypeNode } from "./components.js";
import { combine, sizeOf } from "./content-model.js";
import type { SchemaParticle } from "./content-model.js";
import { Particles } from "./particles.js";
import { childOf, fail, isSet, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import type { SimpleTypes } from "./simple-types.js";
import { unite } from "./wildcards.js";

const MAX_MEMBERS = 1_000_000;

export interface ResolvedComplexType {
  attributes: AttributeSet;
  content?: SchemaParticle;
  unordered?: boolean;
  mixed?: boolean;
  text?: SimpleRef;
  base?: SchemaNode;
  restricts?: boolean;
}

export function isComplex(type: TypeNode | undefined): type is SchemaNode & { name: "complexType" } {
  return typeof type === "object" && type.name === "complexType";
}

export function derivationOf(type: SchemaNode): SchemaNode | undefined {
  return childOf(type, "simpleContent", "complexContent")?.children[0];
}

export class ComplexTypes {
  readonly of = memoize((type: SchemaNode) => this.resolve(type));
  private readonly particles: Particles;
  private readonly attributes: AttributeSets;
  private members = 0;

  constructor(
    private readonly components: Components,
    private readonly simple: SimpleTypes,
  ) {
    this.particles = new Particles(components);
    this.attributes = new AttributeSets(components);
  }

  private resolve(type: SchemaNode): ResolvedComplexType {
    const complex = this.components.within(type, () => this.read(type));
    this.members += sizeOf(complex.content) + complex.attributes.uses.size;
    if (this.members > MAX_MEMBERS)
      fail(type, `the schema's types expand to more than ${MAX_MEMBERS} members`, "limit");
    return complex;
  }

  private read(type: SchemaNode): ResolvedComplexType {
    const derivation = derivationOf(type);
    const body = derivation ?? type;
    const particle = childOf(body, "sequence", "choice", "all", "group");
    const own: ResolvedComplexType = {
      attributes: this.attributes.read(body),
      content: particle && this.particles.read(particle),
      unordered:
        particle &&
        childOf(particle.name === "group" ? this.components.target(particle) : body, "all") &&
        true,
      mixed: isSet(derivation?.parent!.attributes.has("mixed") ? derivation.parent! : type, "mixed"),
    };
    if (derivation === undefined) return own;

    const baseType = this.components.type(derivation, "base");
    const restricts = derivation.name === "restriction";
    const base = this.baseOf(baseType, derivation, own);
    const whole: ResolvedComplexType = {
      ...own,
      attributes: inherit(base.attributes, own.attributes, restricts),
    };
    if (isComplex(baseType)) {
      const replaced = this.components.replaced.has(baseType);
      whole.base = replaced ? base.base : baseType;
      whole.restricts = restricts || (replaced && base.restricts);
    }
    if (derivation.parent!.name === "simpleContent") {
      return { ...whole, mixed: false, text: this.textOf(base, derivation) };
    }
    if (restricts) return whole;
    if (base.text !== undefined && own.content !== undefined)
      fail(derivation, `${quote(token(derivation, "base")!)} has simple content, which cannot gain elements`);
    const content = combine("sequence", [base.content, own.content]);
    const { unordered } =
      own.content === undefined ? base : base.content === undefined ? own : ({} as ResolvedComplexType);
    return { ...whole, content, unordered, mixed: own.mixed || base.mixed, text: base.text };
  }

  private baseOf(type: TypeNode, derivation: SchemaNode, own: ResolvedComplexType): ResolvedComplexType {
    if (isComplex(type)) return this.of(type);
    if (type !== "anyType") {
      if (derivation.parent!.name === "complexContent")
        fail(derivation, `complex content needs a complex base, got ${quote(token(derivation, "base")!)}`);
      return {
        attributes: { uses: new Map(), wildcard: undefined },
        text: this.simple.refOf(type, derivation),
      };
    }
    const attributes = { uses: new Map(), wildcard: {} };
    // Elements after anyType's wildcard would be ambiguous, so a schema that adds elements is taken to mean
    // only those.
    if (own.content !== undefined) return { attributes };
    const content: SchemaParticle = { kind: "any", node: derivation, wildcard: {}, min: 0, max: Infinity };
    return { attributes, content, mixed: true };
  }

  private textOf(base: ResolvedComplexType, derivation: SchemaNode): SimpleRef {
    if (base.text === undefined && !base.mixed)
      fail(derivation, `simple content needs a base with text, got ${quote(token(derivation, "base")!)}`);
    const inline = childOf(derivation, "simpleType");
    const text = inline
      ? this.simple.refOf(inline, derivation)
      : (base.text ?? { kind: "scalar", type: "string" });
    return derivation.name === "restriction" ? this.simple.restrict(text, derivation, derivation) : text;
  }
}

function inherit(base: AttributeSet, own: AttributeSet, restricts: boolean): AttributeSet {
  // Only a restriction can take an attribute away.
  const added = [...own.uses].filter(([, use]) => restricts || token(use, "use") !== "prohibited");
  const uses = new Map([...base.uses, ...added]);
  if (restricts || base.wildcard === undefined) return { uses, wildcard: own.wildcard };
  return { uses, wildcard: own.wildcard ? unite(base.wildcard, own.wildcard) : base.wildcard };
}
