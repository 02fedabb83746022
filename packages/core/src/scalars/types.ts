/** Held as `number`. */
export type SmallIntegerName = "byte" | "unsignedByte" | "short" | "unsignedShort" | "int" | "unsignedInt";

/** Held as `bigint`. */
export type WideIntegerName =
  | "long"
  | "unsignedLong"
  | "integer"
  | "positiveInteger"
  | "nonNegativeInteger"
  | "negativeInteger"
  | "nonPositiveInteger";

/** Held as `string`. A `QName` or `NOTATION` is held as `{namespace}name`. */
export type TextName =
  | "string"
  | "normalizedString"
  | "token"
  | "language"
  | "Name"
  | "NCName"
  | "NMTOKEN"
  | "ID"
  | "IDREF"
  | "ENTITY"
  | "anyURI"
  | "QName"
  | "NOTATION"
  | "hexBinary"
  | "decimal"
  | "guid"
  | "char"
  | TemporalName;

export type TemporalName =
  | "dateTime"
  | "dateTimeOffset"
  | "date"
  | "time"
  | "duration"
  | "gYear"
  | "gYearMonth"
  | "gMonth"
  | "gMonthDay"
  | "gDay";

export type ScalarName =
  SmallIntegerName | WideIntegerName | TextName | "boolean" | "float" | "double" | "base64Binary";

/** XSD's facets. Bounds are written as the type's text. */
export interface Facets {
  minLength?: number;
  maxLength?: number;
  minInclusive?: string;
  maxInclusive?: string;
  minExclusive?: string;
  maxExclusive?: string;
  totalDigits?: number;
  fractionDigits?: number;
  /** Neither infinite nor NaN, as `z.number()` asks. */
  finite?: boolean;
  whiteSpace?: "replace" | "collapse";
  /** XSD patterns, which must all match. Join the alternatives of one restriction with `|`. */
  patterns?: string[];
  /** JavaScript regular expressions from zod, which must all match. */
  regexes?: { source: string; flags: string }[];
  /** Further checks that zod runs. They are recorded for comparisons and exports, and no reader runs them from here. */
  checks?: NamedCheck[];
}

/** One of zod's built-in checks, such as `{ name: "multiple_of", options: { value: "5" } }`. */
export interface NamedCheck {
  name: string;
  /** Each option as text. A regular expression is written with its slashes and flags. */
  options?: Record<string, string>;
}
