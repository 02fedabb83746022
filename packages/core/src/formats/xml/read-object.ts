import { sealItems } from "../../binding/arrays.js";
import type { Shape } from "../../binding/shape.js";
import { keepChild } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import { setOwn } from "../../model/plain.js";
import { admits } from "../../model/queries.js";
import { FAILED } from "../../report/session.js";
import type { Reading } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import { trim } from "../../scalars/white-space.js";
import type { Cursor } from "../../xml-syntax/cursor.js";
import { captureAttribute } from "../../xml-syntax/element.js";
import type { XmlAttribute } from "../../xml-syntax/element.js";
import { XSI, expandedName } from "../../xml-syntax/names.js";
import { choiceRef } from "./dialect.js";
import type { Placed } from "./dialect.js";
import { Fields } from "./read-fields.js";
import type { Field } from "./read-fields.js";
import { isHint, keepAttribute, keepElement, refuseText } from "./read-extras.js";
import type { XmlReader } from "./read.js";

/** A key that no member has: what is kept behind it is written last. */
const END = "\0";

/** Reads the attributes and content of one object type. */
export class ObjectReader {
  private readonly shape: Shape;
  private readonly fields: Fields;

  constructor(
    private readonly reader: XmlReader,
    id: string,
    named: boolean,
  ) {
    this.shape = reader.dialect.shape(id, named);
    this.fields = new Fields(reader, id);
  }

  read(cursor: Cursor, reading: Reading, kept: Kept | undefined): unknown {
    const { depth, issueCount } = reading;
    const values: unknown[] = new Array(this.shape.keys.length);
    if (cursor.attributeCount > 0) kept = this.readAttributes(cursor, reading, values, kept);

    const { offset } = cursor;
    const { digits } = reading.limits;
    const textField = this.fields.text;
    let text = "";
    let last = this.fields.start;
    let unset: Set<Field> | undefined;
    for (;;) {
      let field: Field | undefined = last.next;
      const more = cursor.next(field.name, textField !== undefined);
      if (cursor.text !== "") {
        if (textField === undefined) refuseText(cursor, offset, reading);
        else if (textField.choice === undefined) text += cursor.text;
        else kept = this.append((last = textField), cursor, reading, values, kept);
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
          kept = this.unexpected(taken, last, cursor, reading, values, kept);
          continue;
        }
      }

      last = field;
      if (field.repeated) {
        kept = this.append(field, cursor, reading, values, kept);
      } else if (
        field.shortcut !== undefined &&
        (values[field.index] = cursor.takeLeaf(field.shortcut, digits)) !== undefined
      ) {
        continue;
      } else {
        reading.enter(depth, field.key);
        if ((values[field.index] = field.read(cursor, reading)) === undefined)
          (unset ??= new Set()).add(field);
        reading.depth = depth;
        if (reading.kept !== undefined) kept = keepChild(kept, field.key, reading.takeKept()!);
      }
    }

    if (textField !== undefined && textField.choice === undefined)
      kept = this.readText(textField, text, reading, values, kept);
    if (kept !== undefined) this.settle(kept, values, last);
    if (this.fields.arrays.length > 0) this.checkArrays(values, issueCount, reading);
    return this.shape.finish(values, kept, issueCount, reading);
  }

  private readAttributes(
    cursor: Cursor,
    reading: Reading,
    values: unknown[],
    kept: Kept | undefined,
  ): Kept | undefined {
    const { depth } = reading;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const name = cursor.attributeNames[i];
      const namespace = cursor.attributeNamespaces[i];
      let field: Field | undefined = this.fields.attributeList[i];
      if (field === undefined || field.name !== name || field.namespace !== namespace) {
        field = this.fields.attributes.get(name)?.find((each) => each.namespace === namespace);
      }
      if (field !== undefined) {
        const usual = field.shortcut?.parse(cursor.attributeValues[i], reading.limits.digits);
        if (usual !== undefined && values[field.index] === undefined) {
          values[field.index] = usual;
          continue;
        }
        reading.enter(depth, field.key);
        if (values[field.index] !== undefined)
          reading.fail("duplicate", `the attribute ${quote(name)} appears under two names`);
        values[field.index] = field.codec.read(cursor.attributeValues[i], reading);
        reading.depth = depth;
        if (reading.kept !== undefined) kept = keepChild(kept, field.key, reading.takeKept()!);
      } else if (name !== "type" || namespace !== XSI) {
        const wildcard = isHint(cursor, i)
          ? undefined
          : this.fields.attributeWildcards.find((each) => admits(each.wildcard, namespace));
        if (wildcard === undefined) kept = keepAttribute(kept, cursor, i, reading, this.shape.type);
        else kept = takeAttribute(wildcard, captureAttribute(cursor, i), values, kept);
      }
    }
    return kept;
  }

  /** Reads one item of a repeated member or a group. */
  private append(
    field: Field,
    cursor: Cursor,
    reading: Reading,
    values: unknown[],
    kept: Kept | undefined,
  ): Kept | undefined {
    const { depth } = reading;
    const items = (values[field.index] ??= []) as unknown[];
    reading.path[depth] = field.key;
    reading.enter(depth + 1, items.length);
    const item =
      field.choice === undefined
        ? field.read(cursor, reading)
        : this.readOption(field, field.choice, cursor, reading);
    reading.depth = depth;
    if (reading.kept !== undefined) {
      kept = keepChild(
        kept,
        field.key,
        keepChild(kept?.children?.get(field.key), items.length, reading.takeKept()!),
      );
    }
    items.push(item);
    return kept;
  }

  private readOption(field: Field, choice: Shape, cursor: Cursor, reading: Reading): unknown {
    const { depth, issueCount } = reading;
    const { key, index } = field.member;
    const values: unknown[] = [];
    reading.enter(depth, key);
    values[index] =
      field === this.fields.text ? field.codec.read(cursor.text, reading) : field.read(cursor, reading);
    reading.depth = depth;
    const kept = reading.kept && keepChild(undefined, key, reading.takeKept()!);
    const item = choice.finish(values, kept, issueCount, reading);
    const hook = this.reader.definition.hooks.steps.get(choiceRef(this.shape.members[field.index]));
    return hook === undefined || reading.issueCount > issueCount ? item : hook.decode(item, reading);
  }

  private readText(
    field: Field,
    text: string,
    reading: Reading,
    values: unknown[],
    kept: Kept | undefined,
  ): Kept | undefined {
    const { member } = field;
    const standIn = text === "" ? (member.whenEmpty ?? member.fixed) : undefined;
    const mayBeAbsent = member.optional || member.default !== undefined;
    const isAbsent = text === "" || (this.fields.elements.size > 0 && trim(text) === "");
    if (standIn === undefined && mayBeAbsent && isAbsent) return kept;
    const { depth } = reading;
    reading.enter(depth, field.key);
    const used = (values[field.index] = field.codec.read(standIn ?? text, reading));
    reading.depth = depth;
    if (standIn !== undefined) reading.kept = { spelling: { kind: "form", text, used } };
    return reading.kept === undefined ? kept : keepChild(kept, field.key, reading.takeKept()!);
  }

  private unexpected(
    taken: Field | undefined,
    last: Field,
    cursor: Cursor,
    reading: Reading,
    values: unknown[],
    kept: Kept | undefined,
  ): Kept | undefined {
    if (taken === undefined) {
      const place = {
        after: last === this.fields.start ? undefined : last.key,
        index: lastIndex(last, values),
      };
      return keepElement(kept, cursor, reading, place, this.shape.type);
    }
    reading.fail("duplicate", `the element ${quote(cursor.name)} may appear once, and appears again`, [
      taken.key,
    ]);
    cursor.skip();
    return kept;
  }

  /** An unknown element after the last of something stays after the last, whatever is added later. */
  private settle(kept: Kept, values: unknown[], last: Field): void {
    const { keys } = this.shape;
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

  private checkArrays(values: unknown[], issuesBefore: number, reading: Reading): void {
    const { depth } = reading;
    for (const { member, check, hook } of this.fields.arrays) {
      const items = values[member.index] as unknown[] | undefined;
      if (items === undefined) continue;
      reading.enter(depth, member.key);
      check?.(items.length, reading);
      if (hook !== undefined)
        values[member.index] = reading.issueCount > issuesBefore ? FAILED : hook.decode(items, reading);
    }
    reading.depth = depth;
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
  kept: Kept | undefined,
): Kept | undefined {
  const key = expandedName(attribute.namespace, attribute.name);
  setOwn((values[wildcard.index] ??= {}) as Record<string, unknown>, key, attribute.value);
  if (attribute.xmlns === undefined) return kept;
  return keepChild(
    kept,
    wildcard.key,
    keepChild(kept?.children?.get(wildcard.key), key, { hints: [attribute] }),
  );
}
