// The layout of `$unknown`, the key under which an object in a row holds its unknown data. Users' databases hold
// this layout: a change that an older row does not fit needs a new version and a migration here.
import { DEFAULT_LIMITS } from "../../errors/limits.js";
import { ParseError } from "../../errors/parse-error.js";
import { quote } from "../../errors/wording.js";
import { JsonScanner } from "../../formats/json/syntax/scanner.js";
import { XML_SYNTAX } from "../../formats/xml/syntax/syntax.js";
import { isRecord, withoutUndefined } from "../../model/records.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { isEmptyData, isUnknownValue } from "../../runtime/unknown/unknown-data.js";
import type {
  LexicalForm,
  ReceivedType,
  UnknownData,
  UnknownEntry,
  UnknownFlags,
  UnknownMember,
} from "../../runtime/unknown/unknown-data.js";
import { isAttribute, isElement } from "../../runtime/xml-element.js";
import type { XmlAttribute, XmlElement } from "../../runtime/xml-element.js";
import { isInteger } from "../../scalars/numbers.js";
import { XSI, canBind, expandedName } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";

export const NOTES_KEY = "$unknown";
const NOTES_VERSION = 1;

export type Row = Record<string, unknown>;

/** `wraps` is on the object around a root that cannot hold notes, and has those of the root. */
type RowData = UnknownData & { wraps?: UnknownData };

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
    notes.form = { kind: spelling.kind, text: spelling.text };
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

/** What is wrong with the notes. It ends their reading at once. */
class Damage {
  constructor(readonly part: string) {}
}

/** The notes of an object in a row. If they are damaged, that is reported and the result is `undefined`. */
export function readNotes(row: Row, context: ReadContext): RowData | undefined {
  const notes = row[NOTES_KEY];
  if (notes === undefined) return undefined;
  const version = isRecord(notes) ? notes.v : undefined;
  if (typeof version === "number" && version > NOTES_VERSION) {
    const problem = `the row has format version ${version}, and this Leeway reads ${NOTES_VERSION}; upgrade it`;
    return void context.fail("unsupported", problem, [NOTES_KEY]);
  }
  try {
    if (version !== NOTES_VERSION) {
      return void context.fail(
        "invalid",
        `the unknown data is damaged: expected an object with "v": ${NOTES_VERSION}`,
        [NOTES_KEY],
      );
    }
    return decode(notes, context.limits.depth);
  } catch (thrown) {
    if (!(thrown instanceof Damage)) throw thrown;
    return void context.fail(
      "invalid",
      `the unknown data is damaged: its ${quote(thrown.part)} is not as toStored writes it`,
      [NOTES_KEY],
    );
  }
}

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
const isFlag: Test = (value) => typeof value === "boolean";
const isAnything: Test = () => true;
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && Array.from(value).every(test);
const isPrefixes = optional((value) => isRecord(value) && Object.values(value).every(isText));
const isDeclaration: Test = (pair) => Array.isArray(pair) && isText(pair[0]) && canBind(pair[0], pair[1]);
const isKeptAttribute: Test = (value) =>
  isAttribute(value) && optional(isText)(value.prefix) && isPrefixes(value.xmlns);
const isAttributeList: Test = (value) =>
  listOf(isKeptAttribute)(value) &&
  new Set((value as XmlAttribute[]).map(({ namespace, name }) => expandedName(namespace, name))).size ===
    (value as unknown[]).length;

/** Whether a value is a whole XML element that is nested no deeper than `depth`. */
export function isElementTree(value: unknown, depth: number): value is XmlElement {
  return (
    depth > 0 &&
    isElement(value) &&
    optional(isText)(value.prefix) &&
    isPrefixes(value.xmlns) &&
    isAttributeList(value.attributes) &&
    listOf((child) => isText(child) || isElementTree(child, depth - 1))(value.children)
  );
}

function isJsonText(value: unknown, depth: number): boolean {
  if (typeof value !== "string") return false;
  try {
    const json = new JsonScanner(value, depth);
    json.skip(true);
    json.end();
    return true;
  } catch (thrown) {
    if (thrown instanceof ParseError) return false;
    throw thrown;
  }
}

/** Checks that an object has only the given keys, and that each passes its test. */
function checked<T>(part: string, value: unknown, tests: Record<keyof T, Test>): T {
  if (!isRecord(value)) throw new Damage(part);
  for (const key in value) if (!Object.hasOwn(tests, key)) throw new Damage(key);
  for (const key in tests) if (!tests[key](value[key])) throw new Damage(key);
  return value as T;
}

interface Notes
  extends
    Pick<UnknownData, "items" | "attributes" | "declared" | "hints">,
    Partial<Record<"v" | "form" | "flags" | "key" | "type" | "root" | "wraps", unknown>> {
  values?: Row;
  entries?: Row[];
  members?: unknown[];
  prefixes?: Row;
  layout?: Row;
}

const NOTES: Record<keyof Notes, Test> = {
  ...{
    v: isAnything,
    form: isAnything,
    flags: isAnything,
    key: isAnything,
    type: isAnything,
    root: isAnything,
    wraps: isAnything,
  },
  values: optional(isRecord),
  items: optional(Array.isArray),
  entries: optional(listOf(isRecord)),
  members: optional(Array.isArray),
  attributes: optional(isAttributeList),
  declared: optional(Number.isInteger),
  prefixes: optional(isRecord),
  layout: optional(isRecord),
  hints: optional(isAttributeList),
};

const FORM = {
  kind: (kind: unknown) =>
    ["name", "number", "respelled", "form", "digits", "absent", "null"].includes(kind as string),
  text: isText,
  used: isAnything,
};

function decode(given: unknown, depth: number): RowData {
  if (depth < 0) throw new Damage("values");
  const {
    form,
    flags,
    values,
    items,
    key,
    entries,
    members,
    attributes,
    declared,
    hints,
    type,
    root,
    wraps,
    prefixes,
    layout,
  } = checked<Notes>("values", given, NOTES);
  const kept: RowData = {};
  if (wraps !== undefined) kept.wraps = decode(wraps, depth - 1);
  if (form !== undefined) {
    kept.spelling = checked<Pick<LexicalForm, keyof typeof FORM>>("form", form, FORM);
    if (kept.spelling.kind === "number" && !isInteger(kept.spelling.text)) throw new Damage("text");
  }
  if (flags !== undefined) kept.flags = decodeFlags(flags);
  if (values !== undefined) {
    // The values of an array go by index.
    const keyOf = items === undefined ? String : Number;
    kept.children = new Map(
      Object.entries(values).map(([name, child]) => [keyOf(name), decode(child, depth - 1)]),
    );
  }
  if (items !== undefined) kept.items = items;
  if (key !== undefined) kept.key = decode(key, depth - 1);
  if (entries !== undefined) kept.entries = entries.map((entry) => decodeEntry(entry, depth));
  if (members !== undefined) kept.members = members.map((member) => decodeMember(member, depth));
  if (attributes?.some(({ namespace, name }) => namespace === XSI && (name === "type" || name === "nil")))
    throw new Damage("attributes");
  if (attributes && hints && !isAttributeList([...attributes, ...hints])) throw new Damage("hints");
  if (attributes !== undefined) kept.attributes = copyJson(attributes);
  if (declared !== undefined) kept.declared = declared;
  if (hints !== undefined) kept.hints = copyJson(hints);
  if (type !== undefined) kept.type = decodeType(type);
  if (prefixes !== undefined)
    kept.prefixes = copyJson(
      checked<Required<UnknownData>["prefixes"]>("prefixes", prefixes, {
        format: isText,
        declared: listOf(isDeclaration),
      }),
    );
  if (layout !== undefined)
    kept.layout = {
      ...checked<{ format: string; text: string }>("layout", layout, { format: isText, text: isText }),
    };
  if (root !== undefined)
    kept.root = { ...checked<QName>("root", root, { name: isText, namespace: isText }) };
  return kept;
}

function decodeFlags(given: unknown): UnknownFlags {
  const texts = listOf(isText);
  const { spellings, used, names, bits } = checked<
    Record<"spellings" | "used" | "names", string[]> & { bits: string }
  >("flags", given, {
    ...{ spellings: texts, used: texts, names: texts },
    bits: (value) =>
      isText(value) && isInteger(value as string) && (value as string).length <= DEFAULT_LIMITS.digits,
  });
  return { tokens: spellings, used, unknownNames: names, unknownBits: BigInt(bits) };
}

function decodeEntry({ position, value, ...rest }: Row, depth: number): UnknownEntry {
  const { key, ...kept } = decode(rest, depth - 1);
  if (!Number.isInteger(position) || value === undefined || !isUnknownValue(key?.spelling))
    throw new Damage("entries");
  return { key, value, kept, position: position as number };
}

function decodeMember(given: unknown, depth: number): UnknownMember {
  const {
    after,
    last,
    index = Infinity,
    element,
    ...rest
  } = checked<UnknownMember & { last?: boolean }>("members", given, {
    name: isText,
    after: optional(isText),
    last: optional(isFlag),
    index: optional(Number.isInteger),
    element: optional((value) => isElementTree(value, depth)),
    json: optional((value) => isJsonText(value, depth)),
    format: optional(isText),
    rounded: optional(isFlag),
    typeName: optional(isText),
  });
  if ((element === undefined) === (rest.json === undefined)) throw new Damage("members");
  return { ...rest, after: last ? LAST : after, index, ...(element && { element: copyJson(element) }) };
}

function decodeType(given: unknown): ReceivedType {
  const type = checked<Omit<ReceivedType, "tag">>("type", given, {
    ...{ used: isText, known: isFlag, format: isText, name: isText },
    namespace: optional(isText),
    bare: optional(isFlag),
  });
  if (type.bare && !(/^[\w.+-]+$/.test(type.name) && isJsonText(type.name, 0))) throw new Damage("type");
  if (type.format.includes(XML_SYNTAX.name) && type.namespace === undefined) throw new Damage("namespace");
  return { ...type };
}

/** The notes of each item of an array that may have been edited in the row. */
export function notesOfItems(
  items: unknown[],
  notes: UnknownData | undefined,
): (UnknownData | undefined)[] | undefined {
  return (
    notes?.items &&
    unknownDataOfItems(items.map(outlineOf), { children: notes.children, items: notes.items.map(outlineOf) })
  );
}

/** The members of an object in a row, before they are loaded. */
export interface StoredObject {
  /** By the member's index. A value is `Annotated` if it has notes. */
  slots: unknown[];
  /** The object's own notes. */
  notes: UnknownData;
}
