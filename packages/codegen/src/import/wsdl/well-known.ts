// The parts of public schemas that services refer to and do not supply.
import { SOAP_11, SOAP_12, XSD } from "@leeway/core/internal";

export const SOAP_ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";

/** SOAP 1.1, section 5.2.1, repeats XSD's simple types. Axis uses them in literal messages too. */
const REPEATED_TYPES =
  `string boolean float double decimal duration dateTime time date hexBinary base64Binary anyURI QName
  normalizedString token language integer long int short byte nonNegativeInteger positiveInteger unsignedLong
  unsignedInt unsignedShort unsignedByte`.split(/\s+/);

function alias(name: string, base: string): string {
  return `<simpleType name="${name}"><restriction base="${base}"/></simpleType>`;
}

function attribute(name: string, type: string): string {
  return `<attribute name="${name}" type="${type}"/>`;
}

function withContentType(name: string): string {
  return `<complexType name="${name}"><simpleContent><extension base="${name}">
    <attribute ref="tns:contentType"/>
  </extension></simpleContent></complexType>`;
}

const MEDIA_TYPES =
  attribute("contentType", "string") + withContentType("base64Binary") + withContentType("hexBinary");

const BODIES = {
  [SOAP_ENCODING]: REPEATED_TYPES.map((name) => alias(name, name)).join("") + alias("base64", "base64Binary"),
  // The value is text, because SOAP 1.1 allows only 0 and 1, and a boolean would be written as true or false.
  [SOAP_11]: attribute("mustUnderstand", "token") + attribute("actor", "anyURI"),
  [SOAP_12]:
    attribute("mustUnderstand", "boolean") + attribute("role", "anyURI") + attribute("relay", "boolean"),
  "http://www.w3.org/2005/05/xmlmime": MEDIA_TYPES,
  "http://www.w3.org/2004/11/xmlmime": MEDIA_TYPES,
  "http://ws-i.org/profiles/basic/1.1/xsd": alias("swaRef", "anyURI"),
  "http://xml.apache.org/xml-soap": alias("DataHandler", "base64Binary"),
  "http://microsoft.com/wsdl/types/": alias("guid", "string") + alias("char", "unsignedShort"),
};

export const WELL_KNOWN_SCHEMAS: ReadonlyMap<string, string> = new Map(
  Object.entries(BODIES).map(([namespace, body]) => [
    namespace,
    `<schema xmlns="${XSD}" xmlns:tns="${namespace}" targetNamespace="${namespace}">${body}</schema>`,
  ]),
);
