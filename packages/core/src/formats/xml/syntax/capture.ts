import { setOwn } from "../../../model/records.js";
import type { XmlAttribute, XmlElement } from "../../../runtime/xml-element.js";
import { XSI } from "../../../scalars/xml-names.js";
import type { Cursor } from "./cursor.js";

const LONGEST_PREFIX = 64;

/** The attributes of Office's markup compatibility, and of XML signatures, whose values are bare prefixes. */
const PREFIX_LISTS = ["Ignorable", "MustUnderstand", "Requires", "PrefixList"];

/** Takes the element just started, to its end. */
export function captureElement(cursor: Cursor): XmlElement {
  return captureWhole(cursor, false);
}

/** The same, for an unknown element. Its text may be a QName without a prefix, so the default namespace is kept too. */
export function captureUnknown(cursor: Cursor): XmlElement {
  return captureWhole(cursor, true);
}

/** A captured element is written with its own declarations, so they are not the document's. */
function captureWhole(cursor: Cursor, withDefault: boolean): XmlElement {
  cursor.forgetOwnDeclarations();
  cursor.isCapturing = true;
  const element = capture(cursor, withDefault);
  cursor.isCapturing = false;
  return element;
}

function capture(cursor: Cursor, withDefault: boolean): XmlElement {
  const { name, prefix } = cursor;
  const element: XmlElement = { name, namespace: cursor.resolve(prefix)!, attributes: [], children: [] };
  if (prefix !== "") element.prefix = prefix;
  if (prefix !== "" && withDefault) element.xmlns = { "": cursor.resolve("")! };
  for (let i = 0; i < cursor.attributeCount; i++) element.attributes.push(captureAttribute(cursor, i));
  for (let more = true; more;) {
    more = cursor.next(true);
    if (cursor.text !== "") {
      element.children.push(cursor.text);
      notePrefixes(element, cursor.text, cursor);
    }
    if (more) element.children.push(capture(cursor, withDefault));
  }
  return element;
}

export function captureAttribute(cursor: Cursor, index: number): XmlAttribute {
  const name = cursor.attributeNames[index];
  const prefix = cursor.attributePrefixes[index];
  const value = cursor.attributeValues[index];
  const attribute: XmlAttribute =
    prefix === ""
      ? { name, namespace: "", value }
      : { name, namespace: cursor.resolve(prefix)!, prefix, value };
  if (name === "type" && attribute.namespace === XSI && !value.includes(":")) {
    attribute.xmlns = { "": cursor.resolve("")! };
  }
  notePrefixes(attribute, PREFIX_LISTS.includes(name) ? value.replace(/\S+/g, "$&:") : value, cursor);
  return attribute;
}

/** Without a type, any `p:` may begin a qualified name, so the declaration of `p` has to travel along. */
function notePrefixes(owner: XmlElement | XmlAttribute, text: string, cursor: Cursor): void {
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let start = colon;
    while (start > 0 && colon - start < LONGEST_PREFIX && /[\w.\-\u00b7-\uffff]/.test(text[start - 1]))
      start--;
    const prefix = text.slice(start, colon);
    const uri = prefix === "" || prefix === "xml" ? undefined : cursor.resolve(prefix);
    if (uri === undefined) continue;
    owner.xmlns ??= {};
    setOwn(owner.xmlns, prefix, uri);
  }
}
