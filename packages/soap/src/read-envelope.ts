// The envelope is read up to the first element of its body. A contract then reads that element in place, in the one
// pass over the whole text.
import { ContractError } from "@leeway/core";
import type { Contract, ReadOptions, ReadResult, XmlElement } from "@leeway/core";
import {
  ParseError,
  captureUnknown,
  describeName,
  locatorFor,
  quote,
  readEmbedded,
  resolveLimits,
  toContractError,
  untypedOptions,
  withTokenizer,
} from "@leeway/core/internal";
import type { Cursor, QName } from "@leeway/core/internal";
import { VERSIONS } from "./versions.js";
import type { SoapVersion } from "./versions.js";

export type MessageOptions = Pick<ReadOptions, "strict" | "lenient" | "limits">;

export interface Envelope {
  text: string;
  version: SoapVersion;
  headers: XmlElement[];
  /** The first element of the body, and where it starts. */
  first: (QName & { offset: number }) | undefined;
}

function walk<T>(text: string, { limits, lenient }: MessageOptions, use: (cursor: Cursor) => T): T {
  const options = untypedOptions(resolveLimits(limits).depth);
  try {
    return withTokenizer(text, lenient ? { ...options, controlCharacters: "all" } : options, use);
  } catch (thrown) {
    throw toContractError(thrown, locatorFor(text));
  }
}

/** The name of a document's root. Returns `undefined` for text that does not begin as XML. */
export function rootNameOf(text: string): QName | undefined {
  try {
    return walk(text, { lenient: true }, ({ name, namespace }) => ({ name, namespace }));
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

export function versionOf(root: QName | undefined): SoapVersion | undefined {
  return Object.values(VERSIONS).find(
    ({ namespace }) => root?.name === "Envelope" && root.namespace === namespace,
  );
}

/** Moves to the next child of an element that may hold no text. */
function nextChild(cursor: Cursor): boolean {
  const more = cursor.next(false);
  if (cursor.text === "") return more;
  throw new ParseError(
    "invalid",
    `expected only elements, got the text ${quote(cursor.text.trim())}`,
    cursor.offset,
  );
}

function captureChildren(cursor: Cursor): XmlElement[] {
  const elements = [];
  while (nextChild(cursor)) elements.push(captureUnknown(cursor));
  return elements;
}

/** Passes what follows the body. SOAP 1.1 allows elements of other namespaces there. */
function finish(cursor: Cursor, version: SoapVersion): void {
  while (nextChild(cursor)) {
    if (cursor.uri === version.namespace || version.name === "1.2")
      throw new ParseError(
        "invalid",
        `the element ${quote(cursor.name)} cannot follow the Body`,
        cursor.offset,
      );
    cursor.skip();
  }
}

/** Throws a `ContractError`. */
export function openEnvelope(text: string, options: MessageOptions): Envelope {
  return walk(text, options, (cursor) => {
    const got = (): string => describeName(cursor.name, cursor.namespace);
    const version = versionOf(cursor);
    if (version === undefined)
      throw new ParseError("wrong-root", `expected a SOAP envelope, got ${got()}`, cursor.offset);
    let more = nextChild(cursor);
    const isAt = (name: string): boolean =>
      more && cursor.name === name && cursor.namespace === version.namespace;
    let headers: XmlElement[] = [];
    if (isAt("Header")) {
      headers = captureChildren(cursor);
      more = nextChild(cursor);
    }
    if (!isAt("Body"))
      throw new ParseError(
        "missing",
        more ? `expected the Body, got ${got()}` : "the envelope has no Body",
        cursor.offset,
      );
    if (nextChild(cursor)) {
      const { name, namespace, offset } = cursor;
      return { text, version, headers, first: { name, namespace, offset } };
    }
    finish(cursor, version);
    return { text, version, headers, first: undefined };
  });
}

export function holdsFault({ first, version }: Envelope): boolean {
  return first?.name === "Fault" && first.namespace === version.namespace;
}

/** The elements of the body as they are. Throws a `ContractError`. */
export function captureBody({ text, version, first }: Envelope, options: MessageOptions): XmlElement[] {
  if (first === undefined) return [];
  return walk(text, options, (cursor) => {
    while (cursor.offset !== first.offset) cursor.next(false);
    const elements = [captureUnknown(cursor), ...captureChildren(cursor)];
    finish(cursor, version);
    return elements;
  });
}

/** Reads the first element of a body that is not empty, and gives the others as they are. Throws a `ContractError`. */
export function readFirst(
  { text, version, first }: Envelope,
  contract: Contract,
  options: MessageOptions,
): ReadResult<unknown> & { others: XmlElement[] } {
  let others: XmlElement[] = [];
  const after = (cursor: Cursor): void => {
    others = captureChildren(cursor);
    finish(cursor, version);
  };
  return { ...readEmbedded(contract, text, { offset: first!.offset, after }, options), others };
}
