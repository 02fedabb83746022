import { quote } from "../../errors/wording.js";
import { admits } from "../../model/queries.js";
import { setOwn } from "../../model/records.js";
import type { WireMember } from "../../model/wire-member.js";
import { ArrayBuilder } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import { decodeValue } from "../../runtime/hooks.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import type { ObjectDraft } from "../../runtime/object-draft.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { withForm } from "../../runtime/unknown/annotated.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";
import { keepChild } from "../../runtime/unknown/unknown-data.js";
import type { ReceivedType, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import type { XmlAttribute } from "../../runtime/xml-element.js";
import { trim } from "../../scalars/white-space.js";
import { XSI, expandedName } from "../../scalars/xml-names.js";
import type { RecoveredMember } from "../format.js";
import { textWhenEmpty } from "./names.js";
import { isHint, keepAttribute, keepElement, refuseText } from "./read-extras.js";
import { XmlFields } from "./read-fields.js";
import type { XmlField } from "./read-fields.js";
import type { XmlReader } from "./read.js";
import { captureAttribute } from "./syntax/capture.js";
import type { Cursor } from "./syntax/cursor.js";

/** Reads the attributes and the content of one object type. */
export class XmlObjectReader {
  readonly fields: XmlFields;
  private readonly binding: ObjectBinding;
  /** The text of a type that has no elements, if it has a fast path. */
  private readonly leaf: XmlField | undefined;

  constructor(
    private readonly reader: XmlReader,
    id: string,
    polymorphic: boolean,
  ) {
    this.binding = reader.names.binding(id, polymorphic);
    this.fields = new XmlFields(reader, this.binding);
    const { text } = this.fields;
    const isText = this.binding.wireMembers.every(
      ({ kind }) => kind === "text" || kind === "attribute" || kind === "anyAttribute",
    );
    // Empty text can mean more than it says.
    const isPlain =
      text?.fastPath !== undefined &&
      !takesNullAsAbsent(text.member) &&
      textWhenEmpty(text.member) === undefined;
    this.leaf = isText && isPlain ? text : undefined;
  }

  /** `type` is the element's `xsi:type`, if it has to be kept. */
  read(cursor: Cursor, context: ReadContext, type?: ReceivedType): unknown {
    const { fields } = this;
    const { leaf } = this;
    const value =
      leaf !== undefined && type === undefined
        ? cursor.takeLeaf(leaf.fastPath!, context.limits.digits)
        : undefined;
    if (value !== undefined) return this.binding.fromMember(leaf!.index, value, context, context.issueCount);
    const draft = this.binding.draft(context);
    if (type !== undefined) draft.kept = { type };
    for (let i = 0; i < cursor.attributeCount; i++) this.readAttribute(i, cursor, context, draft);

    const { offset } = cursor;
    const textField = fields.text;
    let text = "";
    let hasChildren = false;
    let last = fields.start;
    for (;;) {
      const more = cursor.next(textField !== undefined);
      if (cursor.text !== "") {
        if (textField === undefined) {
          refuseText(cursor, offset, context);
        } else if (textField.choice === undefined) {
          // As in .NET, white space beside an element is indentation, unless it is a CDATA section or a reference.
          if (!(more || hasChildren) || cursor.isTextEscaped || trim(cursor.text) !== "") text += cursor.text;
        } else {
          this.readItem(textField, cursor, context, draft);
          last = textField;
        }
      }
      if (!more) break;
      hasChildren = true;
      last = this.readChild(last, cursor, context, draft);
    }

    if (textField !== undefined && textField.choice === undefined)
      this.readText(textField, text, context, draft);
    if (draft.kept?.members !== undefined) {
      this.anchorTrailing(draft.kept.members, draft, last);
      // Nothing says on which side of an unknown element an absent one belongs, and the wrong order would lose data.
      draft.keepsAbsences = this.reader.names.dialect.traits.memberOrder === "fixed";
    }
    if (draft.hasItems)
      for (const array of fields.arrays)
        if (draft.slots[array.index] !== undefined) this.finishArray(array, context, draft);
    return this.binding.fromSlots(draft, context);
  }

  /** Reads the element just started by itself. Returns `undefined`, and does not move, if it is not a member. */
  recoverChild(cursor: Cursor, context: ReadContext): RecoveredMember | undefined {
    const { fields } = this;
    const field =
      fields.element(cursor, fields.start) ??
      fields.wildcard(cursor.namespace, this.binding.draft(context), fields.start);
    if (field === undefined) return undefined;
    const result = field.repeated
      ? context.at(field.key, readItemAt, field, 0, cursor)
      : context.at(field.key, field.read, cursor);
    return { key: field.key, result, isItem: field.repeated };
  }

  /** The same for the one attribute of the element just started. */
  recoverAttribute(cursor: Cursor, context: ReadContext): RecoveredMember | undefined {
    const field = this.fields.attribute(cursor.attributeNames[0], cursor.attributeNamespaces[0], 0);
    if (field === undefined) return undefined;
    const result = context.at(field.key, field.parse, cursor.attributeValues[0]);
    cursor.skip();
    return { key: field.key, result, isItem: false };
  }

  private readAttribute(i: number, cursor: Cursor, context: ReadContext, draft: ObjectDraft): void {
    const name = cursor.attributeNames[i];
    const namespace = cursor.attributeNamespaces[i];
    const text = cursor.attributeValues[i];
    const field = this.fields.attribute(name, namespace, i);
    if (field !== undefined) {
      if (draft.has(field.index))
        context.fail("duplicate", `the attribute ${quote(name)} appears under two names`, [field.key]);
      draft.set(
        field.index,
        (context.lenient ? undefined : field.fastPath?.parse(text, context.limits.digits)) ??
          context.at(field.key, field.parse, text),
      );
    } else if (name !== "type" || namespace !== XSI) {
      const wildcards = isHint(cursor, i) ? [] : this.fields.attributeWildcards;
      const wildcard = wildcards.find((each) => admits(each.wildcard, namespace));
      if (wildcard === undefined)
        draft.kept = keepAttribute(draft.kept, cursor, i, context, this.binding.type);
      else addWildcardAttribute(wildcard, captureAttribute(cursor, i), draft);
    }
  }

  /** Reads the element just started. Returns its field, or `last` if it has none. */
  private readChild(last: XmlField, cursor: Cursor, context: ReadContext, draft: ObjectDraft): XmlField {
    const named = this.fields.element(cursor, last);
    const hasRoom = named !== undefined && (named.repeated || !draft.has(named.index));
    const field = hasRoom ? named : this.fields.wildcard(cursor.namespace, draft, last);
    if (field?.repeated) {
      this.readItem(field, cursor, context, draft);
    } else if (field !== undefined) {
      const value = field.fastPath && cursor.takeLeaf(field.fastPath, context.limits.digits);
      draft.set(field.index, value ?? context.at(field.key, field.read, cursor));
    } else if (named !== undefined) {
      context.fail(
        "duplicate",
        `the element ${quote(cursor.name)} appears more than once, but the contract allows only one`,
        [named.key],
      );
      cursor.skip();
    } else {
      const after = last === this.fields.start ? undefined : last.key;
      const index = last.repeated ? itemsOf(draft, last.index).length - 1 : Infinity;
      draft.kept = keepElement(draft.kept, cursor, context, { after, index }, this.binding.type);
    }
    return field ?? last;
  }

  /** Reads one item of a repeated member or a group. Until `finishArray`, the slot holds an `ArrayBuilder`. */
  private readItem(field: XmlField, cursor: Cursor, context: ReadContext, draft: ObjectDraft): void {
    draft.hasItems = true;
    draft.slots[field.index] ??= new ArrayBuilder();
    const array = draft.slots[field.index] as ArrayBuilder;
    const value =
      field.fastPath && field.choice === undefined
        ? cursor.takeLeaf(field.fastPath, context.limits.digits)
        : undefined;
    array.add(value ?? context.at(field.key, readItemAt, field, array.items.length, cursor));
  }

  private readText(field: XmlField, text: string, context: ReadContext, draft: ObjectDraft): void {
    const value = context.lenient ? undefined : this.leaf?.fastPath!.parse(text, context.limits.digits);
    if (value !== undefined) return draft.set(field.index, value);
    const { member } = field;
    const standIn = text === "" ? textWhenEmpty(member) : undefined;
    const mayBeAbsent = member.optional || member.default !== undefined;
    const isAbsent = text === "" || (this.fields.elements.size > 0 && trim(text) === "");
    if (standIn === undefined && mayBeAbsent && isAbsent) return;
    const result = context.at(field.key, field.parse, standIn ?? text);
    draft.set(field.index, standIn === undefined ? result : withForm(result, "form", ""));
  }

  /**
   * An unknown element that followed a list stays behind it when items are appended. One that followed all the
   * known elements stays last when members are added.
   */
  private anchorTrailing(members: UnknownMember[], draft: ObjectDraft, last: XmlField): void {
    for (const member of members) {
      if (
        member.index < Infinity &&
        member.index < itemsOf(draft, this.binding.keys.indexOf(member.after!)).length - 1
      )
        continue;
      member.index = Infinity;
      if (last === this.fields.start || member.after === last.key) member.after = LAST;
    }
  }

  private finishArray(
    { member, check, hook }: XmlFields["arrays"][number],
    context: ReadContext,
    draft: ObjectDraft,
  ): void {
    const array = draft.slots[member.index] as ArrayBuilder;
    draft.set(member.index, array.finish());
    if (check === undefined && hook === undefined) return;
    draft.slots[member.index] = context.at(member.key, () => {
      check?.(array.items.length, context);
      return context.issueCount > draft.issuesBefore ? FAILED : decodeValue(hook, array.items, context);
    });
  }
}

function readItemAt(field: XmlField, context: ReadContext, index: number, cursor: Cursor): unknown {
  return field.choice === undefined
    ? context.at(index, field.read, cursor)
    : context.at(index, readOption, field, cursor);
}

/** Reads an item of a group. */
function readOption(field: XmlField, context: ReadContext, cursor: Cursor): unknown {
  const { issueCount } = context;
  const { key, index, kind } = field.member;
  const result =
    kind === "text"
      ? context.at(key, field.parse, cursor.text)
      : ((field.fastPath && cursor.takeLeaf(field.fastPath, context.limits.digits)) ??
        context.at(key, field.read, cursor));
  const item = field.choice!.fromMember(index, result, context, issueCount);
  return context.issueCount > issueCount ? item : decodeValue(field.itemHook, item, context);
}

function itemsOf(draft: ObjectDraft, index: number): unknown[] {
  return (draft.slots[index] as ArrayBuilder).items;
}

/** The value holds the attribute's text. Any prefixes that the text uses are kept beside it. */
function addWildcardAttribute(wildcard: WireMember, attribute: XmlAttribute, draft: ObjectDraft): void {
  const key = expandedName(attribute.namespace, attribute.name);
  draft.slots[wildcard.index] ??= {};
  setOwn(draft.slots[wildcard.index] as Record<string, unknown>, key, attribute.value);
  if (attribute.xmlns === undefined) return;
  const kept = keepChild(draft.kept?.children?.get(wildcard.key), key, { hints: [attribute] });
  draft.kept = keepChild(draft.kept, wildcard.key, kept);
}
