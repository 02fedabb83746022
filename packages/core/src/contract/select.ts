import { isRecord } from "../model/records.js";
import { isElement } from "../runtime/xml-element.js";
import type { XmlElement } from "../runtime/xml-element.js";

type Item<T> = T extends readonly (infer Inner)[] ? Item<Inner> : NonNullable<T>;

type Step<T, Key> = T extends unknown
  ? Key extends keyof T
    ? Item<T[Key]>
    : T extends XmlElement
      ? T
      : never
  : never;

type Selected<T, Keys> = Keys extends [infer Key, ...infer Rest] ? Selected<Step<T, Key>, Rest> : T;

type KeyIn<T> = T extends XmlElement ? string : T extends object ? keyof T : never;

/** `Keys` if each is a key of what the one before it leads to. Otherwise it names the keys that would be. */
type CheckedKeys<T, Keys> = Keys extends [infer Key, ...infer Rest]
  ? Key extends KeyIn<T>
    ? [Key, ...CheckedKeys<Step<T, Key>, Rest>]
    : [KeyIn<T>, ...string[]]
  : [];

/**
 * Collects everything under a path of keys. It goes through every item of an array, and skips what is absent or null,
 * such as the other options of a choice. On raw XML elements, a key that is not one of their properties selects those with that
 * name, which may be given as `{namespace}name`.
 */
export function select<T, const Keys extends string[]>(
  from: T,
  ...keys: unknown extends T
    ? Keys
    : Keys extends CheckedKeys<Item<T>, Keys>
      ? Keys
      : CheckedKeys<Item<T>, Keys>
): (unknown extends T ? unknown : Selected<Item<T>, Keys>)[];
export function select(from: unknown, ...keys: string[]): unknown[] {
  const present = (values: unknown[]): unknown[] =>
    values.flat(Infinity).filter((value) => value !== undefined && value !== null);
  return keys.reduce((found, key) => present(found.map((value) => step(value, key))), present([from]));
}

function step(value: unknown, key: string): unknown {
  if (!isRecord(value)) return undefined;
  if (Object.hasOwn(value, key)) return value[key];
  return isElement(value) && (key === value.name || key === `{${value.namespace}}${value.name}`)
    ? value
    : undefined;
}
