import {
  ADDRESSING,
  DEFAULT_LIMITS,
  ParseError,
  SOAP_11,
  SOAP_12,
  XSI,
  splitPrefix,
  untypedOptions,
  withTokenizer,
} from "@leeway/core/internal";
import type { Cursor, QName } from "@leeway/core/internal";

/** An element of an envelope, without its values. */
export interface Outline extends QName {
  prefix: string;
  attributes: QName[];
  children: Outline[];
  /** A header block, a part of the body or an entry of a fault's detail. Its content is not outlined. */
  isPayload: boolean;
  hasText?: boolean;
  /** Its text is a fault's code with a declared prefix. */
  holdsName?: boolean;
}

const ENVELOPES = [SOAP_11, SOAP_12];
const PROTOCOLS: string[] = [...ENVELOPES, ...Object.values(ADDRESSING)];

function isPayload({ name, namespace }: QName, parent: Outline): boolean {
  const isOwn = ENVELOPES.includes(parent.namespace);
  if (isOwn && parent.name === "Header") return !Object.values<string>(ADDRESSING).includes(namespace);
  if (isOwn && parent.name === "Body") return name !== "Fault" || namespace !== parent.namespace;
  if (/^[dD]etail$/.test(parent.name)) return true;
  return namespace !== "" && !PROTOCOLS.includes(namespace);
}

function start(cursor: Cursor, parent?: Outline): Outline {
  const { name, namespace, prefix, attributeNames, attributeNamespaces } = cursor;
  const attributes = attributeNames
    .slice(0, cursor.attributeCount)
    .map((each, i) => ({ name: each, namespace: attributeNamespaces[i] }))
    .filter((each) => each.namespace !== XSI);
  return {
    name,
    namespace,
    prefix,
    attributes,
    children: [],
    isPayload: parent !== undefined && isPayload(cursor, parent),
  };
}

function fill(outline: Outline, cursor: Cursor): void {
  if (outline.isPayload) return cursor.skip();
  for (;;) {
    const more = cursor.next(false);
    outline.hasText ||= cursor.text !== "";
    if (!more) break;
    const child = start(cursor, outline);
    outline.children.push(child);
    fill(child, cursor);
  }
  if (outline.name !== "faultcode" && outline.name !== "Value") return;
  const prefix = /^[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*$/.test(cursor.text)
    ? splitPrefix(cursor.text).prefix
    : undefined;
  outline.holdsName = prefix !== undefined && cursor.resolve(prefix) !== undefined;
}

/** Outlines a SOAP envelope, as far as the text is well-formed. Returns `undefined` for any other document. */
export function outlineEnvelope(
  text: string,
  depth = DEFAULT_LIMITS.depth,
): { envelope: Outline; isWhole: boolean } | undefined {
  let envelope: Outline | undefined;
  try {
    withTokenizer(text, { ...untypedOptions(depth), controlCharacters: "all" }, (cursor) => {
      if (cursor.name !== "Envelope" || !ENVELOPES.includes(cursor.namespace)) return;
      envelope = start(cursor);
      fill(envelope, cursor);
    });
  } catch (thrown) {
    // The reader finds the same error, and reports it with its position.
    if (thrown instanceof ParseError) return envelope && { envelope, isWhole: false };
    throw thrown;
  }
  return envelope && { envelope, isWhole: true };
}

export function bodyOf(envelope: Outline): Outline | undefined {
  return envelope.children.find(({ name, namespace }) => name === "Body" && namespace === envelope.namespace);
}
