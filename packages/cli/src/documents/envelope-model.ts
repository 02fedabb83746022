// Makes a contract for one envelope, with a member for each of its elements in their order. Every option of `read`
// and `convert` then works on an envelope as on any other document.
import type { Member, Model, ObjectType, Root, TypeRef } from "@leeway/core";
import {
  SOAP_11,
  SOAP_12,
  expandedName,
  getOwn,
  isSimple,
  objectType,
  withoutUndefined,
} from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import type { Outline } from "./envelope-outline.js";

const TEXT: TypeRef = { kind: "scalar", type: "string" };

/** The root that an element is, also if an override accepts its namespace for the root's. */
export function rootFor(
  { roots, acceptedNamespaces = {} }: Model,
  { name, namespace }: QName,
): Root | undefined {
  const namesakes = roots.filter((root) => root.name === name);
  return (
    namesakes.find((root) => root.namespace === namespace) ??
    namesakes.find((root) => root.namespace === getOwn(acceptedNamespaces, namespace))
  );
}

/** Adds a member under its name, or else under its name with its namespace. */
function add(members: Member[], member: Omit<Member, "key">): void {
  const isTaken = member.name === "__proto__" || members.some(({ key }) => key === member.name);
  const key = isTaken
    ? `${member.xml === "element" ? "" : "@"}{${member.namespace}}${member.name}`
    : member.name;
  members.push({ key, ...member });
}

function withAttributes(members: Member[], attributes: QName[]): Member[] {
  const all = [...members];
  for (const { name, namespace } of attributes) {
    if (
      !members.some((each) => each.xml === "attribute" && each.name === name && each.namespace === namespace)
    )
      add(all, { name, namespace, xml: "attribute", type: TEXT, optional: true });
  }
  return all;
}

class EnvelopeTypes {
  readonly types: Model["types"];

  constructor(private readonly model: Model) {
    this.types = { ...model.types };
  }

  /** The type of all the elements that have one name in one place. */
  refOf(elements: Outline[], id: string): TypeRef {
    const [first] = elements;
    const attributes = [...groupByName(elements.flatMap((each) => each.attributes)).values()].map(
      ([one]) => one,
    );
    const children = groupByName(elements.flatMap((each) => each.children));
    const isContainer = children.size > 0 || /^(Envelope|Header|Body|[dD]etail)$/.test(first.name);
    if (!isContainer || (children.size === 0 && first.hasText)) {
      const text: TypeRef = elements.every((each) => each.holdsName)
        ? { kind: "scalar", type: "QName" }
        : TEXT;
      return this.textRef(text, first, attributes, id);
    }
    const members = withAttributes([], attributes);
    for (const [key, namesakes] of children) {
      const root = namesakes[0].isPayload ? rootFor(this.model, namesakes[0]) : undefined;
      // Without a member, the element is unknown: it gives a notice and is kept.
      if (namesakes[0].isPayload && root === undefined) continue;
      const { name, namespace } = root ?? namesakes[0];
      const item = root
        ? this.payloadRef(root, namesakes, `${id}/${key}`)
        : this.refOf(namesakes, `${id}/${key}`);
      const type: TypeRef = namesakes.length > 1 && name !== "Body" ? { kind: "array", item } : item;
      add(members, withoutUndefined({ name, namespace, xml: "element", type, whenEmpty: root?.whenEmpty }));
    }
    // A detail may hold text beside its entries.
    if (elements.some((each) => each.hasText) && /^[dD]etail$/.test(first.name))
      add(members, { name: "value", namespace: "", xml: "text", type: TEXT, optional: true });
    return this.objectRef(id, first, members);
  }

  /** SOAP's own attributes, such as `mustUnderstand`, may stand on an element whose type does not have them. */
  private payloadRef({ type, ...name }: Root, elements: Outline[], id: string): TypeRef {
    const own = elements
      .flatMap((each) => each.attributes)
      .filter((each) => [SOAP_11, SOAP_12].includes(each.namespace));
    const attributes = [...groupByName(own).values()].map(([one]) => one);
    if (attributes.length === 0) return type;
    if (isSimple(type)) {
      const ref = this.textRef(withoutUndefined({ ...type, nullable: undefined }), name, attributes, id);
      return withoutUndefined({ ...ref, nullable: type.nullable });
    }
    for (const each of type.kind === "object" ? [type.id, ...(type.subtypes ?? [])] : []) {
      const original = objectType({ ...this.model, types: this.types }, each);
      this.types[each] = { ...original, members: withAttributes(original.members, attributes) };
    }
    return type;
  }

  private textRef(text: TypeRef, name: QName, attributes: QName[], id: string): TypeRef {
    if (attributes.length === 0) return text;
    const value: Member = { key: "value", name: "value", namespace: "", xml: "text", type: text };
    return this.objectRef(id, name, withAttributes([value], attributes));
  }

  private objectRef(id: string, { name, namespace }: QName, members: Member[]): TypeRef {
    this.types[id] = { kind: "object", name, namespace, anonymous: true, members } satisfies ObjectType;
    return { kind: "object", id };
  }
}

function groupByName<Named extends QName>(all: Named[]): Map<string, Named[]> {
  const groups = new Map<string, Named[]>();
  for (const each of all) {
    const key = expandedName(each.namespace, each.name);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(each);
  }
  return groups;
}

/** The model whose one root is this envelope. Its payloads have the types of the roots of `model`. */
export function envelopeModel(model: Model, envelope: Outline): Model {
  const builder = new EnvelopeTypes(model);
  const type = builder.refOf([envelope], "/Envelope");
  const { name, namespace, prefix } = envelope;
  // A downgrade forgets a document's prefixes, and some SOAP stacks need one on the envelope.
  const prefixes = { ...(prefix !== "" && { [prefix]: namespace }), ...model.defaultOptions?.prefixes };
  const defaultOptions = { ...model.defaultOptions, prefixes };
  return { ...model, roots: [{ name, namespace, type }], types: builder.types, defaultOptions };
}
