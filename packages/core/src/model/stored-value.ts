import { isBytes, parseBase64, printBase64 } from "../scalars/base64.js";
import type { StoredValue } from "./model.js";

type Fields = Record<string, StoredValue>;

const LOADERS = new Map<string, (stored: StoredValue) => unknown>([
  ["$bigint", (stored) => BigInt(stored as string)],
  ["$number", (stored) => Number(stored)],
  ["$bytes", (stored) => parseBase64(stored as string)],
  ["$date", (stored) => new Date(stored as string)],
  ["$object", (stored) => loadFields(stored as Fields)],
]);

function tagOf(object: object): string | undefined {
  const keys = Object.keys(object);
  return keys.length === 1 && LOADERS.has(keys[0]) ? keys[0] : undefined;
}

/** A default, as the model holds it. */
export function storeValue(value: unknown): StoredValue {
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (Object.is(value, -0)) return { $number: "-0" };
  if (typeof value !== "object" || value === null) return (value ?? null) as StoredValue;
  if (Array.isArray(value)) return value.map(storeValue);
  if (isBytes(value)) return { $bytes: printBase64(value) };
  if (value instanceof Date) return { $date: value.toJSON() };
  const present = Object.entries(value).filter(([, field]) => field !== undefined);
  const fields = Object.fromEntries(present.map(([key, field]) => [key, storeValue(field)]));
  return tagOf(fields) === undefined ? fields : { $object: fields };
}

/** Gives a fresh value each time. */
export function loadValue(stored: StoredValue): unknown {
  if (typeof stored !== "object" || stored === null) return stored;
  if (Array.isArray(stored)) return stored.map(loadValue);
  const tag = tagOf(stored);
  return tag === undefined ? loadFields(stored) : LOADERS.get(tag)!(stored[tag]);
}

function loadFields(fields: Fields): unknown {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, loadValue(field)]));
}

export function isSameValue(left: unknown, right: unknown): boolean {
  if (typeof left !== "object" || typeof right !== "object") return Object.is(left, right);
  return JSON.stringify(storeValue(left)) === JSON.stringify(storeValue(right));
}
