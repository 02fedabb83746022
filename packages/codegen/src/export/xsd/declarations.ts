import type { ArrayRef, MapRef, Member, TypeRef } from "@leeway/core";
import {
  XML_FORMAT,
  XSI,
  childrenOf,
  encodeName,
  isRequired,
  isSimple,
  loadValue,
  namedItemRef,
  occursOf,
  printText,
} from "@leeway/core/internal";
import type { Occurs } from "@leeway/core/internal";
import { describe, unchecked } from "../descriptions.js";
import { annotation, definitionOf, nameOf, named, xs } from "./output-node.js";
import type { OutputAttributes, OutputNode, TypeUse } from "./output-node.js";
import { compositorOf, itemCounts, signatureOf } from "./particles.js";
import type { MemberLeaf, MemberParticle } from "./particles.js";
import type { SchemaDocument } from "./schema-set.js";
import { simpleType } from "./simple-types.js";
import { homeOfWildcard, wildcardNode } from "./wildcards.js";

export function elementMember(name: string, namespace: string, type: TypeRef): Member {
  return { key: name, name, namespace, xml: "element", type };
}

function counted(node: OutputNode, occurs: Occurs): OutputNode {
  const { min, max } = occursOf(occurs);
  const maxOccurs = max === Infinity ? "unbounded" : max === 1 ? undefined : max;
  return { ...node, attributes: { ...node.attributes, minOccurs: min === 1 ? undefined : min, maxOccurs } };
}

function itemsNode(schema: SchemaDocument, ref: ArrayRef, wrapperNamespace: string): OutputNode {
  const { model } = schema.set;
  const { item, byType } = XML_FORMAT.collectionNames(model, ref, wrapperNamespace)!;
  const leaf = (name: string, type: TypeRef): MemberLeaf => ({
    member: elementMember(name, item.namespace, type),
  });
  const term =
    byType === undefined
      ? leaf(item.name, ref.item)
      : {
          choice: Object.entries(byType).map(([id, name]) => leaf(name, namedItemRef(model, ref.item, id))),
        };
  return particleNode(schema, { ...term, ...itemCounts(ref) });
}

function collectionType(schema: SchemaDocument, ref: ArrayRef | MapRef, namespace: string): OutputNode {
  const { item, key, value } = XML_FORMAT.collectionNames(schema.set.model, ref, namespace)!;
  const sequence = (...parts: OutputNode[]): OutputNode =>
    xs("complexType", {}, xs("sequence", {}, ...parts));
  if (ref.kind === "array") return sequence(itemsNode(schema, ref, namespace));
  const home = schema.set.of(item.namespace || schema.namespace);
  const child = (name: string, type: TypeRef): OutputNode =>
    elementNode(home, elementMember(name, item.namespace, type));
  const entry = xs(
    "element",
    { name: encodeName(item.name), form: item.namespace === home.namespace ? undefined : "unqualified" },
    sequence(child(key, ref.key), child(value, ref.value)),
  );
  const any = { min: 0, max: Infinity };
  if (home === schema) return sequence(counted(entry, any));
  const group = home.share("group", item.name, entry, (name) =>
    xs("group", { name }, xs("sequence", {}, entry)),
  );
  return sequence(counted(xs("group", { ref: schema.refer(home, group) }), any));
}

function typeOf(schema: SchemaDocument, { type: ref, namespace }: Member, notes: string[]): TypeUse {
  if (isSimple(ref)) return simpleType(schema, ref, notes);
  if (ref.kind === "array" || ref.kind === "map") return collectionType(schema, ref, namespace);
  if (ref.kind === "json") {
    notes.push(unchecked("the text is JSON"));
    return "xs:string";
  }
  if (ref.kind !== "object") return "xs:anyType";
  if (schema.set.derivations.reachesAll(ref)) return schema.typeName(ref.id);
  const { name } = schema.set.model.types[ref.id];
  notes.push(unchecked(`the type is ${name} or a subtype, one of which XSD cannot derive from it`));
  return "xs:anyType";
}

/** Gives a type a name where it has none. Equal types that want the same name share it. */
export function nameType(schema: SchemaDocument, type: TypeUse, wanted: string): string {
  if (typeof type === "string") return type;
  return schema.refer(
    schema,
    schema.share("type", wanted, [wanted, type], (name) => named(type, name)),
  );
}

function memberType(schema: SchemaDocument, member: Member, notes: string[]): TypeUse {
  const type = typeOf(schema, member, notes);
  return schema.set.derivations.needsNamedType(member) ? nameType(schema, type, member.name) : type;
}

/** XSD gives an `ID` no default, and a qualified name would need a prefix of the schema's. */
function takesValue(ref: TypeRef): boolean {
  return ref.kind !== "scalar" || !["ID", "QName", "NOTATION"].includes(ref.type);
}

function defaultText(schema: SchemaDocument, { type, default: stored }: Member): string | undefined {
  if (stored === undefined || stored === null || !isSimple(type) || !takesValue(type)) return undefined;
  try {
    return printText(schema.set.model, type, loadValue(stored));
  } catch {
    // A default may be a value that has no text, such as a member that is only for readers.
    return undefined;
  }
}

function valueConstraint({ type, fixed }: Member, byDefault: string | undefined): OutputAttributes {
  return !takesValue(type) ? {} : fixed === undefined ? { default: byDefault } : { fixed };
}

/** The member is in the namespace of `schema`, or in none. */
export function elementNode(schema: SchemaDocument, member: Member): OutputNode {
  const { name, namespace, type: ref } = member;
  const notes: string[] = [];
  const type = memberType(schema, member, notes);
  // The `default` of an XSD element is for an empty one, not for an absent one.
  const absent = defaultText(schema, member);
  if (absent !== undefined) notes.unshift(`When absent, it reads as "${absent}".`);
  const blocks = ref.kind === "object" && ref.subtypes === undefined && schema.set.derivations.isBase(ref.id);
  return xs(
    "element",
    {
      name: encodeName(name),
      type: nameOf(type),
      form: namespace === schema.namespace ? undefined : "unqualified",
      nillable: ref.nullable || undefined,
      block: blocks ? "extension restriction" : undefined,
      ...valueConstraint(member, member.whenEmpty),
    },
    annotation(describe(member.description, ...notes)),
    definitionOf(type),
  );
}

export function particleNode(schema: SchemaDocument, particle: MemberParticle): OutputNode {
  if (!("member" in particle)) {
    const parts = childrenOf<MemberLeaf>(particle).map((part) => particleNode(schema, part));
    return counted(xs(compositorOf(particle), {}, ...parts), particle);
  }
  const { member } = particle;
  const isWildcard = member.xml === "any";
  const home = isWildcard
    ? homeOfWildcard(schema, member.wildcard)
    : schema.set.of(member.namespace || schema.namespace);
  if (home === schema)
    return counted(isWildcard ? wildcardNode("any", member.wildcard) : elementNode(schema, member), particle);
  // An element of another namespace goes into a named group, because a global element would add a root and
  // could have only one type.
  const group = home.share("group", member.name, signatureOf(member), (name) =>
    xs("group", { name }, xs("sequence", {}, particleNode(home, { member }))),
  );
  return counted(xs("group", { ref: schema.refer(home, group) }), particle);
}

function attributeGroup(
  schema: SchemaDocument,
  home: SchemaDocument,
  member: Member,
  node: OutputNode,
): OutputNode {
  const group = home.share("attributeGroup", member.name, node, (name) =>
    xs("attributeGroup", { name }, node),
  );
  return xs("attributeGroup", { ref: schema.refer(home, group) });
}

export function attributeNode(
  schema: SchemaDocument,
  member: Member,
  prohibited = false,
): OutputNode | undefined {
  const { namespace } = member;
  if (member.xml === "anyAttribute") {
    const home = homeOfWildcard(schema, member.wildcard);
    const node = wildcardNode("anyAttribute", member.wildcard);
    return home === schema ? node : attributeGroup(schema, home, member, node);
  }
  // Part 1, section 3.2.6: these are built in, and no schema may declare them.
  if (namespace === XSI) return undefined;

  const name = encodeName(member.name);
  const home = schema.set.of(namespace || schema.namespace);
  const notes: string[] = [];
  const type = memberType(home, member, notes);
  const use: OutputAttributes = prohibited
    ? { use: "prohibited" }
    : {
        use: isRequired(member) ? "required" : undefined,
        ...valueConstraint(member, defaultText(home, member)),
      };
  const documentation = annotation(describe(member.description, ...notes));
  const form = namespace === "" ? undefined : "qualified";
  const local = xs(
    "attribute",
    { name, type: nameOf(type), form, ...use },
    documentation,
    definitionOf(type),
  );
  if (home === schema) return local;

  // The first declaration of a name becomes a global attribute, which is what tools expect for `xml:lang` and
  // similar names.
  const global = xs("attribute", { name, type: nameOf(type) }, definitionOf(type));
  const first = home.globalAttribute(global);
  return first
    ? xs("attribute", { ref: schema.refer(home, name), ...use }, documentation)
    : attributeGroup(schema, home, member, local);
}
