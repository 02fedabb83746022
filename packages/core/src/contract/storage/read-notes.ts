// Checks the notes in a row, which anyone may have edited, and turns them back into unknown data.
import { DEFAULT_LIMITS } from "../../errors/limits.js";
import { quote } from "../../errors/wording.js";
import { jsonSyntaxError } from "../../formats/json/syntax/scanner.js";
import { XML_SYNTAX } from "../../formats/xml/syntax/syntax.js";
import { isRecord } from "../../model/records.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { STORED, isUnknownValue } from "../../runtime/unknown/unknown-data.js";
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
import { NOTES_KEY, NOTES_VERSION, copyJson, outlineOf } from "./notes.js";
import type { Row, RowData } from "./notes.js";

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
    const problem = `the row has format version ${version}, but this Leeway reads only version ${NOTES_VERSION}; upgrade Leeway`;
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
      `the unknown data is damaged: its ${quote(thrown.part)} is not in the form that toStored writes`,
      [NOTES_KEY],
    );
  }
}

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
/** What came from a row goes back into the row, and never into its notes. */
const isFormat: Test = (value) => isText(value) && value !== STORED;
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
  return typeof value === "string" && jsonSyntaxError(value, depth, true) === undefined;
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
    ["name", "number", "respelled", "form", "json", "digits", "absent", "null"].includes(kind as string),
  text: isText,
  used: isAnything,
  isNull: optional(isFlag),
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
    format: optional(isFormat),
    rounded: optional(isFlag),
    typeName: optional(isText),
  });
  if ((element === undefined) === (rest.json === undefined)) throw new Damage("members");
  return { ...rest, after: last ? LAST : after, index, ...(element && { element: copyJson(element) }) };
}

function decodeType(given: unknown): ReceivedType {
  const type = checked<Omit<ReceivedType, "tag">>("type", given, {
    ...{ used: isText, known: isFlag, format: isFormat, name: isText },
    namespace: optional(isText),
    bare: optional(isFlag),
    absent: optional(isFlag),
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
