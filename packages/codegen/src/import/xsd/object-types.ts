import type { Member, ObjectRef, ObjectType, TypeRef } from "@leeway/core";
import { choiceOf, memoize, objectType, withoutUndefined } from "@leeway/core/internal";
import { pascalCase } from "../../names.js";
import { ComplexTypes, derivationOf, isComplex } from "./complex-types.js";
import type { ResolvedComplexType } from "./complex-types.js";
import type { Components } from "./components.js";
import { Keys } from "./keys.js";
import { planMembers } from "./member-plan.js";
import type { PlannedMember } from "./member-plan.js";
import { MemberBuilder } from "./members.js";
import type { XsdOptions } from "./options.js";
import { isSet, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import type { SimpleTypes } from "./simple-types.js";
import type { TypeTable } from "./type-table.js";
import { unlessOpen } from "./wildcards.js";

const STRING: TypeRef = { kind: "scalar", type: "string" };

function unnamed(key: string, xml: Member["xml"], type: TypeRef): Member {
  return { key, name: key, namespace: "", xml, type };
}

/** Makes the model's object types. They wait in a queue, so that recursion ends and long chains need no stack. */
export class ObjectTypes {
  readonly memberBuilder: MemberBuilder;
  private readonly complex: ComplexTypes;
  /** Complex types, and the elements whose default makes a variant of one. */
  private readonly queue = new Set<SchemaNode>();
  private readonly variants = new Map<SchemaNode, SchemaNode>();
  private readonly keys = new Map<SchemaNode, Keys>();
  private readonly derivedFrom = memoize<SchemaNode, SchemaNode[]>(() => []);
  private readonly typeRef = memoize((type: SchemaNode) => this.enqueueFamily(type));

  constructor(
    private readonly components: Components,
    simple: SimpleTypes,
    private readonly table: TypeTable,
    private readonly names: XsdOptions["names"],
  ) {
    this.complex = new ComplexTypes(components, simple);
    this.memberBuilder = new MemberBuilder(components, simple, (type, element) => this.refOf(type, element));
    for (const type of components.all("type").filter(isComplex)) {
      let base: SchemaNode | string | undefined = type;
      do {
        const derivation = derivationOf(base);
        base = derivation && components.ifFound(derivation, "base");
      } while (isComplex(base) && components.replaced.has(base));
      if (isComplex(base)) this.derivedFrom(base).push(type);
    }
  }

  /** Builds every type that has been referred to, and those that they refer to. */
  finish(): void {
    for (const node of this.queue) {
      if (this.variants.has(node)) this.buildVariant(node, this.variants.get(node)!);
      else this.build(node);
    }
  }

  private refOf(type: SchemaNode, element: SchemaNode): ObjectRef {
    const constrained = element.attributes.has("default") || element.attributes.has("fixed");
    if (
      constrained &&
      type.parent !== element &&
      this.derivedFrom(type).length === 0 &&
      this.complex.of(type).text
    ) {
      this.variants.set(element, type);
      this.queue.add(element);
      return { kind: "object", id: this.table.idOf(element) };
    }
    return this.typeRef(type);
  }

  /** Queues a type and all that derive from it. */
  private enqueueFamily(type: SchemaNode): ObjectRef {
    const family = new Set([type]);
    for (const member of family) {
      this.queue.add(member);
      for (const each of this.derivedFrom(member)) family.add(each);
    }
    const [id, ...subtypes] = [...family].map((member) => this.table.idOf(member));
    return subtypes.length === 0 ? { kind: "object", id } : { kind: "object", id, subtypes };
  }

  /** The model holds the default of an element with attributes on the text member of its type. */
  private buildVariant(element: SchemaNode, type: SchemaNode): void {
    const base = this.build(type);
    const members = base.members.map((member) =>
      member.xml === "text"
        ? { ...member, ...this.memberBuilder.constraintOf(element, this.complex.of(type).text!) }
        : member,
    );
    const header = this.table.headerOf(element);
    this.table.add(
      this.table.idOf(element),
      { kind: "object", ...header, members, base: this.table.idOf(type), restricts: true },
      element,
    );
  }

  private build(node: SchemaNode): ObjectType {
    const id = this.table.idOf(node);
    if (this.keys.has(node)) return objectType(this.table.model, id);
    const complex = this.complex.of(node);
    const base = complex.base && this.build(complex.base);
    const keys = new Keys(node.file.namespace, complex.base && this.keys.get(complex.base));
    this.keys.set(node, keys);

    const { members, content } = this.membersOf(node, complex, keys, base);
    const extended = base && !complex.restricts ? afterInherited(base.members, members) : undefined;
    const type = withoutUndefined<ObjectType>({
      kind: "object",
      ...this.table.headerOf(node),
      members: extended ?? members,
      base: complex.base && this.table.idOf(complex.base),
      restricts: (base && !extended) || undefined,
      abstract: isSet(node, "abstract") || undefined,
      unordered: complex.mixed ? undefined : complex.unordered,
      content,
    });
    this.table.add(id, type, node);
    return type;
  }

  private membersOf(
    node: SchemaNode,
    complex: ResolvedComplexType,
    keys: Keys,
    base?: ObjectType,
  ): Pick<ObjectType, "members" | "content"> {
    const { mixed = false, text, attributes } = complex;
    const plan = complex.content && planMembers(complex.content, mixed);
    const parts = plan?.parts ?? [];
    const children = parts.flatMap((part) => part.children);
    const uses = [...attributes.uses].filter(([, use]) => token(use, "use") !== "prohibited");

    const textKey = text || (mixed && !plan) ? keys.take("#value", "value", "text") : undefined;
    const named = children.filter(({ leaves }) => leaves[0].kind === "element");
    keys.takeNames(named.map(({ identity, leaves }) => [identity, leaves[0].node]));
    keys.takeNames(uses.map(([name, use]) => [`@${name}`, this.components.target(use)]));
    const keyOf = ({ identity }: { identity: string }): string => keys.take(identity, "any");

    const members = uses.map(([name, use]) => ({
      key: keys.take(`@${name}`),
      ...this.memberBuilder.attribute(use),
    }));
    if (attributes.wildcard !== undefined) {
      const map = { kind: "map", key: STRING, value: STRING } as TypeRef;
      const member = unnamed(keys.take("@*", "anyAttribute"), "anyAttribute", map);
      members.push(
        withoutUndefined({ ...member, optional: true, wildcard: unlessOpen(attributes.wildcard) }),
      );
    }
    if (textKey !== undefined) {
      const constraint =
        node.parent!.name === "element" && text && this.memberBuilder.constraintOf(node.parent!, text);
      members.push({ ...unnamed(textKey, "text", text ?? STRING), ...constraint });
    }
    for (const part of parts) {
      const own = part.children.map((child) => this.memberBuilder.element(child, keyOf(child), part.isGroup));
      if (mixed)
        own.unshift({ ...unnamed(keys.take("#text", "text", "$text"), "text", STRING), optional: true });
      members.push(part.isGroup ? this.group(node, part, own, keys, mixed, base) : own[0]);
    }
    return { members, content: complex.unordered ? undefined : plan?.content(keyOf) };
  }

  private group(
    owner: SchemaNode,
    part: PlannedMember,
    options: Member[],
    keys: Keys,
    mixed: boolean,
    base?: ObjectType,
  ): Member {
    const identity = mixed ? "#mixed" : `#group ${part.children[0].identity}`;
    const head = this.names === "plain" ? (part.label ?? part.head) : undefined;
    const key =
      head === undefined
        ? keys.take(identity, ...(part.label ? [part.label] : []), "items")
        : keys.takeForGroup(
            identity,
            head,
            options.map((option) => option.key),
          );
    const inherited = base?.members.find((member) => member.key === key && member.xml === "group");
    if (
      inherited &&
      JSON.stringify(choiceOf(this.table.model, inherited).members) === JSON.stringify(options)
    )
      return inherited;
    // The suffix keeps the id apart from that of the head's own anonymous type.
    const stem = head === undefined ? key.replace(/^items/, "item") : `${key}Item`;
    const id = this.table.newId(pascalCase(this.table.idOf(owner)) + pascalCase(stem));
    const { namespace } = owner.file;
    this.table.add(
      id,
      { kind: "object", name: id, namespace, anonymous: true, choice: true, members: options },
      owner,
    );
    return unnamed(key, "group", { kind: "array", item: { kind: "object", id } });
  }
}

/**
 * An extension's members with its base's first, in the base's order. Gives nothing where that would change
 * the order of elements, or where an inherited element has moved into a group.
 */
function afterInherited(inherited: Member[], members: Member[]): Member[] | undefined {
  const byKey = new Map(members.map((member) => [member.key, member]));
  if (!inherited.every(({ key }) => byKey.has(key))) return undefined;
  const ordered = [...new Set([...inherited.map(({ key }) => byKey.get(key)!), ...members])];
  const contentOf = (list: Member[]): Member[] =>
    list.filter(({ xml }) => xml !== "attribute" && xml !== "anyAttribute");
  const wanted = contentOf(members);
  return contentOf(ordered).every((member, i) => member === wanted[i]) ? ordered : undefined;
}
