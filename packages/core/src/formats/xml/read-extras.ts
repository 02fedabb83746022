// The parts of an element that no member takes.
import { quote } from "../../errors/wording.js";
import type { ObjectType } from "../../model/model.js";
import type { ReadContext } from "../../runtime/context.js";
import { reportUnknown } from "../../runtime/object-binding.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { trim } from "../../scalars/white-space.js";
import { XSI, splitPrefix } from "../../scalars/xml-names.js";
import { SERIALIZATION } from "../dotnet/names.js";
import type { QName } from "../dotnet/names.js";
import { captureAttribute, captureUnknown } from "./syntax/capture.js";
import type { Cursor } from "./syntax/cursor.js";

const HINTS = ["schemaLocation", "noNamespaceSchemaLocation", "nil", "type"];

export function isHint(cursor: Cursor, index: number): boolean {
  return cursor.attributeNamespaces[index] === XSI && HINTS.includes(cursor.attributeNames[index]);
}

export function keepAttribute(
  kept: UnknownData | undefined,
  cursor: Cursor,
  index: number,
  context: ReadContext,
  type?: ObjectType,
): UnknownData {
  kept ??= {};
  const attribute = captureAttribute(cursor, index);
  if (isHint(cursor, index)) {
    (kept.hints ??= []).push(attribute);
    return kept;
  }
  if (attribute.namespace === SERIALIZATION && (attribute.name === "Id" || attribute.name === "Ref")) {
    context.fail(
      "unsupported",
      `object references (z:${attribute.name}) are not supported; write without IsReference`,
    );
  } else {
    reportUnknown(attribute.name, "attribute", context, type);
  }
  (kept.attributes ??= []).push(attribute);
  return kept;
}

/** Takes the element just started, which followed item `index` of the member `after`. */
export function keepElement(
  kept: UnknownData | undefined,
  cursor: Cursor,
  context: ReadContext,
  place: { after: string | undefined; index: number },
  type?: ObjectType,
): UnknownData {
  const { name } = cursor;
  reportUnknown(name, "element", context, type, cursor.namespace);
  ((kept ??= {}).members ??= []).push({ name, ...place, element: captureUnknown(cursor) });
  return kept;
}

/** `offset` is that of the element that holds the text. */
export function refuseText(cursor: Cursor, offset: number, context: ReadContext): void {
  const own = cursor.offset;
  cursor.offset = offset;
  context.fail("invalid", `expected only elements, got the text ${quote(trim(cursor.text))}`);
  cursor.offset = own;
}

export interface XsiType extends QName {
  /** As the document spells it. */
  uri: string;
  text: string;
}

/** The element's `xsi:type`, if it has one. */
export function typeAttribute(cursor: Cursor, context: ReadContext): XsiType | undefined {
  const index = cursor.findAttribute(XSI, "type");
  if (index < 0) return undefined;
  const text = trim(cursor.attributeValues[index]);
  const { prefix, name } = splitPrefix(text);
  const binding = cursor.binding(prefix);
  if (binding !== undefined && name !== "") return { name, text, ...binding };
  context.fail("invalid", `expected a type whose prefix is declared, got xsi:type=${quote(text)}`);
  return undefined;
}

export function isNil(cursor: Cursor, context: ReadContext): boolean {
  const index = cursor.findAttribute(XSI, "nil");
  if (index < 0) return false;
  const text = trim(cursor.attributeValues[index]);
  if (text === "true" || text === "1") return true;
  if (text !== "false" && text !== "0")
    context.fail("invalid", `expected true or false, got xsi:nil=${quote(text)}`);
  return false;
}
