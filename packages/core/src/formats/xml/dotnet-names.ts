// .NET's XML names are those of XML 1.0's fourth edition, which allows fewer characters than the fifth.
import { LETTER, NAME_CHAR } from "xmlchars/xml/1.0/ed4.js";
import { escapeNameCharacter } from "../../scalars/xml-names.js";

const NOT_ALLOWED = new RegExp(`^[^${LETTER}_]|[^${NAME_CHAR}]|:`, "gu");
const ESCAPE = /_[xX]([\da-fA-F]{4}|[\da-fA-F]{8})_/g;
const STARTS_ESCAPE = new RegExp(`(?=${ESCAPE.source})_`, "g");

/** As XmlSerializer does it, with XmlConvert.EncodeLocalName. An underscore that would start an escape is escaped too. */
export function escapeLikeXmlSerializer(name: string): string {
  return name.replace(STARTS_ESCAPE, escapeNameCharacter).replace(NOT_ALLOWED, escapeNameCharacter);
}

/** DataContractSerializer takes a valid name to be in its XML form already. */
export function escapeLikeDataContract(name: string): string {
  return name.search(NOT_ALLOWED) < 0 ? name : escapeLikeXmlSerializer(name);
}

/** As XmlConvert.DecodeName does it. */
export function unescapeName(name: string): string {
  return name.replace(ESCAPE, (escape, hex) =>
    parseInt(hex, 16) <= 0x10ffff ? String.fromCodePoint(parseInt(hex, 16)) : escape,
  );
}
