// The names that the DataContract serializers give to the parts of a contract.
import { md5 } from "@noble/hashes/legacy.js";
import type { ArrayRef, MapRef, Member, Model, NamedType, Root, TypeRef } from "../../model/model.js";
import { isRepeated, lineage, objectType } from "../../model/queries.js";
import type { WireMember } from "../../model/wire-member.js";
import { printBase64 } from "../../scalars/base64.js";
import type { ScalarName } from "../../scalars/types.js";
import { XSD } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { CollectionElements } from "../format.js";
import { escapeLikeDataContract } from "../xml/dotnet-names.js";
import { ARRAYS, SERIALIZATION, SYSTEM, dataContractScalarName } from "../xml/scalar-names.js";

const REFERENCE_SCALARS: ScalarName[] = ["string", "anyURI", "base64Binary", "QName"];

/** The types that are a `string` in .NET. */
const STRINGS =
  /^(?:normalizedString|token|language|Name|NCName|NMTOKEN|ID|IDREF|ENTITY|NOTATION|hexBinary|g[YMD].*)$/;

export function dataContractTypeName({ name, namespace, dataContract }: NamedType): QName {
  return { name: dataContract?.name ?? name, namespace: dataContract?.namespace ?? namespace };
}

/** The root is named after its type, if the type has DataContract names or is a collection under its usual name. */
export function dataContractRootName(model: Model, root: Root): QName {
  const { type } = root;
  if (type.kind === "array" || type.kind === "map") {
    if (type.dataContract?.collection !== undefined) return nameOfRef(model, type);
    if (!root.name.startsWith("ArrayOf")) return { name: root.name, namespace: root.namespace };
    // A namespace of its own says that the collection is a class, whose name the root has.
    const own = type.dataContract?.namespace;
    return own === undefined ? nameOfRef(model, type) : { name: root.name, namespace: root.namespace || own };
  }
  const own = "id" in type ? model.types[type.id].dataContract : undefined;
  return { name: own?.name ?? root.name, namespace: own?.namespace ?? root.namespace };
}

function isValueType(model: Model, ref: TypeRef): boolean {
  if (ref.kind === "object") return model.types[ref.id].dataContract?.struct === true;
  return ref.kind === "enum" || (ref.kind === "scalar" && !REFERENCE_SCALARS.includes(ref.type));
}

function isBuiltIn({ namespace }: QName): boolean {
  return namespace === XSD || namespace === SERIALIZATION;
}

/**
 * The name of a generic type, such as `KeyValueOfstringLine`. It ends with a digest of its arguments' namespaces,
 * unless they are all built in. `name` is the class's name, or a template such as `PageOf{0}{#}`.
 */
function genericName(name: string, types: QName[]): string {
  const isTemplate = name.includes("{");
  // Each class that the type is nested in adds its own count of arguments.
  const outerCounts = isTemplate ? "" : " 0".repeat(name.split(".").length - 1);
  const namespaces = ` ${types.length}${outerCounts}${types.map((type) => ` ${type.namespace}`).join("")}`;
  const hash = printBase64(md5(new TextEncoder().encode(namespaces)).subarray(0, 6));
  const digest =
    types.every(isBuiltIn) && outerCounts === "" ? "" : hash.replaceAll("/", "_S").replaceAll("+", "_P");
  const names = types.map((type) => escapeLikeDataContract(type.name));
  if (!isTemplate) return `${name}Of${names.join("")}${digest}`;
  return name.replace(/\{(\d+|#)\}/g, (whole, index) =>
    index === "#" ? digest : (names[Number(index)] ?? whole),
  );
}

/** The DataContract name of a generic class with these type arguments. */
export function genericContractName(model: Model, name: string, typeArguments: TypeRef[]): string {
  return genericName(
    name,
    typeArguments.map((ref) => nameOfRef(model, ref)),
  );
}

function nameOfRef(model: Model, ref: TypeRef): QName {
  if (ref.kind === "scalar" && STRINGS.test(ref.type)) return dataContractScalarName("string");
  if (ref.nullable && isValueType(model, ref)) {
    return {
      name: genericName("Nullable", [nameOfRef(model, { ...ref, nullable: false })]),
      namespace: SYSTEM,
    };
  }
  if (ref.kind === "scalar") return dataContractScalarName(ref.type);
  if ("id" in ref) return dataContractTypeName(model.types[ref.id]);
  const own = "dataContract" in ref ? ref.dataContract : undefined;
  if (own?.collection !== undefined) return { name: own.collection, namespace: own.namespace ?? ARRAYS };
  if (ref.kind === "array" || ref.kind === "list") {
    const item = nameOfRef(model, ref.item);
    return { name: `ArrayOf${item.name}`, namespace: isBuiltIn(item) ? ARRAYS : item.namespace };
  }
  if (ref.kind === "map") return { name: `ArrayOf${entryName(model, ref)}`, namespace: ARRAYS };
  return { name: ref.kind === "union" ? "string" : "anyType", namespace: XSD };
}

function entryName(model: Model, { key, value }: MapRef): string {
  return genericName("KeyValue", [nameOfRef(model, key), nameOfRef(model, value)]);
}

export function dataContractCollectionNames(model: Model, ref: ArrayRef | MapRef): CollectionElements {
  const {
    item,
    namespace = nameOfRef(model, ref).namespace,
    key = "Key",
    value = "Value",
  } = ref.dataContract ?? {};
  const usual =
    ref.kind === "map"
      ? (ref.itemName ?? entryName(model, ref))
      : nameOfRef(model, { ...ref.item, nullable: false }).name;
  return { item: { name: item ?? usual, namespace }, key, value };
}

/**
 * The members as elements, each in the namespace of the type that declares it: the base's first, then by order and
 * name.
 */
export function dataContractMembers(model: Model, id: string): WireMember[] {
  const levels = lineage(model, id)
    .map((level) => objectType(model, level))
    .reverse();
  const nameOf = (member: Member): string => member.dataContractName ?? member.name;
  const placed = objectType(model, id).members.map((member, index) => {
    const level = levels.findIndex((type) => type.members.some(({ key }) => key === member.key));
    const { namespace } = dataContractTypeName(levels[level]);
    // An attribute and an element of one name would become the same element.
    const clashes = levels[level].members.filter((other) => nameOf(other) === nameOf(member)).length > 1;
    const isNamed = member.xml === "element" || member.xml === "attribute" || member.xml === "text";
    const kind = isNamed ? "element" : member.xml;
    const repeated = !isNamed && isRepeated(member);
    return {
      level,
      member: {
        ...member,
        name: clashes ? member.key : nameOf(member),
        namespace,
        kind,
        index,
        repeated,
      } satisfies WireMember,
    };
  });
  const rank = ({ order }: Member): number => order ?? -1;
  placed.sort(
    (a, b) =>
      a.level - b.level ||
      rank(a.member) - rank(b.member) ||
      (escapeLikeDataContract(a.member.name) < escapeLikeDataContract(b.member.name) ? -1 : 1),
  );
  return placed.map(({ member }) => member);
}
