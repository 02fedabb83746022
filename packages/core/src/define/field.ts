import * as z from "zod";
import { strayOptions } from "../errors/wording.js";
import type { TypeRef } from "../model/model.js";
import type { ScalarName } from "../scalars/types.js";
import { tag } from "./tags.js";
import { isSchema } from "./zod-adapter.js";

export interface FieldOptions {
  /** Whether the member is an element, an attribute or the text of its parent in XML. Default: `"element"`. */
  xml?: "element" | "attribute" | "text";
  /** The member's name in documents. Default: its key in the object. */
  name?: string;
  /**
   * The member's XML namespace. By default, an element is in its type's namespace, and an attribute is in none.
   * On a map's key, this sets the namespace of the entries in the `xml` format.
   */
  namespace?: string;
  /**
   * The member's name in the `xml` format only. It may be a name such as `xml:lang`.
   * On a map's key or value, it replaces `Key` or `Value`.
   */
  xmlName?: string;
  /**
   * Wraps an array's items in the member's element and names them, or names a map's entries. An object gives a separate name
   * for each type of `subtypes` or `anyValue`, so that in `xml` an item's name identifies its type.
   */
  item?: string | Readonly<Record<string, string>>;
  /** The member's position. The `xml` format uses it only if every element of the type has an order. */
  order?: number;
  /** The member's position in the `xml` format only, like .NET's `XmlElement.Order`. */
  xmlOrder?: number;
  /** XmlSerializer's `DataType`: the XSD type that the member or its items have in the `xml` format alone. */
  dataType?: ScalarName;
  /** Former names. Readers accept them, and writers never use them. */
  aliases?: readonly string[];
  /** The key in both JSON formats, where it is not `name`. */
  jsonName?: string;
  /** `JsonPropertyName`: the key in the `json` format alone. No naming policy changes it. */
  json?: { name?: string };
  /**
   * Options for the two DataContract formats. `name` and `order` match `DataMember`, and the others
   * `CollectionDataContract`.
   */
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
  /**
   * For a `z.discriminatedUnion`: the tag of the option that an unknown tag is read as. Default: an unknown tag is an
   * error.
   */
  fallback?: string | number | boolean;
}

/** Says how a member appears in a document. Returns a copy of the schema, and leaves the original unchanged. */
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
    mistakes.push(`${where}: the option item applies only to an array or a map; remove it`);
  }
  if (typeof item === "object" && (Object.keys(item).length === 0 || Object.values(item).includes(""))) {
    mistakes.push(`${where}: the option item must give each type an element name`);
  }
  if (dataContract.collection !== undefined && !isCollection) {
    mistakes.push(
      `${where}: the option dataContract.collection applies only to an array or a map; remove it`,
    );
  }
  return mistakes;
}
