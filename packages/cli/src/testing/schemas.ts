export function schema(body: string, namespace?: string) {
  const target = namespace ? `targetNamespace="${namespace}" xmlns="${namespace}"` : "";
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified" ${target}>${body}</xs:schema>`;
}

/** A global element with this content. */
export function holder(name: string, content: string) {
  return `<xs:element name="${name}"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;
}

export function enumeration(name: string, values: string[], base = "xs:string") {
  const facets = values.map((value) => `<xs:enumeration value="${value}"/>`).join("");
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
}
