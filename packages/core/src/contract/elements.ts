// Lets a contract read and write the raw elements that another contract's wildcard holds.
import { resolveLimits } from "../errors/limits.js";
import { toContractError } from "../errors/parse-error.js";
import { captureUnknown } from "../formats/xml/syntax/capture.js";
import { printElement } from "../formats/xml/syntax/print.js";
import { untypedOptions, walkXml } from "../formats/xml/syntax/walk.js";
import { WriteContext } from "../runtime/write-context.js";
import type { XmlElement } from "../runtime/xml-element.js";
import type { ReadOptions, WriteOptions } from "./contract.js";

/** The text of a document that has this element as its root. Throws a `ContractError`. */
export function toDocument(element: XmlElement, { limits }: ReadOptions): string {
  const context = new WriteContext({ limits: resolveLimits(limits), format: "", lenient: true });
  try {
    const text = printElement(element, "", context);
    if (context.issueCount > 0) throw context.error();
    return text;
  } catch (thrown) {
    throw toContractError(thrown);
  }
}

/** The root of a document that a writer has made. */
export function rootElementOf(text: string, { limits }: WriteOptions): XmlElement {
  return walkXml(
    text,
    { ...untypedOptions(resolveLimits(limits).depth), controlCharacters: "references" },
    captureUnknown,
  );
}
