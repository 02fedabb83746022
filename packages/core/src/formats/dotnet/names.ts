// The names that .NET's serializers give to things that a contract leaves unnamed.
import { md5 } from "@noble/hashes/legacy.js";
import type {
  ArrayRef,
  MapRef,
  Member,
  Model,
  NamedType,
  ObjectType,
  Root,
  ScalarName,
  TypeRef,
} from "../../model/model.js";
import { lineage, objectType } from "../../model/queries.js";
import { printBase64 } from "../../scalars/base64.js";
import { XSD, encodeName } from "../../scalars/xml-names.js";

export const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
export const ARRAYS = `${SERIALIZATION}Arrays`;
export const CLR_NAMESPACES = "http://schemas.datacontract.org/2004/07/";
export const SYSTEM = `${CLR_NAMESPACES}System`;
export const WSDL_TYPES = "http://microsoft.com/wsdl/types/";

export interface QName {
  name: string;
  namespace: string;
}

const XML_SCALARS: Partial<Record<ScalarName, QName>> = {
  guid: { name: "guid", namespace: WSDL_TYPES },
  char: { name: "char", namespace: WSDL_TYPES },
  date: { name: "dateOnly", namespace: WSDL_TYPES },
  time: { name: "timeOnly", namespace: WSDL_TYPES },
  duration: { name: "TimeSpan", namespace: WSDL_TYPES },
  dateTimeOffset: { name: "dateTimeOffset", namespace: WSDL_TYPES },
};

const DATA_CONTRACT_SCALARS: Partial<Record<ScalarName, QName>> = {
  guid: { name: "guid", namespace: SERIALIZATION },
  char: { name: "char", namespace: SERIALIZATION },
  duration: { name: "duration", namespace: SERIALIZATION },
  date: { name: "dateOnly", namespace: SERIALIZATION },
  time: { name: "timeOnly", namespace: SERIALIZATION },
  dateTimeOffset: { name: "DateTimeOffset", namespace: SYSTEM },
};

const REFERENCE_SCALARS: ScalarName[] = ["string", "anyURI", "base64Binary", "QName"];

export function scalarName(type: ScalarName, dataContract: boolean): QName {
  return (dataContract ? DATA_CONTRACT_SCALARS : XML_SCALARS)[type] ?? { name: type, namespace: XSD };
}

export function typeName(type: NamedType, dataContract: boolean): QName {
  const own = dataContract ? type.dataContract : undefined;
  return { name: own?.name ?? type.name, namespace: own?.namespace ?? type.namespace };
}

/** In DataContract XML the root is named after its type, where the type has DataContract names. */
export function rootName(model: Model, root: Root, dataContract: boolean): QName {
  const own = dataContract && "id" in root.type ? model.types[root.type.id].dataContract : undefined;
  return { name: own?.name ?? root.name, namespace: own?.namespace ?? root.namespace };
}

/** The name of an array's items in the `xml` format. */
export function xmlItemName(model: Model, array: ArrayRef): string {
  const { item } = array;
  if (array.itemName !== undefined) return array.itemName;
  if (item.kind === "array") {
    const inner = xmlItemName(model, { kind: "array", item: item.item });
    return `ArrayOf${inner[0].toUpperCase()}${inner.slice(1)}`;
  }
  if (item.kind === "scalar") return scalarName(item.type, false).name;
  return "id" in item ? model.types[item.id].name : item.kind === "anyValue" ? "anyType" : "Item";
}

function isValueType(ref: TypeRef): boolean {
  return ref.kind === "enum" || (ref.kind === "scalar" && !REFERENCE_SCALARS.includes(ref.type));
}

function isBuiltIn({ namespace }: QName): boolean {
  return namespace === XSD || namespace === SERIALIZATION;
}

/** `KeyValueOfstringLine` and its like end in a digest of their arguments' namespaces, unless all are built in. */
function genericName(stem: string, types: QName[]): string {
  const name = `${stem}Of${types.map((type) => type.name).join("")}`;
  if (types.every(isBuiltIn)) return name;
  const namespaces = ` ${types.length}${types.map((type) => ` ${type.namespace}`).join("")}`;
  const digest = printBase64(md5(new TextEncoder().encode(namespaces)).subarray(0, 6));
  return name + digest.replaceAll("/", "_S").replaceAll("+", "_P");
}

function dataContractName(model: Model, ref: TypeRef): QName {
  if (ref.nullable && isValueType(ref)) {
    return {
      name: genericName("Nullable", [dataContractName(model, { ...ref, nullable: false })]),
      namespace: SYSTEM,
    };
  }
  if (ref.kind === "scalar") return scalarName(ref.type, true);
  if ("id" in ref) return typeName(model.types[ref.id], true);
  if (ref.kind === "array" || ref.kind === "list") {
    const item = dataContractName(model, ref.item);
    return { name: `ArrayOf${item.name}`, namespace: isBuiltIn(item) ? ARRAYS : item.namespace };
  }
  if (ref.kind === "map") return { name: `ArrayOf${entryName(model, ref)}`, namespace: ARRAYS };
  return { name: ref.kind === "union" ? "string" : "anyType", namespace: XSD };
}

function entryName(model: Model, { key, value }: MapRef): string {
  return genericName("KeyValue", [dataContractName(model, key), dataContractName(model, value)]);
}

/** The element of one item or entry of a collection. `namespace` is that of the collection's element. */
export function itemName(
  model: Model,
  ref: ArrayRef | MapRef,
  namespace: string,
  dataContract: boolean,
): QName {
  if (!dataContract)
    return { name: ref.kind === "map" ? (ref.itemName ?? "Entry") : xmlItemName(model, ref), namespace };
  const name =
    ref.dataContract?.item ??
    (ref.kind === "map"
      ? (ref.itemName ?? entryName(model, ref))
      : dataContractName(model, { ...ref.item, nullable: false }).name);
  return { name, namespace: ref.dataContract?.namespace ?? dataContractName(model, ref).namespace };
}

/** The members as DataContract orders them, each in the namespace of the type that declares it. */
export function dataContractMembers(model: Model, id: string): Member[] {
  const levels = lineage(model, id)
    .map((level) => objectType(model, level))
    .reverse();
  const placed = objectType(model, id).members.map((member) => {
    const level = levels.findIndex((type) => type.members.some(({ key }) => key === member.key));
    const { namespace } = typeName(levels[level], true);
    const own = member.dataContractName ?? member.name;
    // An attribute and an element of one name would both be that element.
    const twins = levels[level].members.filter((other) => (other.dataContractName ?? other.name) === own);
    return { level, member: { ...member, name: twins.length > 1 ? member.key : own, namespace } };
  });
  const rank = ({ order }: Member): number => order ?? -1;
  placed.sort(
    (a, b) =>
      a.level - b.level ||
      rank(a.member) - rank(b.member) ||
      (encodeName(a.member.name) < encodeName(b.member.name) ? -1 : 1),
  );
  return placed.map(({ member }) => member);
}

/** The key of each member in JSON. Members that XML tells apart and JSON would not go by their own keys. */
export function jsonNames(type: ObjectType, dataContract: boolean): Map<string, string> {
  const wanted = type.members.map(
    (member) => (dataContract ? member.dataContractName : undefined) ?? member.jsonName ?? member.name,
  );
  const clash = (name: string): boolean => wanted.indexOf(name) !== wanted.lastIndexOf(name);
  return new Map(type.members.map(({ key }, i) => [key, clash(wanted[i]) ? key : wanted[i]]));
}

/** What names a subtype in JSON. */
export function jsonTypeName(type: ObjectType, dataContract: boolean): string {
  if (!dataContract) return String(type.jsonName ?? type.name);
  const { name, namespace } = typeName(type, true);
  if (namespace.startsWith(CLR_NAMESPACES)) return `${name}:#${namespace.slice(CLR_NAMESPACES.length)}`;
  return namespace === "" ? name : `${name}:${/^[#\\]/.test(namespace) ? "\\" : ""}${namespace}`;
}

/** As System.Text.Json and Json.NET do it: `URLValue` gives `urlValue`. */
export function camelCase(name: string): string {
  return name.replace(/^\p{Lu}(?:\p{Lu}(?=\p{Lu}| |$))*/u, (capitals) => capitals.toLowerCase());
}
