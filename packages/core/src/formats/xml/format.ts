import type { ArrayRef, Model } from "../../model/model.js";
import { isRepeated, objectType } from "../../model/queries.js";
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
  if (item.kind === "scalar") return xmlScalarName(item.type).name;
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
    const name = ref.kind === "map" ? (ref.itemName ?? "Entry") : itemName(model, ref);
    return { item: { name, namespace }, key: "Key", value: "Value" };
  },

  scalarName: xmlScalarName,
  isItem: (element, expected) => element.name === expected.name && element.namespace === expected.namespace,
  compositeOf: () => undefined,
  namespaces: (model) => [
    ...model.roots.map(({ namespace }) => ({ namespace, hasElements: true })),
    ...Object.values(model.types).flatMap((type) => [
      { namespace: type.namespace, hasElements: type.kind === "object" },
      ...(type.kind === "object" ? type.members.flatMap(memberNamespaces) : []),
    ]),
  ],
  escapeText: escapeBlankAsCdata,
  declaration: '<?xml version="1.0" encoding="utf-8"?>',
  xsiPrefix: "xsi",
};
