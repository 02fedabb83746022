import { ParseError, untypedOptions, walkXml } from "@leeway/core/internal";

const XML_SIGNATURE = "http://www.w3.org/2000/09/xmldsig#";

/** Whether an XML document holds the `Signature` element of XML Signature. */
export function holdsSignature(text: string): boolean {
  if (!text.includes(XML_SIGNATURE)) return false;
  try {
    return walkXml(text, untypedOptions(Infinity), (cursor) => {
      let found = false;
      for (let started = true; cursor.depth > 0; started = cursor.next(false))
        found ||= started && cursor.name === "Signature" && cursor.namespace === XML_SIGNATURE;
      return found;
    });
  } catch (error) {
    // Only a lenient reader takes this document. It names the signature's namespace, which is reason enough to warn.
    if (error instanceof ParseError) return true;
    throw error;
  }
}
