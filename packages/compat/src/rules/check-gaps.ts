// Proves, where it can, that every value of a writer passes the zod checks of a reader.
import type { NamedCheck, ScalarRef } from "@leeway/core";
import { SCALARS } from "@leeway/core/internal";
import { afterChecks, checksOf } from "../samples/named-checks.js";

function passes(check: NamedCheck, value: unknown): boolean {
  return afterChecks({ kind: "scalar", type: "string", facets: { checks: [check] } }, value) !== undefined;
}

function implies(own: NamedCheck, wanted: NamedCheck): boolean {
  const { options = {} } = own;
  const isNumeric = wanted.name === "multiple_of" || wanted.name === "one_of";
  if (own.name === "one_of" && isNumeric)
    return (options.values ?? "").split(" ").every((value) => passes(wanted, value));
  if (own.name !== wanted.name) return false;
  if (own.name === "multiple_of") return passes(wanted, options.value);
  if (own.name === "min_length") return Number(options.minimum) >= Number(wanted.options?.minimum);
  if (own.name === "max_length") return Number(options.maximum) <= Number(wanted.options?.maximum);
  // An option only ever narrows a check, as `protocol` does for `url`.
  return Object.entries(wanted.options ?? {}).every(([key, value]) => options[key] === value);
}

/** The checks that follow from the writer's type and facets. */
function impliedChecks({ type, facets = {} }: ScalarRef): NamedCheck[] {
  const { minLength, maxLength, regexes = [] } = facets;
  const checks: (NamedCheck | false)[] = [
    SCALARS[type].family === "integer" && { name: "multiple_of", options: { value: "1" } },
    type === "boolean" && { name: "one_of", options: { values: "true false" } },
    minLength !== undefined && { name: "min_length", options: { minimum: `${minLength}` } },
    maxLength !== undefined && { name: "max_length", options: { maximum: `${maxLength}` } },
    ...regexes.map(({ source, flags }) => ({ name: "regex", options: { pattern: `/${source}/${flags}` } })),
  ];
  return checks.filter((check) => check !== false);
}

export function meetsChecks(writer: ScalarRef, reader: ScalarRef): boolean {
  const wanted = checksOf(reader);
  const own = wanted.length === 0 ? [] : [...checksOf(writer), ...impliedChecks(writer)];
  return wanted.every((check) => own.some((each) => implies(each, check)));
}
