import { quote } from "../../errors/wording.js";
import type { ArrayRef, SimpleRef } from "../../model/model.js";
import { admits } from "../../model/queries.js";
import { isRecord } from "../../model/records.js";
import { isDropped, isNull } from "../../runtime/arrays.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { Template } from "../../runtime/fast-paths/template.js";
import type { TemplatePart } from "../../runtime/fast-paths/template.js";
import { withEncoder } from "../../runtime/hooks.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import { flat } from "../../runtime/string-builder.js";
import { textCodec } from "../../runtime/text-codec.js";
import { MemberQueue } from "../../runtime/unknown/member-queue.js";
import { lexicalFormOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { XSI, expandedName, splitExpandedName } from "../../scalars/xml-names.js";
import type { QName } from "../dotnet/names.js";
import { choiceRef, elementType } from "./dialect.js";
import type { Placed } from "./dialect.js";
import { escapeAttribute, escapeString, escapeText } from "./syntax/escape.js";
import { isAttribute } from "./syntax/print.js";
import { itemsWriter } from "./write-collections.js";
import type { WriteItems } from "./write-collections.js";
import type { Tag, XmlWriteContext } from "./write-context.js";
import { wasEmpty } from "./write.js";
import type { XmlWrite, XmlWriter } from "./write.js";

interface Field {
  member: Placed;
  key: string;
  index: number;
  isAttribute: boolean;
  /** Gives the member's attributes, or its content with the line before it. */
  write: WriteItems;
  /** For a usual value: what goes before and after its text. */
  fastPath: ScalarFastPath | undefined;
  before: string;
  after: string;
  /** `before`, joined to the `after` of the field at each place. */
  joints: string[];
}

/** For content that brings its own tags. */
const NO_TAG: Tag = { name: "", namespace: "", prefix: undefined, open: "", start: "", end: "" };

/** Writes the attributes and content of one object type. */
export class XmlObjectWriter {
  readonly binding: ObjectBinding;
  private readonly fields: Field[];
  /** White space between its elements would become part of the value. */
  private readonly mixed: boolean;

  constructor(
    private readonly writer: XmlWriter,
    id: string,
    named: boolean,
  ) {
    const { dialect } = writer;
    const members = dialect.members(id);
    this.binding = dialect.binding(id, named);
    this.mixed = members
      .flatMap((member) => (member.xml === "group" ? dialect.members(choiceRef(member).id) : member))
      .some(({ xml }) => xml === "text");
    this.fields = members.map((member) => {
      const isAttribute = member.xml === "attribute" || member.xml === "anyAttribute";
      // Compiled at first use: a large schema has many members that a value never has.
      const write: WriteItems = (...parts) => (field.write = this.compile(field))(...parts);
      const field: Field = {
        member,
        key: member.key,
        index: member.index,
        isAttribute,
        write,
        fastPath: undefined,
        before: "",
        after: "",
        joints: [],
      };
      return field;
    });
  }

  write(
    object: Record<string, unknown>,
    kept: UnknownData | undefined,
    context: XmlWriteContext,
    tag: Tag,
    attributes: string,
  ): string {
    context.descend();
    const { line } = context;
    const inner = (context.line = line === "" || this.mixed ? "" : line + context.indent);
    const values = this.binding.open(object, kept, context);
    if (kept?.hints !== undefined || kept?.attributes !== undefined) {
      attributes += context.keptAttributes(kept, (attribute) => this.has(values, attribute, true));
    }
    const { depth } = context;
    const { fields } = this;
    const children = kept?.children;
    const places =
      kept?.members &&
      new MemberQueue(kept.members.filter(({ element }) => !element || !this.has(values, element, false)));
    let content = places === undefined ? "" : context.keptElements(places.after(undefined));
    const { digits } = context.limits;
    // The place of a field whose end tag is still owed. Fewer, longer pieces are quicker to join.
    let pendingEndTag = -1;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const value = values[field.index];
      if (value === undefined && places === undefined) continue;
      const child = children?.get(field.key);
      const usual =
        child === undefined && inner === ""
          ? field.fastPath?.print(value, digits, context.numbers)
          : undefined;
      if (usual !== undefined && field.isAttribute) {
        attributes += field.before + usual + field.after;
      } else if (usual !== undefined && places === undefined) {
        content +=
          (pendingEndTag < 0
            ? field.before
            : (field.joints[pendingEndTag] ??= flat(fields[pendingEndTag].after + field.before))) + usual;
        pendingEndTag = i;
      } else {
        if (pendingEndTag >= 0) content += fields[pendingEndTag].after;
        pendingEndTag = -1;
        if (value !== undefined && !(field.member.optional && isDropped(value, child, context))) {
          context.enter(depth, field.key);
          const text = field.write(value, child, context, places);
          context.depth = depth;
          if (field.isAttribute) attributes += text;
          else content += text;
        }
        if (places !== undefined) content += context.keptElements(places.after(field.key));
      }
    }
    if (pendingEndTag >= 0) content += fields[pendingEndTag].after;
    if (places !== undefined) content += context.keptElements(places.rest());
    context.line = line;
    context.level--;
    return context.element(tag, attributes, content, inner);
  }

  templateFor(tag: Tag): Template | undefined {
    const attributes = this.fields
      .filter((field) => field.isAttribute)
      .flatMap(({ member }) => this.partsOf(member));
    const content = this.fields
      .filter((field) => !field.isAttribute)
      .flatMap(({ member }) => this.partsOf(member));
    const rest = content.length === 0 ? ["/>"] : [">", ...content, tag.end];
    return tag.prefix === undefined
      ? Template.of(this.binding, [tag.open, ...attributes, ...rest])
      : undefined;
  }

  /** A member with a usual value. A name with a prefix has no shortcut, because it has to be declared. */
  private partsOf(member: Placed): [string, Exclude<TemplatePart, string>, string] {
    const { definition, dialect, prefixes } = this.writer;
    const { xml, name, namespace, index, type } = member;
    const unprefixed =
      xml === "attribute" ? namespace === "" : xml === "element" && namespace === prefixes.defaultNamespace;
    const value = {
      index,
      fastPath: unprefixed ? ScalarFastPath.of(definition, type, dialect.dataContract, member) : undefined,
    };
    return xml === "attribute" ? [` ${name}="`, value, '"'] : [`<${name}>`, value, `</${name}>`];
  }

  /** Whether the value now has a member under a name that was unknown to the contract that read it. */
  private has(values: unknown[], { name, namespace }: QName, isAttribute: boolean): boolean {
    return this.fields.some(({ member, index, isAttribute: own }) => {
      const value = values[index];
      if (own !== isAttribute || value === undefined) return false;
      if (member.xml === "anyAttribute")
        return isRecord(value) && Object.hasOwn(value, expandedName(namespace, name));
      return (
        member.name === name && member.namespace === namespace && !member.repeated && member.xml !== "text"
      );
    });
  }

  private compile(field: Field): WriteItems {
    const { writer } = this;
    const { member } = field;
    const [before, { fastPath }, after] = this.partsOf(member);
    Object.assign(field, { before: flat(before), fastPath, after: flat(after) });
    if (member.xml === "anyAttribute")
      return (value, kept, context) => this.otherAttributes(member, value, kept, context);
    if (member.xml === "attribute" || member.xml === "text")
      return textWriter(writer, member, this.binding.type.choice ? escapeText : escapeString);

    const tag = member.xml === "element" ? writer.prefixes.tag(member) : NO_TAG;
    const write =
      member.xml === "group"
        ? optionWriter(writer, member)
        : writer.element(elementType(member), member.namespace, member);
    if (!member.repeated)
      return (value, kept, context) => context.line + write(value, kept, context, tag, "");
    const hook = writer.definition.hooks.steps.get(member.type);
    const writeItems = withEncoder(
      hook,
      itemsWriter(writer, member.type as ArrayRef, member.key, tag, write),
    );
    if (!member.type.nullable) return writeItems;
    // Without an element of its own, a list has no place for xsi:nil; XmlSerializer writes nothing too.
    return (value, kept, context, places) => (value === null ? "" : writeItems(value, kept, context, places));
  }

  private otherAttributes(
    member: Placed,
    given: unknown,
    kept: UnknownData | undefined,
    context: XmlWriteContext,
  ): string {
    if (!isRecord(given)) return context.refuse("an object of attributes", given);
    let text = "";
    for (const [key, value] of Object.entries(given)) {
      const attribute = { ...splitExpandedName(key), value };
      const { name, namespace } = attribute;
      const declared = this.fields.some(
        ({ member: other }) =>
          other.xml === "attribute" && other.name === name && other.namespace === namespace,
      );
      const reserved = namespace === XSI && (name === "type" || name === "nil");
      if (
        isAttribute(attribute) &&
        key === expandedName(namespace, name) &&
        admits(member.wildcard, namespace) &&
        !declared &&
        !reserved
      ) {
        text += context.keptAttribute({ ...kept?.children?.get(key)?.hints?.[0], ...attribute });
      } else {
        context.fail(
          "invalid",
          `expected a string under a name that the wildcard admits, got ${quote(key)}`,
          [key],
        );
      }
    }
    return text;
  }

  /** Writes the one member that an item of a group has. */
  writeOption(item: unknown, context: XmlWriteContext): string {
    if (!isRecord(item)) return context.refuse("an object", item);
    const kept = unknownDataOf(item);
    const values = this.binding.open(item, kept, context);
    const { depth } = context;
    let content = context.keptElements(kept?.members ?? []);
    for (const { key, index, write } of this.fields) {
      if (values[index] === undefined || isDropped(values[index], kept?.children?.get(key), context))
        continue;
      context.enter(depth, key);
      content += write(values[index], kept?.children?.get(key), context, undefined);
      context.depth = depth;
    }
    return content;
  }
}

function optionWriter(writer: XmlWriter, group: Placed): XmlWrite {
  const ref = choiceRef(group);
  const options = new XmlObjectWriter(writer, ref.id, false);
  const write: XmlWrite = (item, _, context) => options.writeOption(item, context);
  return withEncoder(writer.definition.hooks.steps.get(ref), write);
}

function textWriter({ definition }: XmlWriter, member: Placed, escape: typeof escapeText): WriteItems {
  const { write } = textCodec(definition, member.type as SimpleRef, true);
  const { name, namespace, type } = member;
  const opening = ` ${name}="`;
  return (value, kept, context) => {
    // Neither an attribute nor text can be nil.
    if (type.nullable && isNull(value, kept, context)) return "";
    if (kept !== undefined && lexicalFormOf(value, kept)?.kind === "absent" && member.default !== undefined)
      return "";
    const text = write(value, kept, context);
    if (member.xml === "text") return wasEmpty(value, kept) ? "" : escape(text, context);
    return namespace === ""
      ? `${opening}${escapeAttribute(text, context)}"`
      : context.attribute(namespace, name, text);
  };
}
