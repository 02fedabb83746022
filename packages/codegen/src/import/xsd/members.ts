// Turns element and attribute declarations into members.
import type { Member, ObjectRef, SimpleRef, TypeRef } from "@leeway/core";
import { isSimple, memoize, quote, storeValue, withoutUndefined } from "@leeway/core/internal";
import { toNullable } from "../../simple-names.js";
import { isComplex } from "./complex-types.js";
import type { Components, TypeNode } from "./components.js";
import { holdsNames } from "./facets.js";
import type { ChildElement } from "./member-plan.js";
import { childOf, declaredName, fail, isSet, lineOf, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import type { SimpleTypes } from "./simple-types.js";
import { unite, unlessOpen } from "./wildcards.js";

export type Constraint = Pick<Member, "whenEmpty" | "fixed">;

export class MemberBuilder {
  /** A cache, because the attributes of an attribute group are used in many types. */
  readonly attribute = memoize((use: SchemaNode) => this.readAttribute(use));

  constructor(
    private readonly components: Components,
    private readonly simple: SimpleTypes,
    private readonly objectRef: (type: SchemaNode, element: SchemaNode) => ObjectRef,
  ) {}

  refOf(element: SchemaNode): TypeRef {
    const ref = this.bareRef(element);
    return isSet(element, "nillable") ? toNullable(ref) : ref;
  }

  /** An option of a group occurs once in each item, however often the content model allows it. */
  element(child: ChildElement, key: string, isOption: boolean): Member {
    const { leaves, min, max } = child;
    const [first] = leaves;
    const counts = { minItems: min > 0 ? min : undefined, maxItems: max < Infinity ? max : undefined };
    const arrayOf = (item: TypeRef): TypeRef => withoutUndefined({ kind: "array", item, ...counts });
    if (first.kind === "any") {
      const wildcard = leaves.flatMap((leaf) => (leaf.kind === "any" ? [leaf.wildcard] : [])).reduce(unite);
      return withoutUndefined<Member>({
        ...{ key, name: key, namespace: "", xml: "any" },
        type: isOption ? { kind: "xml" } : arrayOf({ kind: "xml" }),
        optional: isOption || min === 0 || undefined,
        wildcard: unlessOpen(wildcard),
        description: first.node.documentation,
      });
    }

    const nodes = [...new Set(leaves.map(({ node }) => node))];
    const bare = this.sharedRef(nodes);
    const ref = nodes.some((node) => isSet(node, "nillable")) ? toNullable(bare) : bare;
    const agree = ["default", "fixed"].every((name) =>
      nodes.every(({ attributes }) => attributes.get(name) === first.node.attributes.get(name)),
    );
    const repeats = max > 1 && !isOption;
    return withoutUndefined<Member>({
      key,
      ...declaredName(first.node),
      xml: "element",
      type: repeats ? arrayOf(ref) : ref,
      optional: isOption || (min === 0 && !repeats) || undefined,
      ...(agree && isSimple(ref) ? this.constraintOf(first.node, ref) : {}),
      description: first.use.documentation ?? first.node.documentation,
    });
  }

  private readAttribute(use: SchemaNode): Omit<Member, "key"> {
    const node = this.components.target(use);
    const type = this.simple.of(node, "type");
    const source = use.attributes.has("default") || use.attributes.has("fixed") ? use : node;
    const fixed = source.attributes.get("fixed");
    const text = fixed ?? source.attributes.get("default");
    const value = text === undefined ? undefined : storeValue(this.simple.parse(type, text, source));
    const required = token(use, "use") === "required";
    return withoutUndefined<Omit<Member, "key">>({
      ...declaredName(node),
      xml: "attribute",
      type,
      optional: (!required && value === undefined) || undefined,
      default: required ? undefined : value,
      fixed: holdsNames(type) ? undefined : fixed,
      description: use.documentation ?? node.documentation,
    });
  }

  /** The default or fixed text of an element whose text has the type `ref`. */
  constraintOf(element: SchemaNode, ref: SimpleRef): Constraint {
    const fixed = element.attributes.get("fixed");
    const text = fixed ?? element.attributes.get("default");
    if (text === undefined || holdsNames(ref)) return {};
    this.simple.parse(ref, text, element);
    return fixed !== undefined ? { fixed } : text === "" ? {} : { whenEmpty: text };
  }

  private typeOf(element: SchemaNode): TypeNode {
    const inline = childOf(element, "simpleType", "complexType");
    if (inline !== undefined) return inline;
    if (element.attributes.has("type")) return this.components.type(element, "type");
    if (!element.attributes.has("substitutionGroup")) return "anyType";
    const head = this.components.type(element, "substitutionGroup") as SchemaNode;
    return this.components.within(element, () => this.typeOf(head));
  }

  private bareRef(element: SchemaNode): TypeRef {
    const type = this.typeOf(element);
    if (type === "anyType") return { kind: "xml" };
    return isComplex(type) ? this.objectRef(type, element) : this.simple.refOf(type, element);
  }

  /** XSD 1.0, section 3.8.6, demands one type. Validators often let simple ones differ, and so do we. */
  private sharedRef(nodes: SchemaNode[]): TypeRef {
    if (nodes.length === 1) return this.bareRef(nodes[0]);
    const distinct = new Map<string, SchemaNode>();
    for (const node of nodes) {
      const type = this.typeOf(node);
      const identity = isComplex(type) ? outlineOf(type) : JSON.stringify(this.bareRef(node));
      if (!distinct.has(identity)) distinct.set(identity, node);
    }
    const [first, second] = distinct.values();
    const members = [...distinct.values()].map((node) => this.bareRef(node));
    if (second === undefined) return members[0];
    if (members.every(isSimple)) return { kind: "union", members };
    const name = quote(token(first, "name")!);
    return fail(
      second,
      `the element ${name} has another type at ${lineOf(first)}, in the same content model`,
    );
  }
}

/** Equal for two anonymous types that are written alike. */
function outlineOf({ name, attributes, children, file }: SchemaNode): string {
  const inner = name === "complexType" && attributes.has("name") ? [] : children.map(outlineOf);
  return `${JSON.stringify([file.namespace, name, ...attributes])}(${inner.join()})`;
}
