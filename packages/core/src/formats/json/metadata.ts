// Reads the keys that Json.NET and System.Text.Json add when they are told to name types or to preserve references.
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/read-context.js";
import type { JsonRead } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./syntax/cursor.js";
import type { JsonCursor } from "./syntax/cursor.js";

/** The key that holds an array's items when the array is wrapped in an object with its `$type`. */
export const WRAPPED_ITEMS = "$values";

const CLR_NAME = /^[\p{L}\w.+`]+(?:\[.*\])?, [\p{L}\w.]+/u;

/** Whether the first member of an object is Json.NET's name for the type of a collection. */
export function isCollectionType(key: string, value: string): boolean {
  return key === "$type" && CLR_NAME.test(value);
}

export function refuseReference(key: string, context: ReadContext): typeof FAILED {
  return context.fail(
    "unsupported",
    `object references (${key}) are not supported; the sender must turn off reference preservation`,
  );
}

/**
 * Passes the value of a collection's first key and returns true, if that key is metadata and not an entry.
 * A collection's CLR type adds nothing to the contract, and .NET reads the collection without it.
 */
export function takesMetadata(key: string, json: JsonCursor, context: ReadContext): boolean {
  if (key[0] !== "$" || json.peek() !== QUOTE) return false;
  const start = json.mark();
  const text = json.string();
  const isReference = (key === "$id" || key === "$ref") && /^\d+$/.test(text);
  if (isReference) refuseReference(key, context);
  if (isReference || isCollectionType(key, text)) return true;
  json.reset(start);
  return false;
}

/**
 * Reads `{ "$type": "…", "$values": […] }` or its like. For any other object, it returns `undefined` and does not
 * move.
 */
export function unwrap(json: JsonCursor, context: ReadContext, inner: string, read: JsonRead): unknown {
  const { issueCount } = context;
  const start = json.mark();
  const wrapped = json.open(CLOSE_OBJECT) && takesMetadata(json.key(), json, context);
  if (wrapped && context.issueCount === issueCount && json.more(CLOSE_OBJECT) && json.key() === inner) {
    const value = read(json, context);
    if (!json.more(CLOSE_OBJECT)) return value;
    context.fail("invalid", `expected nothing after ${inner}`);
  }
  json.reset(start);
  if (context.issueCount === issueCount) return undefined;
  json.skip(true);
  return FAILED;
}
