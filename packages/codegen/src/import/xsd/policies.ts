import type { EnumType, Model } from "@leeway/core";
import { quote, quoteAll } from "@leeway/core/internal";
import { Names } from "../../names.js";
import type { XsdOptions } from "./options.js";
import { fail, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

/** Says for every enum what an unknown value reads as. */
export function applyPolicies(
  model: Model,
  sources: Map<string, SchemaNode>,
  schema: SchemaNode,
  options: XsdOptions,
): void {
  const enums = Object.entries(model.types).filter(
    (entry): entry is [string, EnumType] => entry[1].kind === "enum",
  );
  const fallbacks = new Map<EnumType, string>();
  for (const [name, wanted] of Object.entries(options.defaults ?? {})) {
    // An anonymous enumeration also goes by the name of its element or attribute.
    const exact = enums.filter(([id]) => id === name);
    const found =
      exact.length > 0
        ? exact
        : enums.filter(
            ([id, type]) => name === (type.anonymous ? token(sources.get(id)!.parent!, "name") : type.name),
          );
    if (found.length === 0) {
      const known = enums.length === 0 ? "none" : quoteAll(enums.map(([id]) => id));
      fail(schema, `a default is given for ${quote(name)}, which is no enum; the schema has ${known}`);
    }
    for (const [id, type] of found) fallbacks.set(type, memberFor(type, wanted, sources.get(id)!));
  }

  // The types are copied, because core has cached lookup tables for the enums whose defaults it parsed.
  for (const [id, type] of enums)
    model.types[id] = { ...type, ...policyFor(type, fallbacks.get(type), options) };
}

function policyFor(type: EnumType, fallback: string | undefined, { unknown }: XsdOptions): Partial<EnumType> {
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

function memberFor({ name, members, flags }: EnumType, wanted: string, source: SchemaNode): string {
  if (flags) fail(source, `${name} is a set of flags, which has no default: an unknown flag is left out`);
  const member = members.find((each) => each.name === wanted) ?? members.find(({ wire }) => wire === wanted);
  if (member !== undefined) return member.name;
  return fail(
    source,
    `the default ${quote(wanted)} is no value of ${name}; it has ${quoteAll(members.map(({ wire }) => wire!))}`,
  );
}
