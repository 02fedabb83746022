import type { ArrayRef, MapRef, Member, Model, Root, TypeRef } from "../../model/model.js";
import type { Context } from "../../runtime/context.js";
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
  /** Whether an element is an item of an array whose items are written as `expected`. */
  isItem(element: QName, expected: QName, ref: ArrayRef): boolean;
  compositeOf(ref: TypeRef): CompositeScalar | undefined;
  /** The namespaces that the model's names use, in the order in which they get their prefixes. */
  namespaces(model: Model): NamespaceUse[];
  escapeText(text: string, context: Context): string;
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
