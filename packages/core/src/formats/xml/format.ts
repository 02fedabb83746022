import type { ArrayRef, Model } from "../../model/model.js";
import { isRepeated, objectType, refsOf } from "../../model/queries.js";
import { XML_TEXT } from "../../runtime/scalar-codec.js";
import type { WireFormat } from "../format.js";
import { compileXml } from "./compile.js";
import { memberNamespaces } from "./dialect.js";
import type { XmlDialect } from "./dialect.js";
import { xmlScalarName } from "./scalar-names.js";
import { escapeBlankAsCdata } from "./syntax/escape.js";
import { XML_SYNTAX } from "./syntax/syntax.js";

/** The name of an array's items. */
function itemName(model: Model, { item, itemName: given }: ArrayRef): string {
  if (given !== undefined) return given;
  if (item.kind === "array") {
    const inner = itemName(model, { kind: "array", item: item.item });
    return `ArrayOf${inner[0].toUpperCase()}${inner.slice(1)}`;
  }
  if (item.kind === "scalar") return item.xmlType ?? xmlScalarName(item.type).name;
  return "id" in item ? model.types[item.id].name : item.kind === "anyValue" ? "anyType" : "Item";
}

/** XML as an XSD describes it, and as .NET's XmlSerializer writes it. */
export const XML_FORMAT: WireFormat & XmlDialect = {
  name: "xml",
  syntax: XML_SYNTAX,
  traits: {
    hasNamespaces: true,
    hasElements: true,
    mirrorsXsd: true,
    memberOrder: "content-model",
    ignoresCase: false,
    hasTypedScalars: false,
    nullMeansAbsent: false,
    enumsAsNumbers: false,
    offsetAsObject: false,
  },
  compile: (definition) => compileXml(definition, XML_FORMAT),

  rootName: (_, { name, namespace }) => ({ name, namespace }),
  members: (model, id) =>
    objectType(model, id).members.map((member, index) => ({
      ...member,
      kind: member.xml,
      index,
      repeated: isRepeated(member),
    })),
  typeName: ({ name, namespace }) => ({ name, namespace }),
  answersTo: (type, name) => type.name === name,
  discriminator: () => undefined,
  collectionNames(model, ref, namespace) {
    if (ref.kind === "map") {
      const {
        itemName: name = "Entry",
        itemNamespace = namespace,
        keyName = "Key",
        valueName = "Value",
      } = ref;
      return { key: keyName, value: valueName, item: { name, namespace: itemNamespace } };
    }
    return {
      key: "Key",
      value: "Value",
      item: { name: itemName(model, ref), namespace: ref.itemNamespace ?? namespace },
      byType: ref.itemNames,
    };
  },

  scalarName: xmlScalarName,
  matchesItemsLoosely: false,
  compositeOf: () => undefined,
  namespaces: (model) => [
    ...model.roots.map(({ namespace }) => ({ namespace, hasElements: true })),
    ...Object.values(model.types).flatMap((type) => [
      { namespace: type.namespace, hasElements: type.kind === "object" },
      ...(type.kind === "object" ? type.members.flatMap(memberNamespaces) : []),
    ]),
    ...[...refsOf(model)].flatMap(({ ref }) =>
      (ref.kind === "array" || ref.kind === "map") && ref.itemNamespace !== undefined
        ? [{ namespace: ref.itemNamespace, hasElements: true }]
        : [],
    ),
  ],
  textStyle: XML_TEXT,
  escapeText: escapeBlankAsCdata,
  hasDotnetNames: false,
  declaration: '<?xml version="1.0" encoding="utf-8"?>',
  xsiPrefix: "xsi",
};
