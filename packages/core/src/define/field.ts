import * as z from "zod";
import { tag } from "./tags.js";

export interface FieldOptions {
  /** Default: `"element"`. */
  xml?: "element" | "attribute" | "text";
  /** The wire name. Default: the key. */
  name?: string;
  /** Default: the type's for an element, none for an attribute. */
  namespace?: string;
  /** Wraps an array's items in the member's element and names them; or names a map's entries. */
  item?: string;
  /** `DataMember.Order`. The `xml` format follows it where every element of the type has one. */
  order?: number;
  /** Former wire names: read, never written. */
  aliases?: readonly string[];
  /** The key in both JSON formats, where it is not `name`. */
  jsonName?: string;
  /** Names for the two DataContract formats: `DataMember.Name`, and those of a `CollectionDataContract`. */
  dataContract?: { name?: string; item?: string; namespace?: string; key?: string; value?: string };
  /** XSD's `fixed`: the only text allowed. */
  fixed?: string;
  /** The `default` of an XSD element: the text that an empty element stands for. */
  whenEmpty?: string;
}

/** Says how a member stands on the wire. The schema itself is left as it was. */
export function field<T extends z.core.SomeType>(schema: T, options: FieldOptions): T {
  return tag(z.clone(schema as T & z.core.$ZodType), { field: options });
}
