import { isPlainObject, setOwn } from "../../model/records.js";
import { isBytes } from "../../scalars/base64.js";
import { unknownDataOfItems } from "./realign.js";
import { UNKNOWN_DATA, keepChild, unknownDataOf } from "./unknown-data.js";
import type { UnknownData } from "./unknown-data.js";

/**
 * Returns a deep copy of a value without its unknown data, to use as a template or to compare in a test.
 * An instance of your own class, such as the result of a codec, is not copied.
 */
export function plain<T>(value: T): T {
  return copyOf(value, new Map()) as T;
}

function copyOf(value: unknown, copies: Map<object, unknown>): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Date) return new Date(value.getTime());
  if (isBytes(value)) return Uint8Array.from(value);
  if (value instanceof Set) return new Set([...value].map((item) => copyOf(item, copies)));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyOf(item, copies)]));
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, copyOf(member, copies));
  const digits = digitsIn(unknownDataOf(value), value, copies);
  // Not enumerable, so that the copy compares equal to a literal.
  if (digits !== undefined)
    Object.defineProperty(copy, UNKNOWN_DATA, { value: digits, configurable: true, writable: true });
  return copy;
}

/**
 * The digits of numbers in free-form JSON are part of the value. `kept` belongs to `value`, whose parts are copied
 * already.
 */
function digitsIn(
  kept: UnknownData | undefined,
  value: unknown,
  copies: Map<object, unknown>,
): UnknownData | undefined {
  if (kept?.spelling?.kind === "digits") return { spelling: kept.spelling };
  if (kept?.children === undefined || typeof value !== "object" || value === null) return undefined;
  let digits: UnknownData | undefined;
  for (const [key, child] of (Array.isArray(value)
    ? unknownDataOfItems(value, kept)?.entries()
    : undefined) ?? kept.children) {
    const inner = digitsIn(child, (value as Record<string, unknown>)[key], copies);
    if (inner !== undefined) digits = keepChild(digits, key, inner);
  }
  return digits && Array.isArray(value)
    ? { ...digits, items: (copies.get(value) as unknown[]).slice() }
    : digits;
}
