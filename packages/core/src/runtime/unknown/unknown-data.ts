import type { ObjectType } from "../../model/model.js";
import type { QName } from "../../scalars/xml-names.js";
import type { XmlAttribute, XmlElement } from "../xml-element.js";

export const UNKNOWN_DATA = Symbol.for("leeway.kept");

/**
 * What a document held beyond its value. An object carries its own under `UNKNOWN_DATA`. A scalar or an array
 * cannot, so theirs is in the `children` of the nearest object. It is never changed after a read, because copies
 * of the object share it. Other copies of this package read it too, so its property names are fixed.
 */
export interface UnknownData {
  spelling?: LexicalForm;
  flags?: UnknownFlags;
  /** By member key, map key or array index. */
  children?: Map<string | number, UnknownData>;
  /** The items of an array as they were read, so that `children` can be matched to them after an edit. */
  items?: unknown[];
  /** On the value of a map entry: the unknown data of the entry's key. */
  key?: UnknownData;
  /** Map entries whose keys are unknown enum values. */
  entries?: UnknownEntry[];
  members?: UnknownMember[];
  attributes?: XmlAttribute[];
  /** On a null: how many of the first `attributes` its type declares. They are kept, but are not unknown. */
  declared?: number;
  /** Attributes that are not data, such as `xsi:schemaLocation`. JSON leaves them out without an issue. */
  hints?: XmlAttribute[];
  type?: ReceivedType;
  /** The document element, if it is not the contract's first root. */
  root?: QName;
  /**
   * On the root: the document's declarations. The first is the root's default namespace, and others of `""` are
   * nested.
   */
  prefixes?: { format: string | undefined; declared: Declaration[] };
  /** On the root, under `keepLayout`: the document as it came. */
  layout?: { format: string; text: string };
}

export type Declaration = [prefix: string, namespace: string];

/** The text that a value was read from, if a writer would not produce that text by itself. */
export interface LexicalForm {
  /**
   * - `name`, `number`: an enum value that the contract does not have.
   * - `respelled`: a known enum value in another spelling.
   * - `form`: one of several ways to write the same value, such as `007`.
   * - `json`: the same, as JSON text with its quotes, such as `"7"` or `1.50`. Only the `json` format writes it.
   * - `digits`: the JSON text of a number that a JavaScript number does not hold exactly.
   * - `absent`: a member that was left out, and took its default.
   * - `null`: a member that was null, and reads as absent or as its default.
   */
  kind: "name" | "number" | "respelled" | "form" | "json" | "digits" | "absent" | "null";
  text: string;
  /** The value that was read. The form is written only while the program's value is still this one. */
  used: unknown;
  /** `used` cannot be written by itself, as with a fallback that only readers use. */
  unwritable?: boolean;
  /** What a codec made of `used`. */
  decoded?: unknown;
  /** The text is a member's name from a newer contract's row. Its spelling may be another. */
  isName?: boolean;
  /** The unknown value is JSON's `null`, in a place that the contract does not have as nullable. */
  isNull?: boolean;
}

export interface UnknownFlags {
  /** The names as the document spelled them. */
  tokens: string[];
  /** The members that they were read as. */
  used: string[];
  unknownNames: string[];
  unknownBits: bigint;
}

export interface UnknownEntry {
  key: UnknownData;
  value: unknown;
  kept: UnknownData | undefined;
  /** How many known entries came before it. */
  position: number;
}

export interface UnknownMember {
  name: string;
  /** The key of the known member that it followed, or `undefined` if it came first. */
  after: string | undefined;
  /** If that member is an array: the index of the item that it followed. Otherwise `Infinity`. */
  index: number;
  element?: XmlElement;
  json?: string;
  /** The format that it was read in. */
  format?: string;
  /** The JSON was parsed before it was read, and an integer in it may have lost digits. */
  rounded?: boolean;
  /** For the content of an `anyValue`: the type that it names. */
  typeName?: string;
}

/** The name that a document gave to a value's type, if a writer would not give that name by itself. */
export interface ReceivedType {
  /** The type that the value was read as. The name is written only while the value still has this type. */
  used: string;
  /** The contract has the type, but would spell it otherwise or leave it out. */
  known: boolean;
  /** The format that the name belongs to, or the syntax if all its formats share the name. */
  format: string;
  name: string;
  namespace?: string;
  /** In JSON, the name was a number or a boolean. */
  bare?: boolean;
  /** The document named no type where it should have, and `name` is empty. */
  absent?: boolean;
  /** The tag of `used`, if that is an option of a discriminated union. */
  tag?: ObjectType["tag"];
}

/** The `format` of unknown data that came from a stored row, and not from a document. */
export const STORED = "stored";

type Holder = { [UNKNOWN_DATA]?: UnknownData };

export function unknownDataOf(value: unknown): UnknownData | undefined {
  return typeof value === "object" && value !== null ? (value as Holder)[UNKNOWN_DATA] : undefined;
}

/** Stores the unknown data of a member, an item or an entry in that of its container, which is created if needed. */
export function keepChild(
  kept: UnknownData | undefined,
  key: string | number,
  child: UnknownData,
): UnknownData {
  kept ??= {};
  kept.children ??= new Map();
  kept.children.set(key, child);
  return kept;
}

/**
 * Stores unknown data on its object. It is enumerable, so that a spread copies it. If it holds only lexical
 * forms, it is not: a copy without them means the same, and the value compares equal to a plain one.
 */
export function attach(value: object, kept: UnknownData): void {
  if (isMereForm(kept))
    Object.defineProperty(value, UNKNOWN_DATA, { value: kept, configurable: true, writable: true });
  else if (UNKNOWN_DATA in value)
    Object.defineProperty(value, UNKNOWN_DATA, { value: kept, enumerable: true });
  else (value as Holder)[UNKNOWN_DATA] = kept;
}

/** A form with empty text is a default that stood in for an empty element. Without it, a copy would write the default. */
function isMere({ kind, text }: LexicalForm): boolean {
  return kind === "null" || kind === "json" || (kind === "form" && text !== "");
}

function isMereForm(kept: UnknownData): boolean {
  const { spelling, children } = kept;
  if (spelling !== undefined && !isMere(spelling)) return false;
  for (const child of children?.values() ?? []) if (!isMereForm(child)) return false;
  const { flags, key, entries, members, attributes, hints, type, root, layout } = kept;
  if (key !== undefined && !isMereForm(key)) return false;
  return !(flags ?? entries ?? members ?? attributes ?? hints ?? type ?? root ?? layout);
}

/** Whether a form is that of an enum value that the contract does not have. */
export function isUnknownValue(
  form: LexicalForm | undefined,
): form is LexicalForm & { kind: "name" | "number" } {
  return form?.kind === "name" || form?.kind === "number";
}

/** The form that `value` was read from, unless the program has changed the value since. */
export function lexicalFormOf(value: unknown, kept: UnknownData | undefined): LexicalForm | undefined {
  const spelling = kept?.spelling;
  return spelling !== undefined && Object.is(spelling.used, value) ? spelling : undefined;
}

export function keepMember(kept: UnknownData | undefined, member: UnknownMember): UnknownData {
  kept ??= {};
  kept.members ??= [];
  kept.members.push(member);
  return kept;
}

/**
 * Whether a received name still stands for a value's type. Two discriminated unions over the same options each have
 * their own fallback type, and a value may pass from one to the other.
 */
export function standsFor(
  received: ReceivedType | undefined,
  id: string,
  { tag }: ObjectType,
): received is ReceivedType {
  if (received === undefined || received.used === id) return received !== undefined;
  return (
    !received.known && tag !== undefined && received.tag?.key === tag.key && received.tag.value === tag.value
  );
}

/** Whether a key of an object is the one that names its type. */
export function namesType(key: string, kept: UnknownData): boolean {
  return key === "$type" || key === kept.type?.tag?.key;
}

export function isEmptyData(kept: UnknownData): boolean {
  return Object.values(kept).every((part) => part === undefined);
}

/** The parts of a value's unknown data that belong to its XML element, whatever the value is. */
export function markupOf(kept: UnknownData | undefined): UnknownData | undefined {
  if (kept === undefined) return undefined;
  const { attributes, declared, hints, members } = kept;
  return (attributes ?? hints ?? members) && { attributes, declared, hints, members };
}
