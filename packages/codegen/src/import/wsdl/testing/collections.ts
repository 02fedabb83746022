// The schemas are written as "Data Contract Schema Reference" in WCF's documentation describes them.
import { element, enumeration, sequence } from "../../xsd/testing/schemas.js";
import { answering, embedded } from "./wsdls.js";

const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

export function collection(name: string, item: string, type: string) {
  return `<xs:complexType name="${name}">${sequence(element(item, `${MANY} nillable="true"`, type))}</xs:complexType>`;
}

export function dictionary(
  name: string,
  key: string,
  value: string,
  [entry, keyName, valueName] = ["Entry", "Key", "Value"],
) {
  const mark = `<xs:annotation><xs:appinfo><IsDictionary xmlns="${SERIALIZATION}">true</IsDictionary></xs:appinfo></xs:annotation>`;
  const parts = sequence(element(keyName, 'nillable="true"', key), element(valueName, "", value));
  const entries = sequence(
    `<xs:element name="${entry}" ${MANY}><xs:complexType>${parts}</xs:complexType></xs:element>`,
  );
  return `<xs:complexType name="${name}">${mark}${entries}</xs:complexType>`;
}

/** A WSDL whose reply has the one member `m`, of a type in the namespace `urn:a`. */
export function holding(type: string, types: string) {
  const box = `<xs:complexType name="Box">${sequence(element("m", 'minOccurs="0" nillable="true"', `a:${type}`))}</xs:complexType>`;
  const others = embedded(types, "urn:a") + embedded(element("string"), SERIALIZATION);
  return answering("t:Box", box, others).replace("<definitions", '$& xmlns:a="urn:a"');
}

const STRINGS = collection("ArrayOfstring", "string", "xs:string");
const POINT = `<xs:complexType name="Point">${sequence(element("X", "", "xs:int"))}</xs:complexType>`;

/** A title, the type of `m`, the schema, the content of `m` and its value. */
export const COLLECTIONS: [string, string, string, string, unknown][] = [
  ["a list", "ArrayOfstring", STRINGS, '<a:string>x</a:string><a:string xsi:nil="true"/>', ["x", null]],
  [
    "a list of lists",
    "ArrayOfArrayOfstring",
    STRINGS + collection("ArrayOfArrayOfstring", "ArrayOfstring", "a:ArrayOfstring"),
    "<a:ArrayOfstring><a:string>x</a:string></a:ArrayOfstring><a:ArrayOfstring/>",
    [["x"], []],
  ],
  [
    "a collection with a name of its own",
    "Route",
    POINT + collection("Route", "Stop", "a:Point") + element("Route", 'nillable="true"', "a:Route"),
    "<a:Stop><a:X>1</a:X></a:Stop>",
    [{ X: 1 }],
  ],
  [
    "a dictionary",
    "D",
    dictionary("D", "xs:string", "xs:int"),
    "<a:Entry><a:Key>k</a:Key><a:Value>1</a:Value></a:Entry>",
    { k: 1 },
  ],
  [
    "a dictionary of lists with its own names",
    "D",
    STRINGS + dictionary("D", "xs:long", "a:ArrayOfstring", ["Row", "Id", "Names"]),
    "<a:Row><a:Id>9007199254740993</a:Id><a:Names><a:string>x</a:string></a:Names></a:Row>",
    { "9007199254740993": ["x"] },
  ],
  [
    "a dictionary with enums as keys",
    "D",
    enumeration("E", ["A", "B"]) + dictionary("D", "a:E", "xs:int"),
    "<a:Entry><a:Key>B</a:Key><a:Value>1</a:Value></a:Entry>",
    { B: 1 },
  ],
  [
    "a dictionary with objects as keys",
    "D",
    POINT + dictionary("D", "a:Point", "xs:int"),
    "<a:Entry><a:Key><a:X>1</a:X></a:Key><a:Value>2</a:Value></a:Entry>",
    [{ Key: { X: 1 }, Value: 2 }],
  ],
  [
    "a collection of itself",
    "ArrayOfTree",
    collection("ArrayOfTree", "Tree", "a:ArrayOfTree"),
    "<a:Tree/>",
    { Tree: [{ Tree: [] }] },
  ],
  [
    "another tool's type with one repeated element",
    "Result",
    collection("Result", "row", "xs:int"),
    "<a:row>1</a:row>",
    { row: [1] },
  ],
];

export function answerWith(content: string) {
  return `<Answer xmlns="urn:t" xmlns:a="urn:a" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><m>${content}</m></Answer>`;
}
