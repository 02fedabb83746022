// What Json.NET and System.Text.Json add when they are told to name types or to preserve references.
import { FAILED } from "../../report/session.js";
import type { Reading } from "../../report/session.js";
import type { Read } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

const CLR_NAME = /^[\w.+`]+(?:\[.*\])?, [\w.]+/;

export function refuseReference(key: string, reading: Reading): typeof FAILED {
  return reading.fail(
    "unsupported",
    `object references (${key}) are not supported; write without preserving references`,
  );
}

/**
 * Takes the value of a collection's first key, if that is metadata and no entry. A collection's CLR type
 * says nothing that the contract does not, and .NET reads the collection without it.
 */
export function takesMetadata(key: string, json: JsonScanner, reading: Reading): boolean {
  if (key[0] !== "$" || json.peek() !== QUOTE) return false;
  const { index } = json;
  const text = json.string();
  if ((key === "$id" || key === "$ref") && /^\d+$/.test(text)) refuseReference(key, reading);
  else if (key !== "$type" || !CLR_NAME.test(text)) json.index = index;
  return json.index !== index;
}

/** Reads `{ "$type": "…", "$values": […] }` or its like. Gives nothing, and does not move, for another object. */
export function unwrap(json: JsonScanner, reading: Reading, inner: string, read: Read): unknown {
  const { issueCount } = reading;
  const start = json.mark();
  const wrapped = json.open(CLOSE_OBJECT) && takesMetadata(json.key(), json, reading);
  if (wrapped && reading.issueCount === issueCount && json.more(CLOSE_OBJECT) && json.key() === inner) {
    const value = read(json, reading);
    if (!json.more(CLOSE_OBJECT)) return value;
    reading.fail("invalid", `expected nothing after ${inner}`);
  }
  json.reset(start);
  if (reading.issueCount === issueCount) return undefined;
  json.skip(true);
  return FAILED;
}
