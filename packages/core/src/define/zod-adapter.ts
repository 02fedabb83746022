// The only module that reads zod's internals.
import * as z from "zod";
import type { Facets, NamedCheck, ScalarName } from "../scalars/types.js";
import { ownTags } from "./tags.js";
import type { MemberSchemas, Schema, Tags } from "./tags.js";

/** The parts of zod's definitions that matter here, whichever type they belong to. */
interface ZodDefinition {
  type: string;
  checks?: Schema[];
  innerType: Schema;
  getter: () => Schema;
  element: Schema;
  keyType: Schema;
  valueType: Schema;
  options: Schema[];
  discriminator?: string;
  coerce?: boolean;
  shape: MemberSchemas;
  catchall?: Schema;
  entries: Record<string, unknown>;
  values: unknown[];
  in: Schema;
  out: Schema;
  transform?: (value: unknown, payload: unknown) => unknown;
  reverseTransform?: (value: unknown, payload: unknown) => unknown;
  check?: string;
  error?: unknown;
  format?: string;
  pattern?: RegExp;
  value?: unknown;
  inclusive?: boolean;
  minimum?: number;
  maximum?: number;
  length?: number;
  tx?: (value: unknown) => unknown;
}

export type Construct =
  | { kind: "optional" | "required" | "nullable" | "default" | "same"; inner: Schema }
  /** `step` turns the value of `inner` into that of the whole, and back. A codec also has its `output` schema. */
  | { kind: "piped"; inner: Schema; step: Schema; output?: Schema }
  | { kind: "string" | "number" | "bigint" | "boolean" | "date" | "template" | "json" }
  | { kind: "values"; values: unknown[] }
  | { kind: "array"; item: Schema }
  | { kind: "record"; key: Schema; value: Schema }
  | { kind: "union"; options: Schema[] }
  | { kind: "discriminated"; key: string; options: Schema[] }
  | { kind: "object"; shape: MemberSchemas; closed: boolean }
  | { kind: "unsupported"; what: string };

/** A zod check, with the part of it that the model can express. */
export interface Check {
  schema: Schema;
  /** The model expresses all of the check, and it has no message of its own. */
  whole: boolean;
  type?: ScalarName;
  facets?: Facets;
  bound?: { facet: keyof Facets; value: unknown };
  /** The fields above say all that the check demands of a value. */
  isExpressed?: boolean;
}

function definitionOf(schema: Schema): ZodDefinition {
  return schema._zod.def as unknown as ZodDefinition;
}

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Schema | undefined)?._zod?.def?.type === "string";
}

export function tagsOf(schema: Schema): Tags {
  const inherited = schema._zod.parent === undefined ? {} : tagsOf(schema._zod.parent);
  const own = ownTags(schema);
  if (own === undefined) return inherited;
  return { ...inherited, ...own, field: { ...inherited.field, ...own.field } };
}

export function constructOf(schema: Schema): Construct {
  const def = definitionOf(schema);
  switch (def.type) {
    case "optional":
    case "nullable":
    case "default":
      return { kind: def.type, inner: def.innerType };
    case "prefault":
      return { kind: "default", inner: def.innerType };
    case "nonoptional":
      return { kind: "required", inner: def.innerType };
    case "readonly":
      return { kind: "same", inner: def.innerType };
    case "lazy":
      return isZodJson(schema)
        ? { kind: "json" }
        : { kind: "same", inner: (schema as z.core.$ZodLazy)._zod.innerType };
    case "any":
    case "unknown":
      return { kind: "json" };
    case "pipe":
      return pipeOf(def);
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
      return { kind: def.type };
    case "template_literal":
      return { kind: "template" };
    case "enum":
    case "literal":
      return { kind: "values", values: [...schema._zod.values!] };
    case "array":
      return { kind: "array", item: def.element };
    case "record":
      return { kind: "record", key: def.keyType, value: def.valueType };
    case "union":
      return def.discriminator === undefined
        ? { kind: "union", options: def.options }
        : { kind: "discriminated", key: def.discriminator, options: def.options };
    case "object": {
      const rest = def.catchall && definitionOf(def.catchall).type;
      if (rest !== undefined && rest !== "never" && rest !== "unknown")
        return { kind: "unsupported", what: "catchall" };
      return { kind: "object", shape: def.shape, closed: rest === "never" };
    }
    default:
      return { kind: "unsupported", what: def.type };
  }
}

/** `z.json()` is a union of the four scalars, and of an array and a record of itself. */
function isZodJson(lazy: Schema): boolean {
  const { type, options } = definitionOf((lazy as z.core.$ZodLazy)._zod.innerType);
  if (type !== "union") return false;
  const parts = options.map(definitionOf);
  const isItself = (part: Schema): boolean => definitionOf(part).getter === definitionOf(lazy).getter;
  return (
    parts
      .map((part) => part.type)
      .sort()
      .join() === "array,boolean,null,number,record,string" &&
    parts.every((part) => !part.checks?.length && [part.element ?? part.valueType ?? lazy].every(isItself))
  );
}

export function isZod3(value: unknown): boolean {
  return (
    !isSchema(value) &&
    typeof (value as { _def?: { typeName?: unknown } } | undefined)?._def?.typeName === "string"
  );
}

export function isCoerced(schema: Schema): boolean {
  return definitionOf(schema).coerce === true;
}

/** The values that an option of a discriminated union has under the union's key. */
export function tagValuesOf(option: Schema, key: string): unknown[] {
  return [...(option._zod.propValues?.[key] ?? [])].filter((value) => value !== undefined);
}

function pipeOf(def: ZodDefinition): Construct {
  const { transform: decode, reverseTransform: encode } = def;
  if (decode !== undefined && encode !== undefined) {
    return {
      kind: "piped",
      inner: def.in,
      step: z.codec(z.any(), def.out, { decode, encode }),
      output: def.out,
    };
  }
  const oneWay = [def.in, def.out].some((side) => definitionOf(side).type === "transform");
  return oneWay
    ? { kind: "unsupported", what: "transform" }
    : { kind: "piped", inner: def.in, step: def.out };
}

const NUMBER_FORMATS: Record<string, ScalarName | undefined> = {
  safeint: "long",
  int32: "int",
  uint32: "unsignedInt",
  float32: "float",
  float64: "double",
  int64: "long",
  uint64: "unsignedLong",
};

export function checksOf(schema: Schema): Check[] {
  const def = definitionOf(schema);
  // A format such as z.email() is its own first check.
  const checks = [
    ...(def.check !== undefined && def.type !== "custom" ? [schema] : []),
    ...(def.checks ?? []),
  ];
  return checks.filter((check) => !ownTags(check)?.native).map(toCheck);
}

/** These formats have a pattern that takes more than their check does. */
const BEYOND_PATTERN = ["base64", "base64url", "ipv6", "cidrv6", "credit_card", "iban"];

function toCheck(schema: Schema): Check {
  const {
    check,
    error,
    format = "",
    pattern,
    value,
    inclusive,
    minimum,
    maximum,
    length,
  } = definitionOf(schema);
  const expressed = { schema, whole: error === undefined, isExpressed: true };
  switch (check) {
    case "greater_than":
      return { ...expressed, bound: { facet: inclusive ? "minInclusive" : "minExclusive", value } };
    case "less_than":
      return { ...expressed, bound: { facet: inclusive ? "maxInclusive" : "maxExclusive", value } };
    case "min_length":
      return { ...expressed, facets: { minLength: minimum } };
    case "max_length":
      return { ...expressed, facets: { maxLength: maximum } };
    case "length_equals":
      return { ...expressed, facets: { minLength: length, maxLength: length } };
    case "number_format":
    case "bigint_format":
      return format in NUMBER_FORMATS
        ? { ...expressed, type: NUMBER_FORMATS[format] }
        : { schema, whole: false };
    case "string_format":
      if (pattern === undefined) return { schema, whole: false };
      return {
        schema,
        whole: expressed.whole && format === "regex",
        isExpressed: !BEYOND_PATTERN.includes(format),
        facets: { regexes: [{ source: pattern.source, flags: pattern.flags }] },
      };
    default:
      return { schema, whole: false };
  }
}

const NOT_OPTIONS = ["type", "check", "format", "abort", "error", "coerce"];

/** zod gives all its checks that change a string one name, so they are told apart by their code. */
function overwriteName({ tx }: ZodDefinition): string | undefined {
  const builtIn = {
    trim: z.trim,
    toLowerCase: z.toLowerCase,
    toUpperCase: z.toUpperCase,
    normalize: z.normalize,
    slugify: z.slugify,
  };
  const codeOf = (check: unknown): string => String(definitionOf(check as Schema).tx);
  return Object.entries(builtIn).find(([, make]) => codeOf(make()) === String(tx))?.[0];
}

/** Returns `undefined` for a check that is the user's own code. */
export function namedCheckOf({ schema }: Check): NamedCheck | undefined {
  const def = definitionOf(schema);
  const name = def.check === "overwrite" ? overwriteName(def) : (def.format ?? def.check);
  if (
    name === undefined ||
    name === "custom" ||
    name === "property" ||
    name === "meta" ||
    name === "describe"
  )
    return undefined;
  const isData = (value: unknown): boolean =>
    value instanceof RegExp || ["string", "number", "bigint", "boolean"].includes(typeof value);
  const options = Object.entries(def)
    .filter(([key, value]) => !NOT_OPTIONS.includes(key) && isData(value))
    .filter(([key]) => key !== "pattern" || !BEYOND_PATTERN.includes(name))
    .map(([key, value]) => [key, String(value)]);
  return options.length === 0 ? { name } : { name, options: Object.fromEntries(options) };
}

/** The check that a template literal makes. */
export function templateCheckOf(schema: Schema): NamedCheck {
  return { name: "regex", options: { pattern: String(schema._zod.pattern) } };
}

/** A schema that makes just these checks, and passes its value on as the same object. */
export function stepOf(checks: Check[]): Schema {
  return z.any().check(...(checks.map(({ schema }) => schema) as unknown as z.core.$ZodCheck<unknown>[]));
}

export function descriptionOf(schema: Schema): string | undefined {
  return z.globalRegistry.get(schema)?.description;
}
