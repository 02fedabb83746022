import { quote } from "../../errors/wording.js";
import type { WireMember } from "../../model/wire-member.js";
import type { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { Template } from "../../runtime/fast-paths/template.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { flat } from "../../runtime/string-builder.js";
import { keepsType } from "../../runtime/subtypes.js";
import { MemberQueue } from "../../runtime/unknown/member-queue.js";
import { isDropped, wasNull } from "../../runtime/unknown/stand-ins.js";
import { standsFor } from "../../runtime/unknown/unknown-data.js";
import type { ReceivedType, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import type { WriteContext } from "../../runtime/write-context.js";
import { jsonFastPath } from "./dialect.js";
import { keysUnder } from "./naming-policy.js";
import { printJsonString } from "./syntax/print-string.js";
import { keepsJson, refuseXmlAttributes } from "./write-unknown.js";
import type { JsonWrite, JsonWriter } from "./write.js";

interface KeyWriter {
  member: WireMember;
  name: string;
  /** The key with what goes before it, as the object's first member and as a later one. */
  first: string;
  later: string;
  write: JsonWrite;
  fastPath: ScalarFastPath | undefined;
  /** What goes around the text that the fast path prints. */
  fastFirst: string;
  fastLater: string;
  closingQuote: string;
}

/** Writes the members of one object type. */
export class JsonObjectWriter {
  private readonly binding: ObjectBinding;
  private readonly fields: KeyWriter[];
  private readonly template: Template | undefined;

  constructor(
    private readonly writer: JsonWriter,
    id: string,
    polymorphic: boolean,
  ) {
    const { definition, dialect } = writer;
    this.binding = new ObjectBinding(definition, id, polymorphic, dialect.members(definition.model, id));
    const names = keysUnder(writer.keys, this.binding.wireMembers);
    this.fields = this.binding.wireMembers.map((member, i) => this.fieldFor(member, names[i]));
    const parts = this.fields.flatMap(({ fastFirst, fastLater, member, fastPath, closingQuote }, i) => [
      i === 0 ? fastFirst : fastLater,
      { index: member.index, fastPath },
      closingQuote,
    ]);
    this.template = Template.of(definition, this.binding, [...parts, "}"]);
  }

  /** With `isAlwaysNamed`, the type's name is written under the key `discriminator`. */
  write(
    object: Record<string, unknown>,
    context: WriteContext,
    discriminator: string,
    isAlwaysNamed: boolean,
  ): string {
    const kept = this.binding.accessors.unknownDataOf(object);
    const filled = kept === undefined && !isAlwaysNamed ? this.template?.write(object, context) : undefined;
    if (filled !== undefined) return filled;

    context.descend();
    const slots = this.binding.toSlots(object, context, kept);
    const queue = kept?.members && new MemberQueue(kept.members);
    if (kept !== undefined) refuseXmlAttributes(kept, context);
    // .NET's readers need the type's name to come first.
    const typeName = this.typeName(kept?.type, context, isAlwaysNamed);
    let text = typeName === undefined ? "" : `{${printJsonString(discriminator)}:${typeName}`;
    if (typeName !== undefined) this.mergeClash(discriminator, typeName, slots, context);
    if (queue !== undefined)
      text = this.addUnknown(text, queue.after(undefined), slots, discriminator, context);
    const { fields } = this;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const { key, index, optional } = field.member;
      const value = slots[index];
      const child = kept?.children?.get(key);
      const printed =
        value !== undefined && child === undefined ? field.fastPath?.print(value, context) : undefined;
      if (printed !== undefined) {
        text += (text === "" ? field.fastFirst : field.fastLater) + printed + field.closingQuote;
      } else if (child !== undefined && wasNull(value, child)) {
        text += `${text === "" ? field.first : field.later}null`;
      } else if (value !== undefined && !(optional && isDropped(value, child, context))) {
        text += (text === "" ? field.first : field.later) + context.at(key, field.write, value, child);
      }
      if (queue !== undefined) text = this.addUnknown(text, queue.after(key), slots, discriminator, context);
    }
    if (queue !== undefined) text = this.addUnknown(text, queue.rest(), slots, discriminator, context);
    context.ascend();
    return text === "" ? "{}" : `${text}}`;
  }

  /** A naming policy can give a member the discriminator's key. The key is written once, so the two must agree. */
  private mergeClash(discriminator: string, typeName: string, slots: unknown[], context: WriteContext): void {
    const field = this.writer.keys && this.fields.find(({ name }) => name === discriminator);
    if (field === undefined || slots[field.member.index] === undefined) return;
    const { key, index } = field.member;
    if (context.at(key, field.write, slots[index], undefined) !== typeName) {
      context.fail(
        "invalid",
        `the key ${quote(discriminator)} also names the subtype, so its value must be ${typeName}`,
        [key],
      );
    }
    slots[index] = undefined;
  }

  private typeName(
    received: ReceivedType | undefined,
    context: WriteContext,
    isAlwaysNamed: boolean,
  ): string | undefined {
    const { dialect } = this.writer;
    if (
      standsFor(received, this.binding.id, this.binding.type) &&
      keepsType(received, dialect.name, context)
    ) {
      if (received.absent) return undefined;
      return received.bare ? received.name : dialect.printString(received.name);
    }
    return isAlwaysNamed ? dialect.printTypeName(this.binding.type) : undefined;
  }

  private addUnknown(
    text: string,
    members: readonly UnknownMember[],
    slots: unknown[],
    discriminator: string,
    context: WriteContext,
  ): string {
    const { dialect } = this.writer;
    for (const unknown of members) {
      const { name, json } = unknown;
      // A contract that is newer than the one that read the value may have the member. Then its value is written.
      const isReplaced =
        json !== undefined &&
        this.fields.some((field) => field.name === name && slots[field.member.index] !== undefined);
      if (isReplaced || !keepsJson(unknown, dialect, context)) continue;
      if (
        name === discriminator &&
        !context.keeps(
          false,
          `the unknown key ${quote(name)}, which a reader would take for the name of a type,`,
        )
      )
        continue;
      text += `${text === "" ? "{" : ","}${dialect.printString(name)}:${json}`;
    }
    return text;
  }

  private fieldFor(member: WireMember, name: string): KeyWriter {
    const { writer } = this;

    const key = `${writer.dialect.printString(name)}:`;
    const fastPath = jsonFastPath(writer.definition, writer.dialect, member.type);
    const mark = fastPath?.quoted ? '"' : "";
    const field: KeyWriter = {
      member,
      name,
      first: flat(`{${key}`),
      later: flat(`,${key}`),
      fastPath,
      fastFirst: flat(`{${key}${mark}`),
      fastLater: flat(`,${key}${mark}`),
      closingQuote: mark,
      // A field is compiled at its first use, because a large schema has many members that a value never has.
      write: (...given) => {
        field.write = writer.child(member.type);
        return field.write(...given);
      },
    };
    return field;
  }
}
