import { describeName, quote } from "../../errors/wording.js";
import type { ArrayRef, SimpleRef } from "../../model/model.js";
import { admits } from "../../model/queries.js";
import { isRecord } from "../../model/records.js";
import type { WireMember } from "../../model/wire-member.js";
import { withEncoder } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import { codecWithoutHook } from "../../runtime/text-codec.js";
import { isDropped, isNull, wasAbsent } from "../../runtime/unknown/stand-ins.js";
import { lexicalFormOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { isAttribute, isElement } from "../../runtime/xml-element.js";
import { XSI, expandedName, splitExpandedName } from "../../scalars/xml-names.js";
import { choiceRef, elementType } from "./names.js";
import { escapeBlankAsCdata, escapeText } from "./syntax/escape.js";
import { itemsWriter, onItsLine } from "./write-collections.js";
import type { XmlMemberWrite } from "./write-collections.js";
import type { XmlWriteContext } from "./write-context.js";
import type { XmlWrite, XmlWriter } from "./write.js";

/** Compiles the writer of one member of `owner`. */
export function memberWriter(writer: XmlWriter, member: WireMember, owner: ObjectBinding): XmlMemberWrite {
  if (member.kind === "anyAttribute") return wildcardAttributesWriter(member, owner);
  if (member.kind === "attribute" || member.kind === "text") {
    // A blank in mixed content is only layout to .NET, so it needs no CDATA there.
    return textWriter(writer, member, owner.type.choice ? escapeText : escapeBlankAsCdata);
  }
  const { definition } = writer;
  const writeOne =
    member.kind === "group" ? optionWriter(writer, member) : onItsLine(elementWriter(writer, member));
  if (!member.repeated) return (value, context, kept) => writeOne(value, context, kept);
  const writeItems = itemsWriter(definition, member.type as ArrayRef, member.key, writeOne);
  // A list without an element of its own has no place for xsi:nil. XmlSerializer writes nothing for it either.
  const orNothing: XmlMemberWrite = (value, context, kept, queue) =>
    value === null ? "" : writeItems(value, context, kept, queue);
  return withEncoder(definition.hooks.steps.get(member.type), member.type.nullable ? orNothing : writeItems);
}

function elementWriter(writer: XmlWriter, member: WireMember): XmlWrite {
  const ref = elementType(member);
  if (member.kind !== "any") return writer.element(ref, writer.prefixes.tag(member), member);
  return withEncoder(writer.definition.hooks.steps.get(ref), (value, context: XmlWriteContext) => {
    if (isElement(value) && !admits(member.wildcard, value.namespace)) {
      context.fail("invalid", `the wildcard does not accept ${describeName(value.name, value.namespace)}`);
    }
    return context.rawElement(value);
  });
}

/** Writes the one member that an item of a group has. */
function optionWriter(writer: XmlWriter, group: WireMember): XmlWrite {
  const ref = choiceRef(group);
  const choice = writer.names.binding(ref.id, false);
  const writerOf = memoize((option: WireMember) => memberWriter(writer, option, choice));
  return withEncoder(writer.definition.hooks.steps.get(ref), (item, context: XmlWriteContext) => {
    if (!isRecord(item)) return context.refuse("an object", item);
    const kept = unknownDataOf(item);
    const slots = choice.toSlots(item, context, kept);
    let content = context.unknownElements(kept?.members ?? []);
    for (const option of choice.wireMembers) {
      const value = slots[option.index];
      if (value === undefined) continue;
      const child = kept?.children?.get(option.key);
      if (!isDropped(value, child, context))
        content += context.at(option.key, writerOf(option), value, child, undefined);
    }
    return content;
  });
}

function textWriter(
  { definition, names }: XmlWriter,
  member: WireMember,
  escape: typeof escapeText,
): XmlMemberWrite {
  const { write } = codecWithoutHook(definition, member.type as SimpleRef, names.dialect.textStyle);
  const writeEncoded: XmlMemberWrite = (value, context, kept) => {
    // Neither an attribute nor text can be nil.
    if (member.type.nullable && isNull(value, kept, context)) return "";
    const text = write(value, context, kept);
    return member.kind === "text"
      ? escape(text, context)
      : context.attribute(member.namespace, member.name, text);
  };
  const writeValue = withEncoder(definition.hooks.steps.get(member.type), writeEncoded);
  return (value, context, kept) => {
    const isLeftOut =
      (member.default !== undefined && wasAbsent(value, kept)) ||
      (member.kind === "text" && wasEmpty(value, kept));
    return isLeftOut ? "" : writeValue(value, context, kept, undefined);
  };
}

function wildcardAttributesWriter(wildcard: WireMember, owner: ObjectBinding): XmlMemberWrite {
  const declared = owner.wireMembers.filter(({ kind }) => kind === "attribute");
  const taken = [...declared, { namespace: XSI, name: "type" }, { namespace: XSI, name: "nil" }];
  const takenKeys = new Set(taken.map(({ namespace, name }) => expandedName(namespace, name)));
  return (attributes, context, kept) => {
    if (!isRecord(attributes)) return context.refuse("an object of attributes", attributes);
    let text = "";
    for (const [key, value] of Object.entries(attributes)) {
      const attribute = { ...splitExpandedName(key), value };
      const isAdmitted = admits(wildcard.wildcard, attribute.namespace) && !takenKeys.has(key);
      if (isAdmitted && isAttribute(attribute) && key === expandedName(attribute.namespace, attribute.name)) {
        text += context.rawAttribute({ ...kept?.children?.get(key)?.hints?.[0], ...attribute });
      } else {
        context.fail(
          "invalid",
          `expected a string under a name that the wildcard accepts, got ${quote(key)}`,
          [key],
        );
      }
    }
    return text;
  };
}

/** Whether the value was read from an empty element that stood for it. */
export function wasEmpty(value: unknown, kept: UnknownData | undefined): boolean {
  const form = lexicalFormOf(value, kept);
  return form?.kind === "form" && form.text === "";
}
