import { element, enumeration, inNamespace, schema, sequence } from "./schemas.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const extension = (name: string, base: string, body: string, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}><xs:complexContent><xs:extension base="${base}">${body}</xs:extension></xs:complexContent></xs:complexType>`;

/** Text that would end a comment or a string, run code, or steer the compiler. */
export const AWKWARD = "*/ `a` ${process.exit(1)} \\ ' @ts-expect-error \u2028 /*";
const documented = `<xs:annotation><xs:documentation>${AWKWARD}</xs:documentation></xs:annotation>`;

/** One set of schemas with each construct that the generator prints in a way of its own. */
export const EVERY_CONSTRUCT = {
  "main.xsd": inNamespace(
    "urn:main",
    `<xs:import namespace="urn:other" schemaLocation="other.xsd"/>
    <xs:element name="package"><xs:complexType>${documented}
      <xs:sequence>
        <xs:element name="required" type="Status">${documented}</xs:element>
        ${element("optional", 'minOccurs="0" default="5"', "xs:int")}
        ${element("nil", 'nillable="true"', "Code")}
        ${element("part-list", 'minOccurs="0" maxOccurs="3" nillable="true"', "Record")}
        ${element("amount", 'minOccurs="0" default="1"', "Amount")}
        ${element("text", 'minOccurs="0"', "Text")}
        ${element("empty", 'minOccurs="0"', "Object")}
        ${element("foreign", 'minOccurs="0"', "o:Record")}
        <xs:element name="anything" minOccurs="0"/>
        <xs:choice minOccurs="0">${element("a")}${sequence(element("b"), element("c", 'fixed="x"'))}</xs:choice>
        <xs:choice ${MANY}><xs:element ref="o:head"/>${element("local", 'form="unqualified"')}</xs:choice>
        <xs:any namespace="urn:any" ${MANY}/>
      </xs:sequence>
      <xs:attribute name="count" type="xs:long" default="3"/>
      <xs:attribute name="bytes" type="xs:base64Binary" default="AQI="/>
      <xs:attribute name="limit" type="xs:double" default="-INF"/>
      <xs:attribute name="states" default="Open Closed"><xs:simpleType><xs:list itemType="Status"/></xs:simpleType></xs:attribute>
      <xs:attribute name="size"><xs:simpleType><xs:union memberTypes="xs:int Status Code"/></xs:simpleType></xs:attribute>
      <xs:attribute name="flags" type="Rights"/>
      <xs:attribute ref="xml:lang"/>
      <xs:anyAttribute namespace="##other"/>
    </xs:complexType></xs:element>
    ${element("Note", 'nillable="true"', "Code")}
    ${enumeration("Status", ["Open", "Closed", "001", "constructor", "__proto__", AWKWARD])}
    <xs:simpleType name="Code">${documented}<xs:restriction base="xs:string">
      <xs:pattern value="\\d+|[A-Z]+"/><xs:length value="3"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="Rights"><xs:list><xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="Read">
      <xs:annotation><xs:appinfo><EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">4</EnumerationValue></xs:appinfo></xs:annotation>
    </xs:enumeration></xs:restriction></xs:simpleType></xs:list></xs:simpleType>
    <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal">
      <xs:attribute name="unit" use="required"/></xs:extension></xs:simpleContent></xs:complexType>
    <xs:complexType name="Record" abstract="true">${sequence(element("child", MANY, "Record"))}</xs:complexType>
    ${extension("record", "Record", `${sequence(element("name"))}<xs:attribute name="d" type="Status" default="Open"/>`)}
    ${extension("Again", "record", sequence(element("child", "", "Record")))}
    <xs:complexType name="Bare"><xs:complexContent><xs:restriction base="Record"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Text" mixed="true"><xs:choice ${MANY}>${element("b", "", "Text")}<xs:any namespace="##other"/></xs:choice></xs:complexType>
    ${extension("Rich", "Text", `<xs:choice ${MANY}>${element("i", "", "Text")}</xs:choice>`, 'mixed="true"')}
    ${extension("Styled", "Text", '<xs:attribute name="style"/>', 'mixed="true"')}
    <xs:complexType name="Object"/>
    ${extension("Filled", "Object", `<xs:all>${element("x")}${element("y")}</xs:all>`)}`,
    'xmlns:o="urn:other"',
  ),
  "other.xsd": schema(
    `${element("head", "", "xs:date")}<xs:element name="tail" substitutionGroup="o:head"/>
    <xs:complexType name="Record">${sequence(element("plain", "", "o:Status"), '<xs:element ref="o:tail"/>')}</xs:complexType>
    ${enumeration("Status", ["1", "2"], "xs:int")}`,
    'targetNamespace="urn:other" xmlns:o="urn:other"',
  ),
};
