import { isRequired, objectType, parseText, printContent } from "@leeway/core/internal";
import type { Member, ObjectType, SimpleRef } from "@leeway/core/internal";
import { describe, unchecked } from "../descriptions.js";
import { attributeNode, nameType, particleNode } from "./declarations.js";
import { counterpart } from "./derivations.js";
import type { Layout } from "./derivations.js";
import { annotation, definitionOf, xs } from "./node.js";
import type { Node, TypeUse } from "./node.js";
import type { Particle } from "./particles.js";
import type { Schema } from "./schema-set.js";
import { facet, restrict, simpleType, unionOf } from "./simple-types.js";

function textType(schema: Schema, member: Member, notes: string[]): TypeUse {
  const ref = member.type as SimpleRef;
  const own = simpleType(schema, ref, notes);
  const type = member.fixed === undefined ? own : restrict(own, [facet("enumeration", member.fixed)]);
  const orEmpty = (): Node => unionOf([type, restrict("xs:string", [facet("length", 0)])]);
  if (member.fixed !== undefined) return orEmpty();
  if (isRequired(member) && member.whenEmpty === undefined) return type;
  try {
    parseText(schema.set.model, ref, "");
    return type;
  } catch {
    return orEmpty();
  }
}

function groupNode(schema: Schema, parts: Particle[], unordered: boolean): Node | undefined {
  const nodes = parts.map((part) => particleNode(schema, part));
  if (nodes.length === 1 && "parts" in parts[0]) return nodes[0];
  // Part 1, section 3.8.6: `all` holds nothing but single elements.
  const all = unordered && nodes.every(({ tag }, i) => tag === "xs:element" && parts[i].max <= 1);
  return nodes.length === 0 ? undefined : xs(all ? "all" : "sequence", {}, ...nodes);
}

function attributeNodes(schema: Schema, members: Member[], prohibited: Member[] = []): Node[] {
  const nodes = [
    ...prohibited.map((member) => attributeNode(schema, member, true)),
    ...members.map((member) => attributeNode(schema, member)),
  ].filter((node) => node !== undefined);
  const [wildcard, ...others] = nodes.filter(({ tag }) => tag === "xs:anyAttribute");
  const declared = nodes.filter(({ tag }) => tag !== "xs:anyAttribute");
  if (wildcard === undefined) return declared;
  return [...declared, others.length === 0 ? wildcard : xs("anyAttribute", { processContents: "skip" })];
}

function bodyOf(schema: Schema, id: string, type: ObjectType, notes: string[]): (Node | undefined)[] {
  const { derivations, names } = schema.set;
  const own = derivations.layout(id);
  const method = derivations.methodOf(id);
  const text = own.text && textType(schema, own.text, notes);
  if (method === undefined) {
    const attributes = attributeNodes(schema, own.attributes);
    const unordered = type.unordered === true && !derivations.isBase(id);
    if (text === undefined) return [groupNode(schema, own.particles, unordered), ...attributes];
    const base = nameType(schema, text, `${names.get(id)}Text`);
    return [xs("simpleContent", {}, xs("extension", { base }, ...attributes))];
  }

  const base = derivations.layout(type.base!);
  const only = (left: Layout, right: Layout): Member[] =>
    left.attributes.filter((member) => counterpart(member, right.attributes) === undefined);
  const parts =
    method === "extension"
      ? [
          groupNode(schema, own.particles.slice(base.particles.length), false),
          ...attributeNodes(schema, only(own, base)),
        ]
      : [
          text === undefined ? groupNode(schema, own.particles, false) : narrowedText(own, base, text),
          ...attributeNodes(
            schema,
            own.attributes,
            only(base, own).filter(({ xml }) => xml === "attribute"),
          ),
        ];
  const derivation = xs(method, { base: schema.typeName(type.base!) }, ...parts);
  return [xs(text === undefined ? "complexContent" : "simpleContent", {}, derivation)];
}

function narrowedText(own: Layout, base: Layout, text: TypeUse): Node | undefined {
  const [left, right] = [own, base].map((layout) => JSON.stringify([layout.text!.type, layout.text!.fixed]));
  return left === right ? undefined : (definitionOf(text) ?? restrict(text, []));
}

export function complexType(schema: Schema, id: string): Node {
  const { model, derivations, names } = schema.set;
  const type = objectType(model, id);
  const { loosened, mixed, text } = derivations.layout(id);
  const notes = [text?.description ?? ""];
  if (loosened) {
    const rule = type.content
      ? `the content is ${printContent(type.content)}`
      : "the elements before a wildcard";
    notes.push(unchecked(`${rule}, which XSD would find ambiguous`));
  }
  const body = bodyOf(schema, id, type, notes);
  return xs(
    "complexType",
    { name: names.get(id), abstract: type.abstract || undefined, mixed: mixed || undefined },
    annotation(describe(type.description, ...notes)),
    ...body,
  );
}
