import * as z from "zod";
import { strayOptions } from "../errors/wording.js";
import type { TypeRef } from "../model/model.js";
import type { ScalarName } from "../scalars/types.js";
import { tag } from "./tags.js";
import { isSchema } from "./zod-adapter.js";

export interface FieldOptions {
  /** Default: `"element"`. */
  xml?: "element" | "attribute" | "text";
  /** The wire name. Default: the key. */
  name?: string;
  /** Default: the type's for an element, none for an attribute. On a map's key, it is that of the entries in `xml`. */
  namespace?: string;
  /**
   * The name in the `xml` format alone, where the other formats go by `name`. It may be `xml:lang` or its like.
   * On a map's key or value, it replaces `Key` or `Value`.
   */
  xmlName?: string;
  /**
   * Wraps an array's items in the member's element and names them, or names a map's entries. An object gives a name
   * for each type of `subtypes` or `anyValue`, so that in `xml` an item's name tells its type.
   */
  item?: string | Readonly<Record<string, string>>;
  /** The order in both XML formats. The `xml` format follows it if every element of the type has an order. */
  order?: number;
  /** The order in the `xml` format alone: `XmlElement.Order`. */
  xmlOrder?: number;
  /** XmlSerializer's `DataType`: the XSD type that the member or its items have in the `xml` format alone. */
  dataType?: ScalarName;
  /** Former wire names: read, never written. */
  aliases?: readonly string[];
  /** The key in both JSON formats, where it is not `name`. */
  jsonName?: string;
  /** `JsonPropertyName`: the key in the `json` format alone. No naming policy changes it. */
  json?: { name?: string };
  /** For the two DataContract formats: `name` and `order` are a `DataMember`'s, and the rest a `CollectionDataContract`'s. */
  dataContract?: {
    name?: string;
    order?: number;
    collection?: string;
    item?: string;
    namespace?: string;
    key?: string;
    value?: string;
  };
  /** XSD's `fixed`: the only text allowed. */
  fixed?: string;
  /** The `default` of an XSD element: the text that an empty element stands for. */
  whenEmpty?: string;
  /** For a `z.discriminatedUnion`: the tag of the option that an unknown tag is read as. Without it, one is an error. */
  fallback?: string | number | boolean;
}

/** Says how a member stands on the wire. The schema itself is left as it was. */
export function field<T extends z.core.SomeType>(schema: T, options: FieldOptions): T {
  // `defineContract` says what is wrong with anything else, and where.
  if (!isSchema(schema)) return schema;
  return tag(z.clone(schema as T & z.core.$ZodType), { field: options });
}

/** Lists the options of a member that are misspelt, or do not fit its type. */
export function validateField(
  where: string,
  { item, json = {}, dataContract = {} }: FieldOptions,
  ref: TypeRef,
): string[] {
  const isCollection = ref.kind === "array" || ref.kind === "map";
  const mistakes = strayOptions(`${where}, in json`, json, "name");
  if (item !== undefined && ref.kind !== "array" && (ref.kind !== "map" || typeof item !== "string")) {
    mistakes.push(`${where}: item is for an array or a map; remove it`);
  }
  if (typeof item === "object" && (Object.keys(item).length === 0 || Object.values(item).includes(""))) {
    mistakes.push(`${where}: item must give each type an element name`);
  }
  if (dataContract.collection !== undefined && !isCollection) {
    mistakes.push(`${where}: dataContract.collection is for an array or a map; remove it`);
  }
  return mistakes;
}
