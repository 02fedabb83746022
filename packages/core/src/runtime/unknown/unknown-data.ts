import type { XmlAttribute, XmlElement } from "../../formats/xml/syntax/capture.js";

export const UNKNOWN_DATA = Symbol.for("leeway.kept");

/**
 * What a document said beyond its value. An object holds its own under `UNKNOWN_DATA`; that of a scalar or an
 * array lies in the `children` of the nearest object. It is plain data, and never changed after a read,
 * because copies of the object share it.
 */
export interface UnknownData {
  spelling?: LexicalForm;
  flags?: UnknownFlags;
  /** By member key, map key or array index. */
  children?: Map<string | number, UnknownData>;
  /** An array as it was read, to find the items of `children` again after an edit. */
  items?: unknown[];
  /** For the value of a map entry, what was kept for its key. */
  key?: UnknownData;
  /** Map entries under unknown enum keys. */
  entries?: UnknownEntry[];
  members?: UnknownMember[];
  attributes?: XmlAttribute[];
  /** Attributes that say nothing about the data, such as `xsi:schemaLocation`. JSON does without them. */
  hints?: XmlAttribute[];
  type?: ReceivedType;
  /** The document element, where it is not the contract's first. */
  root?: { name: string; namespace: string };
}

export interface LexicalForm {
  /**
   * - `name`, `number`: an enum value that the contract does not have.
   * - `respelled`: a known one, spelled otherwise.
   * - `form`: one of several ways for XML to say the same value, such as `007`.
   * - `absent`: an attribute left to its default.
   */
  kind: "name" | "number" | "respelled" | "form" | "absent";
  text: string;
  /** The spelling counts only while the value is still this. */
  used: unknown;
  /** `used` has no spelling of its own. */
  unwritable?: boolean;
}

export interface UnknownFlags {
  /** The names as they came, and the members that they gave. */
  tokens: string[];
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
  /** It stood after item `index` of the member `after`; first, without one. */
  after: string | undefined;
  index: number;
  element?: XmlElement;
  json?: string;
}

export interface ReceivedType {
  /** It counts only while the value is still of this type. */
  used: string;
  /** The contract has the type, under another spelling. */
  known: boolean;
  /** The format that named it. An object's type is named alike in both XML formats, so there it is `xml`. */
  format: string;
  name: string;
  namespace?: string;
  /** In JSON, it was a number. */
  bare?: boolean;
}

type Holder = { [UNKNOWN_DATA]?: UnknownData };

export function unknownDataOf(value: object): UnknownData | undefined {
  return (value as Holder)[UNKNOWN_DATA];
}

export function keepChild(
  kept: UnknownData | undefined,
  key: string | number,
  child: UnknownData,
): UnknownData {
  kept ??= {};
  (kept.children ??= new Map()).set(key, child);
  return kept;
}

/** Mere forms are not enumerable: a copy without them still says the same, and the value compares equal. */
export function attach(value: object, kept: UnknownData): void {
  if (isMereForm(kept))
    Object.defineProperty(value, UNKNOWN_DATA, { value: kept, configurable: true, writable: true });
  else if (UNKNOWN_DATA in value)
    Object.defineProperty(value, UNKNOWN_DATA, { value: kept, enumerable: true });
  else (value as Holder)[UNKNOWN_DATA] = kept;
}

function isMereForm(kept: UnknownData): boolean {
  const { spelling, children } = kept;
  const { flags, key, entries, members, attributes, hints, type, root } = kept;
  if (flags ?? key ?? entries ?? members ?? attributes ?? hints ?? type ?? root) return false;
  if (spelling !== undefined && spelling.kind !== "form" && spelling.kind !== "absent") return false;
  for (const child of children?.values() ?? []) if (!isMereForm(child)) return false;
  return true;
}

/** The kept spelling, if it still stands for `value`. */
export function lexicalFormOf(value: unknown, kept: UnknownData | undefined): LexicalForm | undefined {
  const spelling = kept?.spelling;
  return spelling !== undefined && Object.is(spelling.used, value) ? spelling : undefined;
}

/**
 * Returns a copy of `object` without what was kept for `key`: the unknown value behind a member's
 * fallback, an unknown member or map key of that name, or with `"$type"` an unknown subtype.
 */
export function forget<T extends object>(object: T, key: (keyof T & string) | (string & {})): T {
  const copy = (Array.isArray(object) ? [...object] : { ...object }) as T & Holder;
  delete copy[UNKNOWN_DATA];
  const kept = unknownDataOf(object);
  if (kept === undefined) return copy;

  const children = [...(kept.children ?? [])].filter(([name]) => String(name) !== key);
  const rest: UnknownData = {
    ...kept,
    children: children.length > 0 ? new Map(children) : undefined,
    members: nonEmpty(kept.members?.filter(({ name }) => name !== key)),
    attributes: nonEmpty(kept.attributes?.filter(({ name }) => name !== key)),
    entries: nonEmpty(kept.entries?.filter((entry) => entry.key.spelling?.text !== key)),
    type: key === "$type" ? undefined : kept.type,
  };
  if (Object.values(rest).some((part) => part !== undefined)) attach(copy, rest);
  return copy;
}

function nonEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}
