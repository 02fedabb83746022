import { resolveLimits } from "../errors/limits.js";
import { describe, describeError, quoteAll, strayOptions } from "../errors/wording.js";
import type { WireFormat } from "../formats/format.js";
import { DEFAULT_FORMAT, formatNamed } from "../formats/table.js";
import { NAMING_POLICIES } from "../model/model.js";
import type { DefaultOptions, Format, Model } from "../model/model.js";
import { withoutUndefined } from "../model/records.js";
import { validatePrefixes } from "../model/validate.js";
import type { WriteOptions } from "./contract.js";

const CHOICES = {
  enums: ["text", "number"],
  unknown: ["keep", "drop"],
  keys: NAMING_POLICIES,
  enumText: NAMING_POLICIES,
  escapeNames: ["dotnet"],
};

const DEFAULTABLE =
  "format strict lenient limits indent enums unknown keys enumText escapeNames keepLayout prefixes";

/** Throws a `TypeError` for a value that an option does not have. */
export function checkOption(name: keyof typeof CHOICES, value: unknown): void {
  if (value === undefined || (CHOICES[name] as readonly unknown[]).includes(value)) return;
  throw new TypeError(`${name} must be one of ${quoteAll([...CHOICES[name]])}, not ${describe(value)}.`);
}

export function formatOf({ format }: { format?: Format }): WireFormat {
  return format === undefined ? DEFAULT_FORMAT : formatNamed(format);
}

/** The white space for one level. */
export function indentOf({ indent = 0 }: WriteOptions): string {
  const spaces = indent === true ? 2 : Number(indent);
  if (Number.isInteger(spaces) && spaces >= 0 && spaces <= 10) return " ".repeat(spaces);
  throw new TypeError(`indent must be true, false or a number from 0 to 10, not ${describe(indent)}.`);
}

/** Lists the mistakes in a model's default options. */
export function validateDefaults({ defaultOptions: given }: Model): string[] {
  if (given === undefined) return [];
  try {
    formatOf(given);
    indentOf(given);
    resolveLimits(given.limits);
    for (const name of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) checkOption(name, given[name]);
    return [...strayOptions("defaultOptions", given, DEFAULTABLE), ...validatePrefixes(given.prefixes)];
  } catch (error) {
    return [`defaultOptions: ${describeError(error)}`];
  }
}

/** Default options as the model holds them. JSON has no `Infinity`, so such a limit becomes a very large one. */
export function storeDefaults(given: DefaultOptions): DefaultOptions {
  const limits = Object.entries(given.limits ?? {}).map(([name, value]) => [
    name,
    value === Infinity ? Number.MAX_SAFE_INTEGER : value,
  ]);
  return withoutUndefined({ ...given, limits: given.limits && withoutUndefined(Object.fromEntries(limits)) });
}

export function withDefaults<Options extends DefaultOptions>(
  { defaultOptions }: Model,
  given = {} as Options,
): Options {
  if (defaultOptions === undefined) return given;
  const limits = given.limits
    ? { ...defaultOptions.limits, ...withoutUndefined(given.limits) }
    : defaultOptions.limits;
  return { ...defaultOptions, ...withoutUndefined(given), limits };
}
