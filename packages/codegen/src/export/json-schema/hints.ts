import type { EnumType, Member, ObjectType, ScalarName, ScalarRef } from "@leeway/core";
import { isRepeated, isRequired, withoutUndefined } from "@leeway/core/internal";
import { HINTS } from "../../hints.js";
import type { Hints } from "../../hints.js";
import type { JsonSchema } from "./keywords.js";

/** The scalars that an importer recognises by their type and format. */
const EVIDENT: ScalarName[] = ["string", "boolean", "int", "long", "decimal"];

export function withHints(schema: JsonSchema, hints: Hints): JsonSchema {
  const stated = withoutUndefined(hints);
  return Object.keys(stated).length === 0
    ? schema
    : { ...schema, [HINTS]: { ...(schema[HINTS] as Hints), ...stated } };
}

export function scalarHints({ type, as, facets }: ScalarRef): Hints {
  const isEvident = as === undefined && (EVIDENT.includes(type) || (type === "double" && facets?.finite));
  return isEvident ? {} : { scalar: withoutUndefined({ type, as }) };
}

export function enumHints(type: EnumType, asNumbers: boolean): Hints {
  const { policy, flags, caseSensitive, acceptNumbers, encoding = asNumbers ? "number" : undefined } = type;
  const members = type.members.map(({ name, wire, value, exactValue, aliases }) =>
    withoutUndefined({ name, wire, value, exactValue, aliases }),
  );
  return { enum: withoutUndefined({ members, policy, flags, caseSensitive, acceptNumbers, encoding }) };
}

/** `name` is the member's key in JSON. */
export function memberHints(member: Member, name: string): Hints {
  const isEmpty =
    isRepeated(member) && !isRequired(member) && !member.optional && member.default === undefined;
  const own = withoutUndefined({
    key: member.key === name ? undefined : member.key,
    default: member.default,
    empty: isEmpty || undefined,
  });
  return Object.keys(own).length === 0 ? {} : { member: own };
}

export function objectHints(type: ObjectType, typeKeys: string[], base: string | undefined): Hints {
  const { abstract, tag, name, jsonName = tag ? undefined : name, jsonAliases } = type;
  return typeKeys.length === 0
    ? {}
    : { object: withoutUndefined({ typeKeys, base, abstract, tag, jsonName, jsonAliases }) };
}
