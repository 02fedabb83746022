import type { ArrayRef, MapRef, Member, Model, Root, TypeRef } from "../../model/model.js";
import type { TextStyle } from "../../runtime/scalar-codec.js";
import type { WriteContext } from "../../runtime/write-context.js";
import type { ScalarName } from "../../scalars/types.js";
import type { QName } from "../../scalars/xml-names.js";
import type { CompositeScalar } from "../composite-scalar.js";
import type { CollectionElements, FormatTraits, Naming } from "../format.js";

/** What tells one XML format from another. All of them share one reader, one writer and one splitter. */
export interface XmlDialect extends Naming {
  readonly name: string;
  readonly traits: FormatTraits;
  rootName(model: Model, root: Root): QName;
  collectionNames(model: Model, ref: ArrayRef | MapRef, namespace: string): CollectionElements;
  /** The name of a scalar type in `xsi:type`. */
  scalarName(type: ScalarName): QName;
  /** A reader takes an item in any namespace, and also under the name that it has in the `xml` format. */
  readonly matchesItemsLoosely: boolean;
  compositeOf(ref: TypeRef): CompositeScalar | undefined;
  /** The namespaces that the model's names use, in the order in which they get their prefixes. */
  namespaces(model: Model): NamespaceUse[];
  readonly textStyle: TextStyle;
  escapeText(text: string, context: WriteContext): string;
  /** Names are always escaped as .NET does it, and not only on request. */
  readonly hasDotnetNames: boolean;
  /** What a document begins with. */
  readonly declaration: string;
  readonly xsiPrefix: string;
}

export interface NamespaceUse {
  namespace: string;
  /** An element or an object type is in it. Unlike attributes, these are affected by a default namespace. */
  hasElements: boolean;
}

export function memberNamespaces(member: Member): NamespaceUse[] {
  const { xml, namespace } = member;
  return xml === "element" || xml === "attribute" ? [{ namespace, hasElements: xml === "element" }] : [];
}
