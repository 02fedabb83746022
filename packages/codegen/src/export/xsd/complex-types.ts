import type { Member, ObjectType, SimpleRef } from "@leeway/core";
import { isRequired, objectType, occursOf, printContent } from "@leeway/core/internal";
import { isValidText } from "../../valid-text.js";
import { describe, unchecked } from "../descriptions.js";
import { attributeNode, nameType, particleNode } from "./declarations.js";
import { counterpart } from "./derivations.js";
import type { TypeContent } from "./derivations.js";
import { annotation, definitionOf, xs } from "./output-node.js";
import type { OutputNode, TypeUse } from "./output-node.js";
import type { MemberParticle } from "./particles.js";
import type { SchemaDocument } from "./schema-set.js";
import { facet, restrict, simpleType, unionOf } from "./simple-types.js";

function textType(schema: SchemaDocument, member: Member, notes: string[]): TypeUse {
  const ref = member.type as SimpleRef;
  const own = simpleType(schema, ref, notes);
  const type = member.fixed === undefined ? own : restrict(own, [facet("enumeration", member.fixed)]);
  const orEmpty = (): OutputNode => unionOf([type, restrict("xs:string", [facet("length", 0)])]);
  if (member.fixed !== undefined) return orEmpty();
  if (isRequired(member) && member.whenEmpty === undefined) return type;
  return isValidText(schema.set.model, ref, "") ? type : orEmpty();
}

function groupNode(
  schema: SchemaDocument,
  parts: MemberParticle[],
  unordered: boolean,
): OutputNode | undefined {
  const nodes = parts.map((part) => particleNode(schema, part));
  if (nodes.length === 1 && !("member" in parts[0])) return nodes[0];
  // Part 1, section 3.8.6: `all` holds nothing but single elements.
  const all = unordered && nodes.every(({ tag }, i) => tag === "xs:element" && occursOf(parts[i]).max <= 1);
  return nodes.length === 0 ? undefined : xs(all ? "all" : "sequence", {}, ...nodes);
}

function attributeNodes(schema: SchemaDocument, members: Member[], prohibited: Member[] = []): OutputNode[] {
  const nodes = [
    ...prohibited.map((member) => attributeNode(schema, member, true)),
    ...members.map((member) => attributeNode(schema, member)),
  ].filter((node) => node !== undefined);
  const [wildcard, ...others] = nodes.filter(({ tag }) => tag === "xs:anyAttribute");
  const declared = nodes.filter(({ tag }) => tag !== "xs:anyAttribute");
  if (wildcard === undefined) return declared;
  return [...declared, others.length === 0 ? wildcard : xs("anyAttribute", { processContents: "skip" })];
}

function bodyOf(
  schema: SchemaDocument,
  id: string,
  type: ObjectType,
  notes: string[],
): (OutputNode | undefined)[] {
  const { derivations, names } = schema.set;
  const own = derivations.content(id);
  const method = derivations.methodOf(id);
  const text = own.text && textType(schema, own.text, notes);
  if (method === undefined) {
    const attributes = attributeNodes(schema, own.attributes);
    const unordered = type.unordered === true && !derivations.isBase(id);
    if (text === undefined) return [groupNode(schema, own.particles, unordered), ...attributes];
    const base = nameType(schema, text, `${names.get(id)}Text`);
    return [xs("simpleContent", {}, xs("extension", { base }, ...attributes))];
  }

  const base = derivations.content(type.base!);
  const only = (left: TypeContent, right: TypeContent): Member[] =>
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

function narrowedText(own: TypeContent, base: TypeContent, text: TypeUse): OutputNode | undefined {
  const [left, right] = [own, base].map((content) =>
    JSON.stringify([content.text!.type, content.text!.fixed]),
  );
  return left === right ? undefined : (definitionOf(text) ?? restrict(text, []));
}

export function complexType(schema: SchemaDocument, id: string): OutputNode {
  const { model, derivations, names } = schema.set;
  const type = objectType(model, id);
  const { loosened, mixed, text } = derivations.content(id);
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
