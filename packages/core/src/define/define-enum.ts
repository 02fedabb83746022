import * as z from "zod";
import { definitionError } from "../errors/issues.js";
import { tableOf } from "../model/enum-table.js";
import type { Policy } from "../model/model.js";
import { validatePolicy } from "../model/validate-enum.js";
import type { ScalarName } from "../scalars/types.js";
import { fromNativeEnum, nativeEntriesOf, withNumbers } from "./native-enum.js";
import type { NativeEnum, NativeEnumOptions } from "./native-enum.js";
import { tag } from "./tags.js";
import { buildToolkit, toEnumType } from "./toolkit.js";
import type { CommonOptions, GivenMembers, MemberDefinition, NameOf, NumberOf, Toolkit } from "./toolkit.js";

type NamesSchema<Name extends string> = z.ZodEnum<{ [Key in Name]: Key }>;

type SchemaFor<Name extends string, Fallback> = null extends Fallback
  ? z.ZodNullable<NamesSchema<Name>>
  : NamesSchema<Name>;

export type EnumOptions<Name extends string = string> = CommonOptions & {
  /** The XSD type that the enumeration restricts: with `"int"`, the text `01` matches the spelling `1`. */
  base?: ScalarName;
} & ({ fallback: Name | null; strict?: undefined } | { strict: true; fallback?: undefined });

type FallbackOf<Options> = Options extends { fallback: null } ? null : never;

/** Only members spelled `null` have no spelling and no number. */
type Unless<Members, Name, Missing> = Name extends keyof Members
  ? Members[Name] extends { wire: null }
    ? Missing
    : never
  : never;

export interface Enum<Members, Fallback = never, Id extends string = string> extends Toolkit<Members, Id> {
  readonly schema: SchemaFor<NameOf<Members>, Fallback>;
  /** The schema for a field that refuses unknown values. */
  readonly strict: NamesSchema<NameOf<Members>>;
  /** The schema for a field with a fallback of its own. */
  withFallback<Own extends NameOf<Members> | null>(fallback: Own): SchemaFor<NameOf<Members>, Own>;
  toWire<Name extends NameOf<Members>>(name: Name): string | Unless<Members, Name, undefined>;
  /** Finds the member that a reader would match this text to. Returns `undefined` instead of the fallback. */
  fromWire(text: string): NameOf<Members> | undefined;
  toValue<Name extends NameOf<Members>>(name: Name): NumberOf<Members> | Unless<Members, Name, undefined>;
  fromValue(value: number | bigint): NameOf<Members> | undefined;
}

/**
 * Defines an enum, and says what a reader does with a value that the enum does not have. The safe choice is a
 * reader-only fallback, which is a member with `wire: null`. Use the result's `schema` in a type.
 *
 * @example
 * const Status = defineEnum("Status", { Unknown: { wire: null }, Open: {}, Paid: {} }, { fallback: "Unknown" });
 */
export function defineEnum<
  const Id extends string,
  const Names extends readonly string[],
  const Options extends EnumOptions<Names[number]>,
>(name: Id, members: Names, options: Options): Enum<Record<Names[number], object>, FallbackOf<Options>, Id>;
export function defineEnum<
  const Id extends string,
  Value extends string | number,
  const Options extends NativeEnumOptions<NoInfer<Value>>,
>(
  name: Id,
  members: { readonly enum: Readonly<Record<string, Value>>; parse(value: unknown): unknown },
  options: Options,
): NativeEnum<Value, FallbackOf<Options>, Id>;
export function defineEnum<
  const Id extends string,
  const Native extends Readonly<Record<string, string | number>>,
  const Options extends NativeEnumOptions<Native[keyof Native & string]>,
>(
  name: Id,
  members: Native & (keyof Native extends never ? never : unknown),
  options: Options,
): NativeEnum<Native[keyof Native & string], FallbackOf<Options>, Id>;
export function defineEnum<
  const Id extends string,
  const Members extends { [Key in keyof Members]: MemberDefinition<NameOf<Members>> },
  const Options extends EnumOptions<NameOf<Members>>,
>(name: Id, members: Members, options: Options): Enum<Members, FallbackOf<Options>, Id>;
export function defineEnum(
  id: string,
  given: object,
  options: EnumOptions | NativeEnumOptions<string | number>,
): unknown {
  if ((options?.fallback === undefined) === (options?.strict !== true)) {
    throw definitionError([
      `${id}: say what an unknown value is read as, with exactly one of { fallback: "Member" }, { fallback: null } and { strict: true }`,
    ]);
  }
  const entries = nativeEntriesOf(given);
  if (entries === undefined)
    return Object.freeze(buildEnum(id, given as GivenMembers, options as EnumOptions));
  const { members, options: named, numbers } = fromNativeEnum(id, entries, options);
  const byName = buildEnum(id, members, named, numbers);
  return Object.freeze(numbers === undefined ? byName : withNumbers(byName, numbers));
}

function buildEnum(
  id: string,
  given: GivenMembers,
  options: EnumOptions,
  numbers?: Map<string, number>,
): NativeEnum<string> {
  const own: Policy = options.strict ? { strict: true } : { fallback: options.fallback };
  const type = toEnumType(id, given, options, own);
  const table = tableOf(type);
  const toolkit = buildToolkit(id, given, type);
  const definition = { id, type, namespace: options.namespace, numbers };

  const schemaWith = (policy?: Policy): z.ZodType => {
    const mistakes = policy === undefined ? [] : validatePolicy(id, type, policy);
    if (mistakes.length > 0) throw definitionError(mistakes);
    const names = numbers === undefined ? z.enum([...table.byName.keys()]) : z.literal([...numbers.values()]);
    const inForce = policy ?? own;
    const schema = "fallback" in inForce && inForce.fallback === null ? names.nullable() : names;
    return tag(schema, { enum: { definition, policy } });
  };
  const fromValue = (value: number | bigint): string | undefined =>
    typeof value === "bigint" || Number.isInteger(value) ? table.byValue.get(BigInt(value))?.name : undefined;

  const schema = schemaWith();
  return {
    ...toolkit,
    schema,
    strict: schemaWith({ strict: true }),
    withFallback: (fallback: string | null) => schemaWith({ fallback }),
    toWire: (name: string) => toolkit.member(name).wire ?? undefined,
    fromWire(text: string) {
      const digits = table.numberIn(text);
      return table.match(text)?.member.name ?? (digits === undefined ? undefined : fromValue(BigInt(digits)));
    },
    toValue: (name: string) => toolkit.member(name).value,
    fromValue,
  } as NativeEnum<string>;
}
