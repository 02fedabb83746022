import * as z from "zod";
import { tableOf } from "../model/enum-table.js";
import { FlagBits, splitFlags } from "../model/flag-bits.js";
import type { EnumMember, Policy } from "../model/model.js";
import { tag } from "./tags.js";
import { buildToolkit, numberConverter, toEnumType } from "./toolkit.js";
import type { CommonOptions, GivenMembers, MemberDefinition, NameOf, NumberOf, Toolkit } from "./toolkit.js";

export interface FlagsOptions extends CommonOptions {
  /** Rejects an unknown flag. By default, it is left out of the array with a notice, and is written back. */
  strict?: boolean;
}

type FlagsSchema<Name extends string> = z.ZodArray<z.ZodEnum<{ [Key in Name]: Key }>>;

/** One flag or several. */
type Some<Members> = NameOf<Members> | readonly NameOf<Members>[];

/** What `defineFlags` returns. Its methods return new arrays of single flags, in the order of their definition. */
export interface Flags<Members, Id extends string = string> extends Toolkit<Members, Id> {
  readonly schema: FlagsSchema<NameOf<Members>>;
  /** The schema for a field that refuses unknown flags. */
  readonly strict: FlagsSchema<NameOf<Members>>;
  hasAll(value: readonly NameOf<Members>[], ...flags: Some<Members>[]): boolean;
  hasAny(value: readonly NameOf<Members>[], ...flags: Some<Members>[]): boolean;
  add(value: readonly NameOf<Members>[], ...flags: Some<Members>[]): NameOf<Members>[];
  remove(value: readonly NameOf<Members>[], ...flags: Some<Members>[]): NameOf<Members>[];
  /** Joins the flags' spellings with `separator`, which is `", "` by default. */
  toWire(value: Some<Members>, separator?: string): string;
  /** Parses spellings that are separated by commas or spaces. Returns `undefined` if one is unknown. */
  fromWire(text: string): NameOf<Members>[] | undefined;
  toValue(value: Some<Members>): NumberOf<Members>;
  /** Returns the flags that are set in a number, or `undefined` if one of its bits is unknown. */
  fromValue(value: number | bigint): NameOf<Members>[] | undefined;
}

/** Defines a .NET `[Flags]` enum. Its value is an array of member names. */
export function defineFlags<const Id extends string, const Names extends readonly string[]>(
  name: Id,
  members: Names,
  options?: FlagsOptions,
): Flags<Record<Names[number], object>, Id>;
export function defineFlags<
  const Id extends string,
  const Members extends { [Key in keyof Members]: MemberDefinition<NameOf<Members>> },
>(name: Id, members: Members, options?: FlagsOptions): Flags<Members, Id>;
export function defineFlags(id: string, given: GivenMembers, options: FlagsOptions = {}): unknown {
  const type = toEnumType(
    id,
    given,
    { ...options, flags: true },
    options.strict ? { strict: true } : { fallback: null },
  );
  const table = tableOf(type);
  const bits = new FlagBits(table);
  const toolkit = buildToolkit(id, given, type);
  const definition = { id, type, namespace: options.namespace };

  const toNumber = numberConverter(given);

  type Given = string | readonly string[];
  const schemaWith = (policy?: Policy): z.ZodType =>
    tag(z.array(z.enum([...table.byName.keys()])), { enum: { definition, policy } });
  const membersOf = (flags: Given[]): EnumMember[] =>
    flags.flat().map((name) => table.byName.get(toolkit.member(name).name)!);
  const sum = (...flags: Given[]): bigint => bits.join(membersOf(flags));
  const fromValue = (value: number | bigint): string[] | undefined => {
    if (typeof value !== "bigint" && !Number.isInteger(value)) return undefined;
    const { names, rest } = bits.split(BigInt(value));
    return rest === 0n ? names : undefined;
  };

  return Object.freeze({
    ...toolkit,
    schema: schemaWith(),
    strict: schemaWith({ strict: true }),
    hasAll: (value: string[], ...flags: Given[]) => (sum(value) & sum(...flags)) === sum(...flags),
    hasAny: (value: string[], ...flags: Given[]) => (sum(value) & sum(...flags)) !== 0n,
    add: (value: string[], ...flags: Given[]) => bits.split(sum(value, ...flags)).names,
    remove: (value: string[], ...flags: Given[]) => bits.split(sum(value) & ~sum(...flags)).names,
    toWire: (value: Given, separator = ", ") =>
      bits
        .withoutIncluded(membersOf([value]))
        .map(({ wire }) => wire)
        .join(separator) ||
      (bits.zero?.wire ?? ""),
    fromWire(text: string) {
      const members = splitFlags(text, table, false).map((token) => table.match(token)?.member);
      if (members.every((member) => member !== undefined)) return fromValue(bits.join(members));
      const digits = table.numberIn(text);
      return digits === undefined ? undefined : fromValue(BigInt(digits));
    },
    toValue: (value: Given) => toNumber(sum(value)),
    fromValue,
  });
}
