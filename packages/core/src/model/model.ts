import type { Limits } from "../errors/limits.js";
import type { Particle } from "../scalars/particle.js";
import type { Facets, ScalarName } from "../scalars/types.js";

/**
 * A contract as plain JSON. Formats, code generation and compatibility checks read this and never zod.
 * Users store it as a snapshot: a change that an older snapshot does not fit needs a new `formatVersion`
 * and a migration in `snapshot.ts`.
 */
export interface Model {
  formatVersion: 1;
  name: string;
  version?: string;
  description?: string;
  /**
   * The formats that peers use, which are those that compatibility checks judge. Absent means all of them.
   * If it lists only `xml`, as for an XSD, then `datacontract-xml` reads and writes the same documents as `xml`.
   */
  formats?: Format[];
  /** The possible document elements. The first is the default. */
  roots: Root[];
  /** Object and enum types by id. The id of an object type is what a value holds in `$type`. */
  types: Record<string, NamedType>;
  /** Further namespaces to read, each with the contract's own namespace that it stands for. */
  acceptedNamespaces?: Record<string, string>;
  defaultOptions?: DefaultOptions;
  /** The prefixes that new XML documents use, each with its namespace. */
  prefixes?: Record<string, string>;
  /**
   * The `json` format follows a JSON Schema and not .NET's habits. Keys match only in their own letter case, and a
   * relay writes each number, time and run of bytes in the form in which it came.
   */
  exactJson?: boolean;
  /** The facet `checks` is present wherever it applies. The snapshots of Leeway 0.1 lack both. */
  recordsChecks?: boolean;
}

export const NAMING_POLICIES = ["camelCase", "snake_case", "SNAKE_CASE", "kebab-case", "KEBAB-CASE"] as const;
export type NamingPolicy = (typeof NAMING_POLICIES)[number];

/** The options of `read` and `write` that apply when a call does not give them. */
export interface DefaultOptions {
  format?: Format;
  strict?: boolean;
  lenient?: boolean;
  limits?: Partial<Limits>;
  indent?: number | boolean;
  enums?: "text" | "number";
  unknown?: "keep" | "drop";
  keys?: NamingPolicy;
  enumText?: NamingPolicy;
  escapeNames?: "dotnet";
  keepLayout?: boolean;
  prefixes?: Readonly<Record<string, string>>;
}

export type Format = "xml" | "json" | "datacontract-xml" | "datacontract-json";

export interface Root {
  name: string;
  /** Here and everywhere in the model, `""` is no namespace. */
  namespace: string;
  type: TypeRef;
  /** For a simple type: the text that an empty element stands for. */
  whenEmpty?: string;
  /** The operations of a service that carry this root. `check` then judges it only in the direction that it travels. */
  operations?: OperationUse[];
}

export interface OperationUse {
  name: string;
  /** A fault counts as a response. */
  role: "request" | "response";
  /**
   * For a request, this selects the operation: it is a SOAP action, or an HTTP method and path. For a response, it is
   * the action of WS-Addressing.
   */
  action?: string;
  /** The ways in which the request can be sent, such as `"SOAP 1.1"`. */
  protocols?: readonly string[];
  /** The root is a SOAP header, and not a part of the body. */
  header?: boolean;
}

export type NamedType = ObjectType | EnumType;

interface TypeHeader {
  /** The name in `xsi:type`. */
  name: string;
  namespace: string;
  /** The type has no name of its own in an XSD; `name` was made up. */
  anonymous?: boolean;
  description?: string;
  /** The name and namespace in the two DataContract formats, where they differ, and whether .NET has it as a struct. */
  dataContract?: { name?: string; namespace?: string; struct?: boolean };
}

export interface ObjectType extends TypeHeader {
  kind: "object";
  /** Every member, inherited ones included, in the order of the `xml` format. */
  members: Member[];
  base?: string;
  /** The type restricts its base instead of extending it. */
  restricts?: boolean;
  abstract?: boolean;
  /** XSD's `xs:all`: other readers too take its elements in any order. */
  unordered?: boolean;
  /** An unknown member is an error. */
  closed?: boolean;
  /** A value holds exactly one of the members: the item of a `group` member. */
  choice?: boolean;
  /** The XSD content model, if the members do not imply it. A leaf is the key of a member or of a group's option. */
  content?: Particle;
  /** The value of `$type` in the `json` format, where it is not `name`. */
  jsonName?: string | number;
  /** Further values of `$type` that name this type. */
  jsonAliases?: (string | number)[];
  /** For an option of a discriminated union: what its values hold in place of `$type`. */
  tag?: { key: string; value: string | number | boolean };
}

/**
 * Where a member stands in XML.
 * - `element`: a child element. An array without `item` repeats the element.
 * - `attribute`, `text`: a simple type.
 * - `group`: an array of a `choice` type, whose members stand directly in the parent and keep their order.
 *   In mixed content one of those members is `text`.
 * - `any`: the elements that a wildcard admits, as `xml` or an array of `xml`.
 * - `anyAttribute`: the attributes that a wildcard admits, as a map of strings keyed `{namespace}name`.
 */
export type Placement = "element" | "attribute" | "text" | "group" | "any" | "anyAttribute";

export interface Member {
  /** The property in the value. */
  key: string;
  /** The wire name. */
  name: string;
  namespace: string;
  xml: Placement;
  type: TypeRef;
  /** May be absent from the value. An array without `item` may always be absent from the document. */
  optional?: boolean;
  /** The value of an absent member. */
  default?: StoredValue;
  /** The text that an empty element stands for: the default of an XSD element. */
  whenEmpty?: string;
  /** The only text allowed, compared as a value. */
  fixed?: string;
  /** Former wire names. */
  aliases?: string[];
  order?: number;
  /** The wire name in both JSON formats, where it differs. */
  jsonName?: string;
  /** The key in the `json` format alone. No naming policy changes it. */
  json?: { name?: string };
  /** The wire name in the two DataContract formats, where it differs. */
  dataContractName?: string;
  /** For `any` and `anyAttribute`. Absent means every namespace. */
  wildcard?: Wildcard;
  description?: string;
}

export interface Wildcard {
  only?: string[];
  not?: string[];
}

export type TypeRef =
  ScalarRef | EnumRef | ListRef | UnionRef | ObjectRef | ArrayRef | MapRef | AnyValueRef | XmlRef | JsonRef;

/** The types whose values are one piece of text. */
export type SimpleRef = ScalarRef | EnumRef | ListRef | UnionRef;

interface Ref {
  nullable?: boolean;
}

export interface ScalarRef extends Ref {
  kind: "scalar";
  type: ScalarName;
  /** Held as a `number` (a wide integer type) or a `Date` (`dateTime`) instead of the usual. */
  as?: "number" | "Date";
  /** The type whose text the `xml` format has, where that is not `type`: XmlSerializer's `DataType`. */
  xmlType?: ScalarName;
  facets?: Facets;
}

export interface EnumRef extends Ref {
  kind: "enum";
  id: string;
  /** This use's own policy, instead of the enum's. */
  policy?: Policy;
}

/** An `xs:list`: items separated by spaces in XML, an array in JSON. */
export interface ListRef extends Ref {
  kind: "list";
  item: SimpleRef;
  facets?: Facets;
}

/** An `xs:union`: the value is that of the first member type that accepts the text. */
export interface UnionRef extends Ref {
  kind: "union";
  members: SimpleRef[];
  facets?: Facets;
}

export interface ObjectRef extends Ref {
  kind: "object";
  id: string;
  /** The derived types allowed here, at any depth. When present, values hold `$type`. */
  subtypes?: string[];
  /** The key that names the type in the `json` format, where it is not `$type`. */
  discriminator?: string;
}

/** The names inside a collection in `datacontract-xml`, where they are not .NET's defaults. */
export interface CollectionNames {
  /** The name of the collection's own type, of which the names of collections around it are made. */
  collection?: string;
  item?: string;
  namespace?: string;
  key?: string;
  value?: string;
}

export interface ArrayRef extends Ref {
  kind: "array";
  item: TypeRef;
  /** Wraps the items in the member's element and names them. */
  itemName?: string;
  /** In the `xml` format, the element name for each type of item, by the type's id. */
  itemNames?: Record<string, string>;
  /** In the `xml` format, the namespace of wrapped items, where it is not that of the wrapper. */
  itemNamespace?: string;
  dataContract?: CollectionNames;
  minItems?: number;
  maxItems?: number;
}

export interface MapRef extends Ref {
  kind: "map";
  key: ScalarRef | EnumRef;
  value: TypeRef;
  /** The name of an entry in both XML formats. */
  itemName?: string;
  /** In the `xml` format, the namespace of the entries, where it is not that of the map's own element. */
  itemNamespace?: string;
  /** In the `xml` format, the names of an entry's two elements, where they are not `Key` and `Value`. */
  keyName?: string;
  valueName?: string;
  dataContract?: CollectionNames;
}

/** .NET's `object`: a scalar or one of the `known` types, held as `{ type, value }`. */
export interface AnyValueRef extends Ref {
  kind: "anyValue";
  known: string[];
  /** The key of a sibling member that names the enum which an integer belongs to. */
  typeFrom?: string;
}

/** An element taken as it is, held as an `XmlElement`: `xs:anyType`, or what a wildcard admits. */
export interface XmlRef extends Ref {
  kind: "xml";
}

/** Any JSON value. In XML it is an element whose text is JSON. */
export interface JsonRef extends Ref {
  kind: "json";
}

/** What a reader does with an unknown enum value: it reads a member's name or `null`, or it reports an error. */
export type Policy = { fallback: string | null } | { strict: true };

export interface EnumType extends TypeHeader {
  kind: "enum";
  members: EnumMember[];
  /** Flags have no fallback: with `{ fallback: null }` an unknown flag is left out of the array. */
  policy: Policy;
  flags?: boolean;
  caseSensitive?: boolean;
  acceptNumbers?: boolean;
  /**
   * How JSON has this enum, whatever the option `enums` says. With `text`, the members' numbers are not known, so a
   * number in a document is an unknown value.
   */
  encoding?: "text" | "number";
  /** The XSD type that the enumeration restricts, so that `01` finds the `xs:int` spelled `1`. */
  base?: ScalarName;
}

export interface EnumMember {
  name: string;
  /** `null` for a member that only readers use; it has no `value` either. */
  wire: string | null;
  value?: number;
  /** The digits of the number, if it is too large for `value` to hold exactly. */
  exactValue?: string;
  aliases?: string[];
  downgradeTo?: string;
  label?: string;
  description?: string;
  deprecated?: boolean | string;
}

/** A value as JSON. What JSON cannot represent is tagged, as in `{ "$bigint": "1" }`. */
export type StoredValue = null | boolean | number | string | StoredValue[] | { [key: string]: StoredValue };
