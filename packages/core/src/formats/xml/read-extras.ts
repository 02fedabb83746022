// The parts of an element that no member takes.
import { reportUnknown } from "../../binding/shape.js";
import type { Kept } from "../../keeping/kept.js";
import type { ObjectType } from "../../model/model.js";
import { SERIALIZATION } from "../../model/wire-names.js";
import type { QName } from "../../model/wire-names.js";
import type { Reading } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import { trim } from "../../scalars/white-space.js";
import type { Cursor } from "../../xml-syntax/cursor.js";
import { captureAttribute, captureUnknown } from "../../xml-syntax/element.js";
import { XSI, splitPrefix } from "../../xml-syntax/names.js";

const HINTS = ["schemaLocation", "noNamespaceSchemaLocation", "nil", "type"];

export function isHint(cursor: Cursor, index: number): boolean {
  return cursor.attributeNamespaces[index] === XSI && HINTS.includes(cursor.attributeNames[index]);
}

export function keepAttribute(
  kept: Kept | undefined,
  cursor: Cursor,
  index: number,
  reading: Reading,
  type?: ObjectType,
): Kept {
  kept ??= {};
  const attribute = captureAttribute(cursor, index);
  if (isHint(cursor, index)) {
    (kept.hints ??= []).push(attribute);
    return kept;
  }
  if (attribute.namespace === SERIALIZATION && (attribute.name === "Id" || attribute.name === "Ref")) {
    reading.fail(
      "unsupported",
      `object references (z:${attribute.name}) are not supported; write without IsReference`,
    );
  } else {
    reportUnknown(attribute.name, "attribute", reading, type);
  }
  (kept.attributes ??= []).push(attribute);
  return kept;
}

/** Takes the element just started, which followed item `index` of the member `after`. */
export function keepElement(
  kept: Kept | undefined,
  cursor: Cursor,
  reading: Reading,
  place: { after: string | undefined; index: number },
  type?: ObjectType,
): Kept {
  const { name } = cursor;
  reportUnknown(name, "element", reading, type, cursor.namespace);
  ((kept ??= {}).members ??= []).push({ name, ...place, element: captureUnknown(cursor) });
  return kept;
}

/** `offset` is that of the element that holds the text. */
export function refuseText(cursor: Cursor, offset: number, reading: Reading): void {
  const own = cursor.offset;
  cursor.offset = offset;
  reading.fail("invalid", `expected only elements, got the text ${quote(trim(cursor.text))}`);
  cursor.offset = own;
}

export interface NamedType extends QName {
  /** As the document spells it. */
  uri: string;
  text: string;
}

/** The element's `xsi:type`, if it has one. */
export function typeAttribute(cursor: Cursor, reading: Reading): NamedType | undefined {
  const index = cursor.findAttribute(XSI, "type");
  if (index < 0) return undefined;
  const text = trim(cursor.attributeValues[index]);
  const { prefix, name } = splitPrefix(text);
  const binding = cursor.binding(prefix);
  if (binding !== undefined && name !== "") return { name, text, ...binding };
  reading.fail("invalid", `expected a type whose prefix is declared, got xsi:type=${quote(text)}`);
  return undefined;
}

export function isNil(cursor: Cursor, reading: Reading): boolean {
  const index = cursor.findAttribute(XSI, "nil");
  if (index < 0) return false;
  const text = trim(cursor.attributeValues[index]);
  if (text === "true" || text === "1") return true;
  if (text !== "false" && text !== "0")
    reading.fail("invalid", `expected true or false, got xsi:nil=${quote(text)}`);
  return false;
}
