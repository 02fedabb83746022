import { quote } from "../../errors/wording.js";
import { admits } from "../../model/queries.js";
import { setOwn } from "../../model/records.js";
import { sealItems } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/context.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import { keepChild } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { trim } from "../../scalars/white-space.js";
import { XSI, expandedName } from "../../scalars/xml-names.js";
import { choiceRef } from "./dialect.js";
import type { Placed } from "./dialect.js";
import { isHint, keepAttribute, keepElement, refuseText } from "./read-extras.js";
import { Fields } from "./read-fields.js";
import type { Field } from "./read-fields.js";
import type { XmlReader } from "./read.js";
import { captureAttribute } from "./syntax/capture.js";
import type { XmlAttribute } from "./syntax/capture.js";
import type { Cursor } from "./syntax/cursor.js";

/** A key that no member has: what is kept behind it is written last. */
const END = "\0";

/** Reads the attributes and content of one object type. */
export class XmlObjectReader {
  private readonly binding: ObjectBinding;
  private readonly fields: Fields;

  constructor(
    private readonly reader: XmlReader,
    id: string,
    named: boolean,
  ) {
    this.binding = reader.dialect.binding(id, named);
    this.fields = new Fields(reader, id);
  }

  read(cursor: Cursor, context: ReadContext, kept: UnknownData | undefined): unknown {
    const { depth, issueCount } = context;
    const values: unknown[] = new Array(this.binding.keys.length);
    if (cursor.attributeCount > 0) kept = this.readAttributes(cursor, context, values, kept);

    const { offset } = cursor;
    const { digits } = context.limits;
    const textField = this.fields.text;
    let text = "";
    let last = this.fields.start;
    let unset: Set<Field> | undefined;
    for (;;) {
      let field: Field | undefined = last.next;
      const more = cursor.next(field.name, textField !== undefined);
      if (cursor.text !== "") {
        if (textField === undefined) refuseText(cursor, offset, context);
        else if (textField.choice === undefined) text += cursor.text;
        else kept = this.append((last = textField), cursor, context, values, kept);
      }
      if (!more) break;

      if (cursor.name !== field.name || cursor.namespace !== field.namespace) {
        field = this.fields.find(cursor, last);
      }
      if (
        field === undefined ||
        (!field.repeated && (values[field.index] !== undefined || unset?.has(field)))
      ) {
        const taken: Field | undefined = field;
        field = this.fields.wildcardFor(cursor, values, last);
        if (field === undefined) {
          kept = this.unexpected(taken, last, cursor, context, values, kept);
          continue;
        }
      }

      last = field;
      if (field.repeated) {
        kept = this.append(field, cursor, context, values, kept);
      } else if (
        field.fastPath !== undefined &&
        (values[field.index] = cursor.takeLeaf(field.fastPath, digits)) !== undefined
      ) {
        continue;
      } else {
        context.enter(depth, field.key);
        if ((values[field.index] = field.read(cursor, context)) === undefined)
          (unset ??= new Set()).add(field);
        context.depth = depth;
        if (context.kept !== undefined) kept = keepChild(kept, field.key, context.takeKept()!);
      }
    }

    if (textField !== undefined && textField.choice === undefined)
      kept = this.readText(textField, text, context, values, kept);
    if (kept !== undefined) this.settle(kept, values, last);
    if (this.fields.arrays.length > 0) this.checkArrays(values, issueCount, context);
    return this.binding.finish(values, kept, issueCount, context);
  }

  private readAttributes(
    cursor: Cursor,
    context: ReadContext,
    values: unknown[],
    kept: UnknownData | undefined,
  ): UnknownData | undefined {
    const { depth } = context;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const name = cursor.attributeNames[i];
      const namespace = cursor.attributeNamespaces[i];
      let field: Field | undefined = this.fields.attributeList[i];
      if (field === undefined || field.name !== name || field.namespace !== namespace) {
        field = this.fields.attributes.get(name)?.find((each) => each.namespace === namespace);
      }
      if (field !== undefined) {
        const usual = field.fastPath?.parse(cursor.attributeValues[i], context.limits.digits);
        if (usual !== undefined && values[field.index] === undefined) {
          values[field.index] = usual;
          continue;
        }
        context.enter(depth, field.key);
        if (values[field.index] !== undefined)
          context.fail("duplicate", `the attribute ${quote(name)} appears under two names`);
        values[field.index] = field.codec.read(cursor.attributeValues[i], context);
        context.depth = depth;
        if (context.kept !== undefined) kept = keepChild(kept, field.key, context.takeKept()!);
      } else if (name !== "type" || namespace !== XSI) {
        const wildcard = isHint(cursor, i)
          ? undefined
          : this.fields.attributeWildcards.find((each) => admits(each.wildcard, namespace));
        if (wildcard === undefined) kept = keepAttribute(kept, cursor, i, context, this.binding.type);
        else kept = takeAttribute(wildcard, captureAttribute(cursor, i), values, kept);
      }
    }
    return kept;
  }

  /** Reads one item of a repeated member or a group. */
  private append(
    field: Field,
    cursor: Cursor,
    context: ReadContext,
    values: unknown[],
    kept: UnknownData | undefined,
  ): UnknownData | undefined {
    const { depth } = context;
    const items = (values[field.index] ??= []) as unknown[];
    context.path[depth] = field.key;
    context.enter(depth + 1, items.length);
    const item =
      field.choice === undefined
        ? field.read(cursor, context)
        : this.readOption(field, field.choice, cursor, context);
    context.depth = depth;
    if (context.kept !== undefined) {
      kept = keepChild(
        kept,
        field.key,
        keepChild(kept?.children?.get(field.key), items.length, context.takeKept()!),
      );
    }
    items.push(item);
    return kept;
  }

  private readOption(field: Field, choice: ObjectBinding, cursor: Cursor, context: ReadContext): unknown {
    const { depth, issueCount } = context;
    const { key, index } = field.member;
    const values: unknown[] = [];
    context.enter(depth, key);
    values[index] =
      field === this.fields.text ? field.codec.read(cursor.text, context) : field.read(cursor, context);
    context.depth = depth;
    const kept = context.kept && keepChild(undefined, key, context.takeKept()!);
    const item = choice.finish(values, kept, issueCount, context);
    const hook = this.reader.definition.hooks.steps.get(choiceRef(this.binding.members[field.index]));
    return hook === undefined || context.issueCount > issueCount ? item : hook.decode(item, context);
  }

  private readText(
    field: Field,
    text: string,
    context: ReadContext,
    values: unknown[],
    kept: UnknownData | undefined,
  ): UnknownData | undefined {
    const { member } = field;
    const standIn = text === "" ? (member.whenEmpty ?? member.fixed) : undefined;
    const mayBeAbsent = member.optional || member.default !== undefined;
    const isAbsent = text === "" || (this.fields.elements.size > 0 && trim(text) === "");
    if (standIn === undefined && mayBeAbsent && isAbsent) return kept;
    const { depth } = context;
    context.enter(depth, field.key);
    const used = (values[field.index] = field.codec.read(standIn ?? text, context));
    context.depth = depth;
    if (standIn !== undefined) context.kept = { spelling: { kind: "form", text, used } };
    return context.kept === undefined ? kept : keepChild(kept, field.key, context.takeKept()!);
  }

  private unexpected(
    taken: Field | undefined,
    last: Field,
    cursor: Cursor,
    context: ReadContext,
    values: unknown[],
    kept: UnknownData | undefined,
  ): UnknownData | undefined {
    if (taken === undefined) {
      const place = {
        after: last === this.fields.start ? undefined : last.key,
        index: lastIndex(last, values),
      };
      return keepElement(kept, cursor, context, place, this.binding.type);
    }
    context.fail("duplicate", `the element ${quote(cursor.name)} may appear once, and appears again`, [
      taken.key,
    ]);
    cursor.skip();
    return kept;
  }

  /** An unknown element after the last of something stays after the last, whatever is added later. */
  private settle(kept: UnknownData, values: unknown[], last: Field): void {
    const { keys } = this.binding;
    for (const [key, child] of kept.children ?? []) {
      const value = values[keys.indexOf(key as string)];
      if (child.items === undefined && Array.isArray(value)) sealItems(child, value);
    }
    for (const member of kept.members ?? []) {
      const value = member.after === undefined ? undefined : values[keys.indexOf(member.after)];
      if (member.index !== Infinity && member.index < (value as unknown[]).length - 1) continue;
      member.index = Infinity;
      if (last === this.fields.start || member.after === last.key) member.after = END;
    }
  }

  private checkArrays(values: unknown[], issuesBefore: number, context: ReadContext): void {
    const { depth } = context;
    for (const { member, check, hook } of this.fields.arrays) {
      const items = values[member.index] as unknown[] | undefined;
      if (items === undefined) continue;
      context.enter(depth, member.key);
      check?.(items.length, context);
      if (hook !== undefined)
        values[member.index] = context.issueCount > issuesBefore ? FAILED : hook.decode(items, context);
    }
    context.depth = depth;
  }
}

function lastIndex(field: Field, values: unknown[]): number {
  return field.repeated ? (values[field.index] as unknown[]).length - 1 : Infinity;
}

/** The value holds the text of a wildcard's attribute. The prefixes that the text uses are kept beside it. */
function takeAttribute(
  wildcard: Placed,
  attribute: XmlAttribute,
  values: unknown[],
  kept: UnknownData | undefined,
): UnknownData | undefined {
  const key = expandedName(attribute.namespace, attribute.name);
  setOwn((values[wildcard.index] ??= {}) as Record<string, unknown>, key, attribute.value);
  if (attribute.xmlns === undefined) return kept;
  return keepChild(
    kept,
    wildcard.key,
    keepChild(kept?.children?.get(wildcard.key), key, { hints: [attribute] }),
  );
}
