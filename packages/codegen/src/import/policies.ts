import type { EnumType, Model } from "@leeway/core";
import { quote, quoteAll } from "@leeway/core/internal";
import { Names } from "../names.js";

export interface PolicyOptions {
  /**
   * What an unknown enum value is read as. `"member"`, the default, adds a reader-only member `Unknown` to each
   * enum. `"null"` reads the value as `null`, and `"strict"` makes it an error.
   */
  unknown?: "member" | "null" | "strict";
  /**
   * The member that an enum's unknown values are read as, by the name of the enum, such as `{ Status: "Open" }`.
   * It takes precedence over `unknown`.
   */
  defaults?: Readonly<Record<string, string>>;
}

/** What an importer knows of the enums in its model. */
export interface EnumSource {
  /** The name under which a user knows an enum, apart from its id. */
  nameOf(id: string, type: EnumType): string | undefined;
  /** Reports a mistake at an enum's definition, or at the whole schema. */
  fail(id: string | undefined, message: string): never;
  /** Whether the schema itself says what the enum's unknown values read as. */
  hasPolicy?(id: string): boolean;
}

/** Says for every enum what an unknown value reads as. */
export function applyPolicies(model: Model, source: EnumSource, options: PolicyOptions): void {
  const enums = Object.entries(model.types).filter(
    (entry): entry is [string, EnumType] => entry[1].kind === "enum",
  );
  const fallbacks = new Map<EnumType, string>();
  for (const [name, wanted] of Object.entries(options.defaults ?? {})) {
    const exact = enums.filter(([id]) => id === name);
    const found = exact.length > 0 ? exact : enums.filter(([id, type]) => name === source.nameOf(id, type));
    if (found.length === 0) {
      const known = enums.length === 0 ? "none" : quoteAll(enums.map(([id]) => id));
      source.fail(
        undefined,
        `a default is given for ${quote(name)}, which is not an enum; the schema has ${known}`,
      );
    }
    for (const [id, type] of found) fallbacks.set(type, memberFor(id, type, wanted, source));
  }

  // The types are copied, because core has cached lookup tables for the enums whose defaults it parsed.
  for (const [id, type] of enums) {
    const keepsOwn = source.hasPolicy?.(id) && options.unknown === undefined && !fallbacks.has(type);
    model.types[id] = { ...type, ...(!keepsOwn && policyFor(type, fallbacks.get(type), options)) };
  }
}

function policyFor(
  type: EnumType,
  fallback: string | undefined,
  { unknown }: PolicyOptions,
): Partial<EnumType> {
  if (fallback !== undefined) return { policy: { fallback } };
  if (unknown === "strict") return { policy: { strict: true } };
  if (unknown === "null" || type.flags) return { policy: { fallback: null } };
  const name = new Names(type.members.map((member) => member.name)).take(
    "Unknown",
    "Unrecognized",
    "_Unknown",
  );
  return { members: [{ name, wire: null }, ...type.members], policy: { fallback: name } };
}

function memberFor(
  id: string,
  { name, members, flags }: EnumType,
  wanted: string,
  source: EnumSource,
): string {
  if (flags) source.fail(id, `${name} is a set of flags, which has no default: an unknown flag is left out`);
  const member = members.find((each) => each.name === wanted) ?? members.find(({ wire }) => wire === wanted);
  if (member !== undefined) return member.name;
  return source.fail(
    id,
    `the default ${quote(wanted)} is not a value of ${name}; it has ${quoteAll(members.map(({ wire }) => wire!))}`,
  );
}
