import { ContractError } from "@leeway/core";
import type { Contract, XmlElement } from "@leeway/core";
import {
  DEFAULT_LIMITS,
  describe,
  escapeXml,
  getOwn,
  isXmlText,
  locatorFor,
  quote,
  quoteAll,
  toContractError,
  toDocument,
  untypedOptions,
  walkXml,
} from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import type { Message } from "./description.js";
import { inPart } from "./parts.js";
import type { PartPath } from "./parts.js";
import type { MessageOptions } from "./read-envelope.js";
import type { SoapVersion } from "./versions.js";

/** An element, or its XML. */
export type RawHeader = XmlElement | string;

/** A value with the contract that writes it. */
export interface Part {
  path: PartPath;
  contract: Contract;
  value: unknown;
}

/** Text for an element or an attribute. A character that XML cannot hold is replaced. */
export function escapeText(text: string): string {
  return escapeXml(
    isXmlText(text) ? text : [...text].map((char) => (isXmlText(char) ? char : "\ufffd")).join(""),
  );
}

/**
 * The envelope's own prefix is `s`. It declares no default namespace, so each part keeps the meaning that it has
 * alone.
 */
export function writeEnvelope({ namespace }: SoapVersion, headers: string[], body: string[]): string {
  const header = headers.length === 0 ? "" : `<s:Header>${headers.join("")}</s:Header>`;
  return `<?xml version="1.0" encoding="utf-8"?><s:Envelope xmlns:s="${namespace}">${header}<s:Body>${body.join("")}</s:Body></s:Envelope>`;
}

/** Throws a `ContractError` for a value that the contract does not allow. */
export function writePart({ path, contract, value }: Part, { lenient, limits }: MessageOptions): string {
  const text = inPart(path, () =>
    contract.write(value, { format: "xml", indent: 0, keepLayout: false, lenient, limits }),
  );
  return text.startsWith("<?xml ") ? text.slice(text.indexOf("?>") + 2) : text;
}

function refuse(path: PartPath, message: string): never {
  throw new ContractError([{ code: "invalid", path, message }]);
}

function checkKeys(given: unknown, contracts: object, path: PartPath, what: string): Record<string, unknown> {
  if (typeof given !== "object" || given === null)
    refuse(path, `Expected an object of ${what}s, got ${describe(given)}`);
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || Object.hasOwn(contracts, key)) continue;
    const known = quoteAll(Object.keys(contracts)) || "none";
    refuse([...path, key], `The message has no ${what} ${quote(key)}; it has ${known}`);
  }
  return given as Record<string, unknown>;
}

export function bodyParts({ body, parts }: Message, value: unknown): Part[] {
  if (body !== undefined) return [{ path: [], contract: body, value }];
  const given = checkKeys(value ?? {}, parts ?? {}, [], "part");
  return Object.entries(parts ?? {}).map(([key, contract]) => ({
    path: [key],
    contract,
    value: getOwn(given, key),
  }));
}

export function headerParts({ headers = {} }: Message, values: unknown = {}): Part[] {
  const given = checkKeys(values, headers, ["headers"], "header");
  return Object.entries(headers)
    .map(([key, contract]) => ({ path: ["headers", key], contract, value: getOwn(given, key) }))
    .filter(({ value }) => value !== undefined);
}

/** Text must be one well-formed element, and is written as it is, so that a signature in it stays valid. */
export function writeRaw(element: RawHeader, path: PartPath): QName & { text: string } {
  return inPart(path, () => {
    if (typeof element !== "string") return { ...element, text: toDocument(element, {}) };
    try {
      return walkXml(element, untypedOptions(DEFAULT_LIMITS.depth), (cursor) => {
        const { name, namespace, offset } = cursor;
        cursor.skip();
        return { name, namespace, text: element.slice(offset) };
      });
    } catch (thrown) {
      throw toContractError(thrown, locatorFor(element));
    }
  });
}
