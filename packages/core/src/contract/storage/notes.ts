// The layout of `$unknown`, the key under which an object in a row holds its unknown data. Users' databases hold
// this layout: a change that an older row does not fit needs a new version, and a migration in `read-notes.ts`.
import { isRecord, withoutUndefined } from "../../model/records.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { isEmptyData } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";

export const NOTES_KEY = "$unknown";
export const NOTES_VERSION = 1;

export type Row = Record<string, unknown>;

/** `wraps` is on the object around a root that cannot hold notes, and has those of the root. */
export type RowData = UnknownData & { wraps?: UnknownData };

/** A key such as `$unknown` or `$$unknown` gains one `$` in a row, so that it is never taken for ours. */
export function escapeKey(key: string): string {
  return key.charCodeAt(0) === 36 && /^\$+unknown$/.test(key) ? `$${key}` : key;
}

export function unescapeKey(key: string): string {
  return key.charCodeAt(0) === 36 && /^\$\$+unknown$/.test(key) ? key.slice(1) : key;
}

/** An object has its own notes, so its container's notes need only say that it is one. */
function withoutObjects(stored: unknown): unknown {
  if (Array.isArray(stored)) return stored.map(withoutObjects);
  return isRecord(stored) ? {} : typeof stored === "bigint" ? String(stored) : stored;
}

/** Stands for a stored value in a comparison, in which all objects are alike. */
export function outlineOf(stored: unknown): unknown {
  if (typeof stored === "string") return `"${stored}`;
  return typeof stored === "object" ? JSON.stringify(withoutObjects(stored)) : stored;
}

/** Adds notes to an object in a row. In `kept`, each `used`, `items` and entry's `value` is in its stored form. */
export function writeNotes(row: Row, kept: RowData | undefined): Row {
  if (kept !== undefined && !isEmptyData(kept)) row[NOTES_KEY] = { v: NOTES_VERSION, ...encode(kept) };
  return row;
}

function encode(kept: RowData): Row {
  const { spelling, flags, children, items, key, entries, members, attributes, declared, hints, type, root } =
    kept;
  const notes: Row = {};
  if (spelling) {
    notes.form = withoutUndefined({ kind: spelling.kind, text: spelling.text, isNull: spelling.isNull });
    if (spelling.used !== undefined) (notes.form as Row).used = withoutObjects(spelling.used);
  }
  if (flags) {
    const { tokens, used, unknownNames, unknownBits } = flags;
    notes.flags = {
      spellings: [...tokens],
      used: [...used],
      names: [...unknownNames],
      bits: String(unknownBits),
    };
  }
  if (children)
    notes.values = Object.fromEntries([...children].map(([name, child]) => [name, encode(child)]));
  if (items) notes.items = withoutObjects(items);
  if (kept.wraps) notes.wraps = encode(kept.wraps);
  if (key) notes.key = encode(key);
  if (entries) {
    notes.entries = entries.map((entry) => ({
      position: entry.position,
      value: entry.value,
      ...encode({ ...entry.kept, key: entry.key }),
    }));
  }
  if (members) notes.members = members.map(encodeMember);
  if (attributes) notes.attributes = copyJson(attributes);
  if (declared) notes.declared = declared;
  if (hints) notes.hints = copyJson(hints);
  if (type) notes.type = copyJson({ ...type, tag: undefined });
  if (kept.prefixes) notes.prefixes = copyJson(kept.prefixes);
  if (kept.layout) notes.layout = { ...kept.layout };
  if (root) notes.root = { name: root.name, namespace: root.namespace };
  return notes;
}

/** Not every database holds U+0000, so a member that comes last says so with `last`. */
function encodeMember({ after, index, element, ...rest }: UnknownMember): Row {
  return withoutUndefined({
    ...rest,
    element: element && copyJson(element),
    after: after === LAST ? undefined : after,
    last: after === LAST || undefined,
    index: index === Infinity ? undefined : index,
  });
}

export function copyJson<T>(data: T): T {
  return JSON.parse(JSON.stringify(data)) as T;
}

/** The members of an object in a row, before they are loaded. */
export interface StoredObject {
  /** By the member's index. A value is `Annotated` if it has notes. */
  slots: unknown[];
  /** The object's own notes. */
  notes: UnknownData;
}
