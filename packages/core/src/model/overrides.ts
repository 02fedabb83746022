import * as z from "zod";
import { definitionError } from "../errors/issues.js";
import type { Path } from "../errors/issues.js";
import { formatPath, quote, quoteAll } from "../errors/wording.js";
import { storeNumber } from "./enum-table.js";
import { withBits } from "./flag-bits.js";
import type { EnumMember, EnumType, Model, TypeRef } from "./model.js";
import { refsOf } from "./queries.js";
import { getOwn, withoutUndefined } from "./records.js";
import { relaxMember } from "./relax.js";
import type { CopyListener, Relaxation } from "./relax.js";
import { validateEnum } from "./validate-enum.js";

export interface MemberOverride {
  /** The spelling to write. The contract's own is still read, unless another member takes it. */
  wire?: string;
  /** Further spellings to read. */
  aliases?: readonly string[];
  /** A number beyond 2^53 is a bigint, or in JSON a string of digits. */
  value?: number | bigint | string;
  downgradeTo?: string;
}

export interface EnumOverride {
  /** Overrides for members. Here and in `fallback` and `downgradeTo`, you may give a member's name or its spelling. */
  members?: Readonly<Record<string, MemberOverride>>;
  /** The new fallback. It does not affect a field that uses `withFallback` or `strict`. */
  fallback?: string | null;
  strict?: true;
  caseSensitive?: boolean;
  acceptNumbers?: boolean;
  /** Declares the enum to be flags, where a schema lists them as a plain enum. Its value becomes an array. */
  flags?: true;
}

export interface Overrides {
  /** Overrides for enums, by the enum's name. */
  enums?: Readonly<Record<string, EnumOverride>>;
  /** For a sender that breaks its own schema. A member is named `"Type.Member"`. */
  members?: Readonly<Record<string, Relaxation>>;
  /**
   * Further namespaces to accept. Those in an array are read as the root's. A record maps each to one of the
   * contract's.
   */
  namespaces?: readonly string[] | Readonly<Record<string, string>>;
}

function validateShape(overrides: unknown): string[] {
  const texts = z.array(z.string());
  const member = z.strictObject({
    wire: z.string(),
    aliases: texts,
    value: z.union([z.number(), z.bigint(), z.string().regex(/^-?\d{1,20}$/)]),
    downgradeTo: z.string(),
  });
  const enumOverride = z.strictObject({
    members: z.record(z.string(), member.partial()),
    fallback: z.string().nullable(),
    strict: z.literal(true),
    caseSensitive: z.boolean(),
    acceptNumbers: z.boolean(),
    flags: z.literal(true),
  });
  const schema = z.strictObject({
    enums: z.record(z.string(), enumOverride.partial()),
    members: z.record(z.string(), z.strictObject({ optional: z.boolean(), nullable: z.boolean() }).partial()),
    namespaces: z.union([texts, z.record(z.string(), z.string())]),
  });
  const example =
    '{ "enums": { "Status": { "fallback": "Open", "members": { "Held": { "downgradeTo": "Open" } } } } }';
  const issues = schema.partial().safeParse(overrides, { jitless: true }).error?.issues ?? [];
  const mistakes = issues.map(
    ({ path, message }) => `${formatPath(["overrides", ...(path as Path)])}: ${message}`,
  );
  return mistakes.length === 0 ? [] : [...mistakes, `This is an example of valid overrides: ${example}`];
}

/** A new model that shares all that is not overridden. `onCopy` is told of each use of a type that had to be copied. */
export function applyOverrides(model: Model, overrides: Overrides, onCopy: CopyListener): Model {
  const mistakes = validateShape(overrides);
  if (mistakes.length > 0) throw definitionError(mistakes);

  const types = { ...model.types };
  const enums = Object.keys(types).filter((id) => types[id].kind === "enum");
  for (const [name, override] of Object.entries(overrides.enums ?? {})) {
    const ids = enums.includes(name) ? [name] : enums.filter((id) => types[id].name === name);
    if (ids.length === 0)
      mistakes.push(`${model.name} has no enum ${quote(name)}; it has ${quoteAll(enums)}`);
    for (const id of ids) {
      const type = types[id] as EnumType;
      types[id] = overrideEnum(id, override.flags ? asFlags(type) : type, override, mistakes);
      if (override.flags) mistakes.push(...validateAsFlags(model, id));
    }
  }
  for (const [name, relaxation] of Object.entries(overrides.members ?? {})) {
    mistakes.push(...relaxMember({ ...model, types }, name, relaxation, onCopy));
  }
  if (mistakes.length > 0) throw definitionError(mistakes);
  const { namespaces } = overrides;
  if (namespaces === undefined) return { ...model, types };
  const accepted = Array.isArray(namespaces)
    ? Object.fromEntries(namespaces.map((namespace) => [namespace, model.roots[0].namespace]))
    : namespaces;
  return { ...model, types, acceptedNamespaces: { ...model.acceptedNamespaces, ...accepted } };
}

/** Flags have no fallback, so the member that only readers use goes. */
function asFlags(type: EnumType): EnumType {
  if (type.flags) return type;
  const members = type.members.filter(({ wire }) => wire !== null);
  return {
    ...type,
    flags: true,
    members: type.encoding === "text" ? withBits(members) : members,
    policy: "strict" in type.policy ? type.policy : { fallback: null },
  };
}

function validateAsFlags(model: Model, id: string): string[] {
  const isEnum = (ref: TypeRef): boolean => ref.kind === "enum" && ref.id === id;
  const refs = [...refsOf(model)];
  const keys = refs.filter(({ ref }) => ref.kind === "map" && isEnum(ref.key));
  const own = refs.filter(
    ({ ref }) => ref.kind === "enum" && isEnum(ref) && ref.policy && "fallback" in ref.policy,
  );
  return [
    ...keys.map(({ where }) => `${id} cannot be flags, because it is the key of the map ${where}`),
    ...own.map(({ where }) => `${id} cannot be flags, because ${where} gives it a fallback`),
  ];
}

function overrideEnum(id: string, type: EnumType, override: EnumOverride, mistakes: string[]): EnumType {
  const nameOf = (given: string): string =>
    (type.members.find(({ name }) => name === given) ?? type.members.find(({ wire }) => wire === given))
      ?.name ?? given;
  const changes = Object.fromEntries(
    Object.entries(override.members ?? {}).map(([key, change]) => [nameOf(key), change]),
  );
  const names = type.members.map(({ name }) => name);
  for (const name of Object.keys(changes)) {
    if (!names.includes(name)) mistakes.push(`${id} has no member ${quote(name)}; it has ${quoteAll(names)}`);
  }
  if (override.strict && override.fallback !== undefined)
    mistakes.push(`${id}: give fallback or strict, not both`);

  const claimed = new Set(Object.values(changes).flatMap(({ wire, aliases = [] }) => [wire, ...aliases]));
  const members = type.members.map((member): EnumMember => {
    const change = getOwn(changes, member.name) ?? {};
    const wire = change.wire ?? member.wire;
    const former = [...(member.wire === null ? [] : [member.wire]), ...(member.aliases ?? [])];
    const aliases = [
      ...former.filter((spelling) => !claimed.has(spelling)),
      ...(change.aliases ?? []),
    ].filter((spelling) => spelling !== wire);
    return withoutUndefined({
      ...member,
      wire,
      aliases: aliases.length > 0 ? aliases : undefined,
      ...(change.value !== undefined &&
        storeNumber(typeof change.value === "string" ? BigInt(change.value) : change.value)),
      downgradeTo: change.downgradeTo === undefined ? member.downgradeTo : nameOf(change.downgradeTo),
    });
  });

  const digitsOf = ({ value, exactValue }: EnumMember): string => exactValue ?? String(value);
  const [before, after] = [type.members.map(digitsOf), members.map(digitsOf)];
  members.forEach(({ name }, i) => {
    const other = members.find(
      (_, k) => type.encoding !== "text" && after[k] === after[i] && before[k] !== before[i],
    );
    if (after[i] !== before[i] && other !== undefined) {
      mistakes.push(`${id}.${name}: the number ${after[i]} also belongs to ${other.name}; override that too`);
    }
  });

  const { fallback, strict, caseSensitive, acceptNumbers } = override;
  const policy = strict
    ? { strict }
    : fallback === undefined
      ? type.policy
      : { fallback: fallback && nameOf(fallback) };
  const changed = { ...type, ...withoutUndefined({ members, policy, caseSensitive, acceptNumbers }) };
  // An override that gives every number says that they are known after all.
  if (
    type.encoding === "text" &&
    members.every(({ name, wire }) => wire === null || getOwn(changes, name)?.value !== undefined)
  )
    delete changed.encoding;
  mistakes.push(...validateEnum(id, changed));
  return changed;
}
