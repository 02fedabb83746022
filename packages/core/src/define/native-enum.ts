import type * as z from "zod";
import { definitionError } from "../errors/issues.js";
import { quote, quoteAll } from "../errors/wording.js";
import { getOwn, isRecord } from "../model/records.js";
import type { EnumOptions } from "./define-enum.js";
import { labelFromName } from "./labels.js";
import type { CommonOptions, MemberDefinition, MemberDefinitions, MemberInfo } from "./toolkit.js";
import { isSchema, isZod3 } from "./zod-adapter.js";

/** What `defineEnum` makes of a TypeScript `enum` or a `z.enum`. Its values are those of that enum. */
export interface NativeEnum<Value, Fallback = never, Id extends string = string> {
  readonly name: Id;
  readonly schema: z.ZodType<Value | Fallback, Value | Fallback>;
  /** The schema for a field that refuses unknown values. */
  readonly strict: z.ZodType<Value, Value>;
  /** The schema for a field with a fallback of its own. */
  withFallback<Own extends Value | null>(fallback: Own): z.ZodType<Value | Own, Value | Own>;
  readonly members: readonly MemberInfo[];
  member(value: Value): MemberInfo;
  label(value: Value, locale?: string): string;
  fromLabel(label: string, locale?: string): Value | undefined;
  fromMeta(key: string, value: unknown): Value | undefined;
  options(locale?: string): { value: Value; label: string }[];
  toWire(value: Value): string | undefined;
  fromWire(text: string): Value | undefined;
  toValue(value: Value): number | undefined;
  fromValue(value: number | bigint): Value | undefined;
}

export type NativeEnumOptions<Value> = CommonOptions & {
  /** Options for individual members, by their keys in the enum. */
  members?: Readonly<Record<string, Omit<MemberDefinition, "downgradeTo"> & { downgradeTo?: Value }>>;
} & ({ fallback: Value | null; strict?: undefined } | { strict: true; fallback?: undefined });

export type EnumEntries = [key: string, value: string | number][];

/** The entries of a TypeScript `enum` or of a `z.enum`. Returns `undefined` for anything else. */
export function nativeEntriesOf(given: object): EnumEntries | undefined {
  const object = isSchema(given) || isZod3(given) ? (given as { enum?: object }).enum : given;
  const entries = isRecord(object) ? Object.entries(object) : [];
  if (
    entries.length === 0 ||
    !entries.every(([, value]) => typeof value === "string" || typeof value === "number")
  ) {
    return undefined;
  }
  // A numeric enum also maps each number back to its key.
  const isReverse = ([key, value]: [string, unknown]): boolean =>
    getOwn(object as Record<string, unknown>, value as string) === Number(key);
  return entries.filter((entry) => !isReverse(entry)) as EnumEntries;
}

/** A string enum's members are named and spelled by their values. A numeric enum's are named by their keys. */
export function fromNativeEnum(
  id: string,
  entries: EnumEntries,
  { members: more = {}, ...options }: NativeEnumOptions<string | number>,
): { members: MemberDefinitions; options: EnumOptions; numbers: Map<string, number> | undefined } {
  const isNumeric = typeof entries[0][1] === "number";
  const keys = entries.map(([key]) => key);
  const mistakes = Object.keys(more)
    .filter((key) => !keys.includes(key))
    .map(
      (key) =>
        `${id}: the option members has the key ${quote(key)}, but the enum's members are ${quoteAll(keys)}`,
    );
  if (entries.some(([, value]) => typeof value !== typeof entries[0][1])) {
    mistakes.push(`${id}: the enum mixes numbers and strings; use one kind`);
  }
  if (mistakes.length > 0) throw definitionError(mistakes);
  const nameOf = (value: unknown): string =>
    (isNumeric ? entries.find((entry) => entry[1] === value)?.[0] : undefined) ?? String(value);
  const members = entries.map(([key, value]) => {
    const { downgradeTo, ...own } = getOwn(more, key) ?? {};
    const usual = isNumeric
      ? { value: own.wire === null ? undefined : value }
      : { label: key === value ? undefined : labelFromName(key) };
    return [
      isNumeric ? key : value,
      { ...usual, ...own, downgradeTo: downgradeTo === undefined ? undefined : nameOf(downgradeTo) },
    ];
  });
  const { fallback } = options;
  return {
    members: Object.fromEntries(members),
    options: (fallback === undefined || fallback === null
      ? options
      : { ...options, fallback: nameOf(fallback) }) as EnumOptions,
    numbers: isNumeric ? new Map(entries as [string, number][]) : undefined,
  };
}

/** Makes the look-ups of an enum take and give numbers in place of names. */
export function withNumbers(
  byName: NativeEnum<string>,
  numbers: ReadonlyMap<string, number>,
): NativeEnum<number> {
  const toName = (value: number): string =>
    [...numbers].find(([, number]) => number === value)?.[0] ?? String(value);
  const toNumber = (name: string | undefined): number | undefined =>
    name === undefined ? name : numbers.get(name);
  return {
    ...(byName as unknown as NativeEnum<number>),
    withFallback: (fallback) => byName.withFallback(fallback === null ? null : toName(fallback)) as never,
    member: (value) => byName.member(toName(value)),
    label: (value, locale) => byName.label(toName(value), locale),
    fromLabel: (label, locale) => toNumber(byName.fromLabel(label, locale)),
    fromMeta: (key, value) => toNumber(byName.fromMeta(key, value)),
    options: (locale) =>
      byName.options(locale).map(({ value, label }) => ({ value: toNumber(value)!, label })),
    toWire: (value) => byName.toWire(toName(value)),
    fromWire: (text) => toNumber(byName.fromWire(text)),
    toValue: (value) => byName.toValue(toName(value)),
    fromValue: (value) => toNumber(byName.fromValue(value)),
  };
}
