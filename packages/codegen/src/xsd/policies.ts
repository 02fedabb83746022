import type { Model } from "@leeway/core";
import { quote, quoteAll } from "@leeway/core/internal";
import type { EnumType } from "@leeway/core/internal";
import { Names } from "../names.js";
import { fail, token } from "./node.js";
import type { Node } from "./node.js";
import type { XsdOptions } from "./options.js";

/** Says for every enum what an unknown value reads as. */
export function applyPolicies(
  model: Model,
  sources: Map<string, Node>,
  schema: Node,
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

  for (const [, type] of enums) {
    const fallback = fallbacks.get(type);
    if (fallback !== undefined) type.policy = { fallback };
    else if (options.unknown === "strict") type.policy = { strict: true };
    else if (options.unknown === "null" || type.flags) type.policy = { fallback: null };
    else {
      const name = new Names(type.members.map((member) => member.name)).take(
        "Unknown",
        "Unrecognized",
        "_Unknown",
      );
      type.members.unshift({ name, wire: null });
      type.policy = { fallback: name };
    }
  }
}

function memberFor({ name, members, flags }: EnumType, wanted: string, source: Node): string {
  if (flags) fail(source, `${name} is a set of flags, which has no default: an unknown flag is left out`);
  const member = members.find((each) => each.name === wanted) ?? members.find(({ wire }) => wire === wanted);
  if (member !== undefined) return member.name;
  return fail(
    source,
    `the default ${quote(wanted)} is no value of ${name}; it has ${quoteAll(members.map(({ wire }) => wire!))}`,
  );
}
