import { inspect } from "node:util";
import { LEAVES, splitLeaf } from "./leaves.js";

/**
 * What a .NET object holds, as tools/dotnet/program/Dump.cs finds it by reflection.
 * - A scalar is `Tag:text`, with a tag of `LEAVES`.
 * - A dictionary is `{ $entries: [[key, value], …] }`.
 * - An `object` member is `{ $boxed }`, with `$as` to name an enum or a class.
 * - An instance has its properties, and `$type` where the declared class has subclasses.
 */
export type Dump = null | string | Dump[] | { [member: string]: Dump };

type Members = Record<string, Dump>;
type Entries = [key: string, value: Dump][];

export interface Difference {
  path: string;
  expected: Dump | undefined;
  arrived: Dump | undefined;
}

function isMembers(dump: unknown): dump is Members {
  return typeof dump === "object" && dump !== null && !Array.isArray(dump);
}

function mapMembers<From, To>(
  members: Record<string, From>,
  convert: (member: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(members).map(([key, member]) => [key, convert(member, key)]));
}

/** A dictionary's key as the key of an object. A float has the fewest digits that identify it. */
function keyOf(leaf: string): string {
  const value = toValue(leaf);
  if (!leaf.startsWith("Single:")) return `${value}`;
  const candidates = Array.from({ length: 9 }, (_, i) => Number((value as number).toPrecision(i + 1)));
  return `${candidates.find((each) => Math.fround(each) === value) ?? value}`;
}

/** A dictionary as a record, whose keys are what Leeway's would be. */
function byKey({ $entries }: Members): Members {
  return Object.fromEntries(($entries as Entries).map(([key, value]) => [keyOf(key), value]));
}

/** A key as `byKey` has it. Leeway keeps the digits of a float and the trailing zeros of a time as they came. */
function plainKey(key: string, like = ""): string {
  const [tag] = splitLeaf(like);
  if (tag !== "Single" && tag !== "TimeOnly") return key;
  const text = LEAVES[tag].fromValue(tag === "Single" ? Number(key) : key);
  return text === undefined ? key : keyOf(`${tag}:${text}`);
}

/** The value that a Leeway contract holds for the same object. */
export function toValue(dump: Dump): unknown {
  if (dump === null) return null;
  if (typeof dump === "string") {
    const [tag, text] = splitLeaf(dump);
    return LEAVES[tag].toValue(text);
  }
  if (Array.isArray(dump)) return dump.map(toValue);
  if ("$entries" in dump) return mapMembers(byKey(dump), toValue);
  if ("$boxed" in dump) {
    return {
      type: dump.$as ?? LEAVES[splitLeaf(dump.$boxed as string)[0]].boxed,
      value: toValue(dump.$boxed),
    };
  }
  return mapMembers(dump, (member, key) => (key === "$type" ? member : toValue(member)));
}

/** A Leeway value as a dump. `like` says only which .NET type each part is meant to be. */
export function toDump(value: unknown, like: Dump | undefined): Dump {
  if (value === null) return null;
  const misfit = (): string => `JavaScript:${inspect(value, { breakLength: Infinity })}`;
  if (typeof like === "string") {
    const [tag] = splitLeaf(like);
    const text = LEAVES[tag].fromValue(value);
    return text === undefined ? misfit() : `${tag}:${text}`;
  }
  if (Array.isArray(like))
    return Array.isArray(value) ? value.map((item, i) => toDump(item, like[i])) : misfit();
  if (!isMembers(like) || !isMembers(value)) return misfit();
  if ("$entries" in like) {
    const values = byKey(like);
    const [likeKey] = (like.$entries as Entries)[0] ?? [];
    const entries = Object.entries(value).map(([key, held]) => [plainKey(key, likeKey), held] as const);
    return { $entries: entries.map(([key, held]) => [`String:${key}`, toDump(held, values[key])]) };
  }
  if ("$boxed" in like) {
    const tag = Object.keys(LEAVES).find((each) => LEAVES[each].boxed === value.type);
    if (tag !== undefined) return { $boxed: toDump(value.value, `${tag}:`) };
    return { $boxed: toDump(value.value, like.$boxed), $as: value.type };
  }
  return mapMembers(value, (member, key) => (key === "$type" ? member : toDump(member, like[key])));
}

/** The smallest parts in which two dumps differ. A dictionary has no order. */
export function differences(expected: Dump | undefined, arrived: Dump | undefined, path = ""): Difference[] {
  if (Array.isArray(expected) && Array.isArray(arrived) && expected.length === arrived.length)
    return expected.flatMap((item, i) => differences(item, arrived[i], `${path}[${i}]`));
  if (!isMembers(expected) || !isMembers(arrived))
    return expected === arrived ? [] : [{ path, expected, arrived }];
  const [left, right] = [expected, arrived].map(
    (dump) => new Map(Object.entries("$entries" in dump ? byKey(dump) : dump)),
  );
  return [...new Set([...left.keys(), ...right.keys()])].flatMap((key) =>
    differences(left.get(key), right.get(key), `${path}.${key}`),
  );
}
