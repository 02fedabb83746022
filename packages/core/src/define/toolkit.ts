import { definitionError } from "../errors/issues.js";
import { describe, strayOptions } from "../errors/wording.js";
import { numberOf, storeNumber, tableOf } from "../model/enum-table.js";
import type { EnumMember, EnumType, Policy } from "../model/model.js";
import { isRecord, withoutUndefined } from "../model/records.js";
import { validateEnum } from "../model/validate-enum.js";
import { labelFromName, localeChain } from "./labels.js";

export interface MemberDefinition<Name extends string = string> {
  /**
   * The member's number. As in C#, the default is one more than the previous number, starting at 0. For flags, it is
   * the next free bit. Give a number beyond 2^53 as a bigint.
   */
  value?: number | bigint;
  /**
   * The member's spelling in documents. Default: its name. `null` makes it a reader-only member, for use as the
   * fallback.
   */
  wire?: string | null;
  /** Former spellings. Readers accept them, and writers never use them. */
  aliases?: readonly string[];
  /** The member that replaces this one when `downgrade` prepares a value for an older reader. */
  downgradeTo?: Name;
  label?: string;
  shortLabel?: string;
  /** Labels by locale, such as `{ tr: "Açık" }`. */
  labels?: Readonly<Record<string, string>>;
  description?: string;
  deprecated?: boolean | string;
  meta?: Readonly<Record<string, unknown>>;
}

export type MemberDefinitions = Readonly<Record<string, MemberDefinition>>;

export interface CommonOptions {
  description?: string;
  /** Treats a spelling in another letter case as an unknown value. By default, it matches with a `respelled` notice. */
  caseSensitive?: boolean;
  /** Reads text such as `2` as a member's number. */
  acceptNumbers?: boolean;
  /** Whether JSON always has this enum as text or as a number, whatever the option `enums` says. */
  encoding?: "text" | "number";
  /** The type's name in `xsi:type` and in an XSD. Default: the enum's name. */
  name?: string;
  /** The enum's XML namespace. Default: the contract's. */
  namespace?: string;
  /** The type has no name of its own in an XSD. */
  anonymous?: boolean;
  dataContract?: { name?: string; namespace?: string };
}

type MetaOf<Definition> = Definition extends { meta: infer Meta } ? Meta : undefined;
type KeysOf<T> = T extends object ? keyof T : never;
type Widen<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;
type ValuesOf<T, Key> = T extends object ? (Key extends keyof T ? Widen<T[Key]> : never) : never;

export type NameOf<Members> = `${keyof Members & (string | number)}`;
type DefinitionOf<Members, Name> = {
  [Key in keyof Members]: `${Key & (string | number)}` extends Name ? Members[Key] : never;
}[keyof Members];

/** An enum's numbers are bigints if any member's `value` is one. */
export type NumberOf<Members> = [Extract<Members[keyof Members], { value: bigint }>] extends [never]
  ? number
  : bigint;

export interface MemberInfo<Name extends string = string, Meta = unknown, Value = number> {
  readonly name: Name;
  readonly wire: string | null;
  readonly value: Value | undefined;
  readonly aliases: readonly string[];
  readonly downgradeTo: string | undefined;
  readonly label: string;
  readonly shortLabel: string;
  readonly labels: Readonly<Record<string, string>>;
  readonly description: string | undefined;
  readonly deprecated: boolean | string;
  readonly meta: Meta;
}

export interface SelectOption<Name extends string = string> {
  value: Name;
  label: string;
}

/**
 * The look-ups that enums and flags share. A method whose name begins with `from` returns `undefined` if nothing
 * matches.
 */
export interface Toolkit<Members, Id extends string = string> {
  readonly name: Id;
  readonly members: readonly MemberInfo<NameOf<Members>, MetaOf<Members[keyof Members]>, NumberOf<Members>>[];
  member<Name extends NameOf<Members>>(
    name: Name,
  ): MemberInfo<Name, MetaOf<DefinitionOf<Members, Name>>, NumberOf<Members>>;
  label(name: NameOf<Members>, locale?: string): string;
  /** Finds a member by its label or short label. Without a locale, it tries the labels of every locale. */
  fromLabel(label: string, locale?: string): NameOf<Members> | undefined;
  fromMeta<Key extends KeysOf<MetaOf<Members[keyof Members]>>>(
    key: Key,
    value: ValuesOf<MetaOf<Members[keyof Members]>, Key>,
  ): NameOf<Members> | undefined;
  /** Returns the entries for a select box. It leaves out reader-only and deprecated members. */
  options(locale?: string): SelectOption<NameOf<Members>>[];
}

export type GivenMembers = MemberDefinitions | readonly string[];

const MEMBER_OPTIONS = "value wire aliases downgradeTo label shortLabel labels description deprecated meta";
const ENUM_OPTIONS =
  "strict caseSensitive acceptNumbers encoding description name namespace anonymous dataContract";

function entriesOf(given: GivenMembers): [string, MemberDefinition][] {
  return Array.isArray(given) ? given.map((name) => [name, {}]) : Object.entries(given);
}

/** The enum's model. Its namespace is settled by the contract that uses it. */
export function toEnumType(
  id: string,
  given: GivenMembers,
  options: CommonOptions & Pick<EnumType, "flags" | "base">,
  policy: Policy,
): EnumType {
  const { flags, base, caseSensitive, acceptNumbers, encoding, description, anonymous, dataContract } =
    options;
  const misspelt = entriesOf(given).flatMap(([name, definition]) =>
    isRecord(definition)
      ? strayOptions(`${id}.${name}`, definition, MEMBER_OPTIONS)
      : [`${id}.${name}: expected options, got ${describe(definition)}; write { value: 1 } or { wire: "a" }`],
  );
  misspelt.push(...strayOptions(id, options, `${flags ? "flags" : "fallback base"} ${ENUM_OPTIONS}`));
  if (misspelt.length > 0) throw definitionError(misspelt);

  let next = flags ? 1n : 0n;
  const members = entriesOf(given).map(([name, definition]): EnumMember => {
    const { wire = name, aliases, downgradeTo, label, description, deprecated } = definition;
    const value = definition.value ?? (wire === null || (encoding === "text" && !flags) ? undefined : next);
    const number = typeof value === "bigint" || Number.isInteger(value) ? BigInt(value!) : undefined;
    if (number !== undefined && !flags) next = number + 1n;
    while (number !== undefined && flags && next <= number) next *= 2n;
    return withoutUndefined({
      name,
      wire,
      ...storeNumber(value),
      aliases: aliases?.slice(),
      downgradeTo,
      label,
      description,
      deprecated,
    });
  });
  const header = { name: options.name ?? id, namespace: "", anonymous, description, dataContract };
  const type = withoutUndefined<EnumType>({
    kind: "enum",
    ...header,
    members,
    policy,
    flags,
    caseSensitive,
    acceptNumbers,
    encoding,
    base,
  });
  const mistakes = validateEnum(id, type);
  if (mistakes.length > 0) throw definitionError(mistakes);
  return type;
}

/** Gives numbers the type that `NumberOf` promises. */
export function numberConverter(given: GivenMembers): (number: bigint) => number {
  const isWide = entriesOf(given).some(([, { value }]) => typeof value === "bigint");
  return isWide ? (number) => number as never : Number;
}

export function buildToolkit(id: string, given: GivenMembers, type: EnumType): Toolkit<MemberDefinitions> {
  const toNumber = numberConverter(given);
  const members = entriesOf(given).map(([name, definition]): MemberInfo => {
    const member = tableOf(type).byName.get(name)!;
    const { wire, aliases = [], downgradeTo, description, deprecated = false } = member;
    const value = member.value === undefined ? undefined : toNumber(numberOf(member)!);
    const { label = labelFromName(name), shortLabel = label, labels = {}, meta } = definition;
    return Object.freeze({
      name,
      wire,
      value,
      aliases,
      downgradeTo,
      label,
      shortLabel,
      labels,
      description,
      deprecated,
      meta,
    });
  });
  const byName = new Map(members.map((member) => [member.name, member]));

  const localLabels = new Index<string>();
  const namesByLocalLabel = new Index<string>();
  const namesByMeta = new Index<string>();
  for (const { name, label, labels, meta } of members) {
    namesByLocalLabel.add("", label, name);
    for (const [locale, text] of Object.entries(labels)) {
      localLabels.add(localeChain(locale)[0], name, text);
      namesByLocalLabel.add(localeChain(locale)[0], text, name);
    }
    for (const [key, value] of Object.entries(meta ?? {})) namesByMeta.add(key, value, name);
  }
  for (const { name, shortLabel, labels } of members) {
    namesByLocalLabel.add("", shortLabel, name);
    for (const text of Object.values(labels)) namesByLocalLabel.add("*", text, name);
  }

  const member = (name: string): MemberInfo => {
    const found = byName.get(name);
    if (found === undefined) throw new RangeError(`${describe(name)} is not a member of ${id}.`);
    return found;
  };
  const label = (name: string, locale?: string): string =>
    localLabels.find(localeChain(locale), name) ?? member(name).label;

  return {
    name: id,
    members: Object.freeze(members),
    member,
    label,
    fromLabel: (text: string, locale?: string) =>
      namesByLocalLabel.find(locale === undefined ? ["", "*"] : [...localeChain(locale), ""], text),
    fromMeta: (key: string, value: unknown) => namesByMeta.find([key], value),
    options: (locale?: string) =>
      members
        .filter(({ wire, deprecated }) => wire !== null && deprecated === false)
        .map(({ name }) => ({ value: name, label: label(name, locale) })),
  } as Toolkit<MemberDefinitions>;
}

/** A map of maps in which the first entry for a key stays. */
class Index<Value> {
  private readonly groups = new Map<string, Map<unknown, Value>>();

  add(group: string, key: unknown, value: Value): void {
    const entries = this.groups.get(group) ?? new Map<unknown, Value>();
    this.groups.set(group, entries);
    if (!entries.has(key)) entries.set(key, value);
  }

  find(groups: string[], key: unknown): Value | undefined {
    return groups.map((group) => this.groups.get(group)?.get(key)).find((value) => value !== undefined);
  }
}
