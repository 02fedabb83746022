import { choiceOf } from "../../model/queries.js";
import { isRecord } from "../../model/records.js";
import type { WireMember } from "../../model/wire-member.js";
import type { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { Template } from "../../runtime/fast-paths/template.js";
import type { TemplatePart } from "../../runtime/fast-paths/template.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import { flat } from "../../runtime/string-builder.js";
import { MemberQueue } from "../../runtime/unknown/member-queue.js";
import { isDropped, wasAbsent, wasNull } from "../../runtime/unknown/stand-ins.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { expandedName } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { Tag } from "./prefixes.js";
import type { XmlMemberWrite } from "./write-collections.js";
import type { XmlWriteContext } from "./write-context.js";
import { memberWriter } from "./write-members.js";
import type { XmlWriter } from "./write.js";

interface FieldWriter {
  member: WireMember;
  isAttribute: boolean;
  write: XmlMemberWrite;
  fastPath: ScalarFastPath | undefined;
  /** What goes before and after the text that the fast path prints. */
  before: string;
  after: string;
  /** `before` joined to the `after` of the field with each index. */
  joined: string[];
}

function joinTags(previous: FieldWriter, field: FieldWriter): string {
  const { index } = previous.member;
  field.joined[index] ??= flat(previous.after + field.before);
  return field.joined[index];
}

/** Writes the attributes and the content of one object type. */
export class XmlObjectWriter {
  readonly binding: ObjectBinding;
  private readonly fields: FieldWriter[];
  /** The type has text, so white space between its elements would become part of the value. */
  private readonly isMixed: boolean;

  constructor(
    private readonly writer: XmlWriter,
    id: string,
    polymorphic: boolean,
  ) {
    const { names, definition } = writer;
    this.binding = names.binding(id, polymorphic);
    this.isMixed = this.binding.wireMembers.some(
      (member) =>
        member.kind === "text" ||
        (member.kind === "group" &&
          choiceOf(definition.model, member).members.some(({ xml }) => xml === "text")),
    );
    this.fields = this.binding.wireMembers.map((member) => this.fieldFor(member));
  }

  write(
    object: Record<string, unknown>,
    context: XmlWriteContext,
    kept: UnknownData | undefined,
    tag: Tag,
    attributes: string,
  ): string {
    const outerLine = context.openChildren(this.isMixed);
    const slots = this.binding.toSlots(object, context, kept);
    if (kept?.hints !== undefined || kept?.attributes !== undefined) {
      attributes += context.unknownAttributes(kept, (attribute) => this.hasMember(slots, attribute, true));
    }
    const unknown = kept?.members?.filter(
      ({ element }) => !element || !this.hasMember(slots, element, false),
    );
    const queue = unknown && new MemberQueue(unknown);
    let content = queue === undefined ? "" : context.unknownElements(queue.after(undefined));
    const { fields } = this;
    const isCompact = context.line === "" && queue === undefined;
    // The fast path puts off each end tag and joins it to the next start tag, because fewer pieces join quicker.
    let pendingEndTag: FieldWriter | undefined;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const { key, index, optional } = field.member;
      const value = slots[index];
      if (value === undefined && kept === undefined) continue;
      const child = kept?.children?.get(key);
      const printed = isCompact && child === undefined ? field.fastPath?.print(value, context) : undefined;
      if (printed !== undefined && field.isAttribute) {
        attributes += field.before + printed + field.after;
      } else if (printed !== undefined) {
        content += (pendingEndTag === undefined ? field.before : joinTags(pendingEndTag, field)) + printed;
        pendingEndTag = field;
      } else {
        if (pendingEndTag !== undefined) content += pendingEndTag.after;
        pendingEndTag = undefined;
        let text = "";
        if (child !== undefined && this.writesNull(field.member, value, child)) {
          text =
            context.line +
            context.element(this.writer.prefixes.tag(field.member), context.nilAttribute(), "");
        } else if (
          value !== undefined &&
          !(optional && isDropped(value, child, context)) &&
          !(queue && this.staysAbsent(field.member, value, child))
        ) {
          text = context.at(key, field.write, value, child, queue);
        }
        if (field.isAttribute) attributes += text;
        else content += text;
        if (queue !== undefined) content += context.unknownElements(queue.after(key));
      }
    }
    if (pendingEndTag !== undefined) content += pendingEndTag.after;
    if (queue !== undefined) content += context.unknownElements(queue.rest());
    return context.closeChildren(outerLine, tag, attributes, content);
  }

  private writesNull({ kind }: WireMember, value: unknown, kept: UnknownData): boolean {
    return kind === "element" && this.writer.names.dialect.traits.nullMeansAbsent && wasNull(value, kept);
  }

  private staysAbsent(member: WireMember, value: unknown, kept: UnknownData | undefined): boolean {
    return member.default !== undefined && wasAbsent(value, kept);
  }

  /** The template of this type under one tag, if the type can have one. */
  templateFor(tag: Tag): Template | undefined {
    const partsOf = (isAttribute: boolean): TemplatePart[] =>
      this.fields
        .filter((field) => field.isAttribute === isAttribute)
        .flatMap(({ before, member, fastPath, after }) => [before, { index: member.index, fastPath }, after]);
    const content = partsOf(false);
    const parts = [
      tag.open,
      ...partsOf(true),
      ...(content.length === 0 ? ["/>"] : [">", ...content, tag.end]),
    ];
    return tag.prefix === undefined ? Template.of(this.writer.definition, this.binding, parts) : undefined;
  }

  private fieldFor(member: WireMember): FieldWriter {
    const { writer } = this;
    const { kind, name, namespace } = member;
    const tag = kind === "element" ? writer.prefixes.tag(member) : undefined;
    // The fast path does not record that a prefix is used.
    const isDeclared =
      kind === "attribute"
        ? namespace === ""
        : tag !== undefined && tag.prefix === undefined && !writer.prefixes.changesDefault(namespace);
    const field: FieldWriter = {
      member,
      isAttribute: kind === "attribute" || kind === "anyAttribute",
      fastPath: isDeclared ? writer.names.fastPath(member.type, member) : undefined,
      before: tag?.start ?? flat(` ${name}="`),
      after: tag?.end ?? '"',
      joined: [],
      // A field is compiled at its first use, because a large schema has many members that a value never has.
      write: (...given) => {
        field.write = memberWriter(writer, member, this.binding);
        return field.write(...given);
      },
    };
    return field;
  }

  /** Whether the object has a member with this name. It then replaces what an older contract kept under that name. */
  private hasMember(slots: unknown[], { name, namespace }: QName, isAttribute: boolean): boolean {
    return this.fields.some(({ member, isAttribute: own }) => {
      const value = slots[member.index];
      if (own !== isAttribute || value === undefined) return false;
      if (member.kind === "anyAttribute")
        return isRecord(value) && Object.hasOwn(value, expandedName(namespace, name));
      return (
        member.name === name && member.namespace === namespace && !member.repeated && member.kind !== "text"
      );
    });
  }
}
