import { isPlainObject, setOwn } from "../../model/records.js";
import { isBytes } from "../../scalars/base64.js";

/**
 * Returns a deep copy of a value with nothing kept behind it, to use as a template or to compare in a test.
 * An instance of the program's own class, as a codec may make, is not copied.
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
  return copy;
}
