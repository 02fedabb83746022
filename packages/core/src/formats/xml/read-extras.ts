// Reads the parts of an element that no member takes: unknown attributes and elements, xsi:type and xsi:nil.
import { quote } from "../../errors/wording.js";
import type { ObjectType } from "../../model/model.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { reportUnknownMember } from "../../runtime/unknown/report.js";
import { keepMember } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { trim } from "../../scalars/white-space.js";
import { XSI, splitPrefix } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import { SERIALIZATION } from "./scalar-names.js";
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
    kept.hints ??= [];
    kept.hints.push(attribute);
    return kept;
  }
  if (attribute.namespace === SERIALIZATION && (attribute.name === "Id" || attribute.name === "Ref")) {
    context.fail(
      "unsupported",
      `object references (z:${attribute.name}) are not supported; the sender must turn off IsReference and PreserveObjectReferences`,
    );
  } else {
    reportUnknownMember(attribute.name, "attribute", context, type);
  }
  kept.attributes ??= [];
  kept.attributes.push(attribute);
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
  reportUnknownMember(name, "element", context, type, cursor.namespace);
  return keepMember(kept, { name, ...place, element: captureUnknown(cursor), format: context.format });
}

/** `offset` is that of the element that holds the text. */
export function refuseText(cursor: Cursor, offset: number, context: ReadContext): void {
  const own = cursor.offset;
  cursor.offset = offset;
  context.fail("invalid", `expected only elements, got the text ${quote(trim(cursor.text))}`);
  cursor.offset = own;
}

export interface XsiType extends QName {
  /** The namespace as the document spells it. */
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
  if (binding !== undefined && name !== "")
    return { name, text, uri: binding.uri, namespace: binding.namespace };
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

/** Reports the child just started, and moves past the end of its parent. */
export function refuseChild(cursor: Cursor, context: ReadContext, expected: string): typeof FAILED {
  context.fail("invalid", `expected ${expected}, got the element ${quote(cursor.name)}`);
  cursor.skip();
  cursor.skip();
  return FAILED;
}
