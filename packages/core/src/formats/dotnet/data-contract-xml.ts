import type { TypeRef } from "../../model/model.js";
import { isXmlOnly, objectType, partsOf } from "../../model/queries.js";
import { XML_TEXT } from "../../runtime/scalar-codec.js";
import type { WireFormat } from "../format.js";
import { compileXml } from "../xml/compile.js";
import { memberNamespaces } from "../xml/dialect.js";
import type { NamespaceUse, XmlDialect } from "../xml/dialect.js";
import { XML_FORMAT } from "../xml/format.js";
import { dataContractScalarName } from "../xml/scalar-names.js";
import { escapeText } from "../xml/syntax/escape.js";
import { XML_SYNTAX } from "../xml/syntax/syntax.js";
import { offsetAsComposite } from "./date-time-offset.js";
import {
  dataContractCollectionNames,
  dataContractMembers,
  dataContractRootName,
  dataContractTypeName,
} from "./names.js";

function collectionNamespaces(ref: TypeRef): NamespaceUse[] {
  const namespace = "dataContract" in ref ? ref.dataContract?.namespace : undefined;
  const own = namespace === undefined ? [] : [{ namespace, hasElements: true }];
  return [...own, ...partsOf(ref).flatMap(collectionNamespaces)];
}

/** An XSD describes its XML down to the last element, whichever serializer writes it. Only the characters differ. */
const AS_ITS_XSD: XmlDialect = { ...XML_FORMAT, textStyle: { ...XML_TEXT, holdsControlCharacters: true } };

/** XML as .NET's DataContractSerializer writes it. */
export const DATA_CONTRACT_XML: WireFormat & XmlDialect = {
  name: "datacontract-xml",
  syntax: XML_SYNTAX,
  // DataContractSerializer writes every member, so nil is how it says that an optional one is not set.
  traits: {
    ...XML_FORMAT.traits,
    mirrorsXsd: false,
    memberOrder: "fixed",
    nullMeansAbsent: true,
    offsetAsObject: true,
  },
  compile: (definition) =>
    compileXml(definition, isXmlOnly(definition.model) ? AS_ITS_XSD : DATA_CONTRACT_XML),

  rootName: dataContractRootName,
  // The options of a group stand directly in the parent, as they do in `xml`.
  members: (model, id) =>
    objectType(model, id).choice ? XML_FORMAT.members(model, id) : dataContractMembers(model, id),
  typeName: dataContractTypeName,
  answersTo: (type, name) => dataContractTypeName(type).name === name,
  discriminator: () => undefined,
  collectionNames: dataContractCollectionNames,

  scalarName: dataContractScalarName,
  // An item's namespace comes from CLR types, which the contract may not know, so the name alone decides.
  matchesItemsLoosely: true,
  compositeOf: offsetAsComposite,
  namespaces: (model) => [
    ...model.roots.flatMap((root) => [
      {
        namespace: ("id" in root.type ? root : dataContractRootName(model, root)).namespace,
        hasElements: true,
      },
      ...collectionNamespaces(root.type),
    ]),
    ...Object.values(model.types).flatMap((type) => [
      { namespace: dataContractTypeName(type).namespace, hasElements: true },
      ...(type.kind === "object" ? type.members : []).flatMap((member) => [
        ...memberNamespaces(member),
        ...collectionNamespaces(member.type),
      ]),
    ]),
  ],
  textStyle: { ...XML_TEXT, followsXsd: false, holdsControlCharacters: true },
  escapeText,
  hasDotnetNames: true,
  declaration: "",
  xsiPrefix: "i",
};
