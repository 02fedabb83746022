import * as z from "zod";
import { definitionError } from "../errors/issues.js";
import type { Path } from "../errors/issues.js";
import { formatPath } from "../errors/wording.js";
import { SCALARS } from "../scalars/table.js";
import type { Model } from "./model.js";
import { isRecord } from "./records.js";

export const FORMAT_VERSION = 1;

let schema: z.ZodType | undefined;

function modelSchema(): z.ZodType {
  const text = z.string().optional();
  const texts = z.array(z.string()).optional();
  const flag = z.boolean().optional();
  const count = z.number().min(0).optional();
  const scalar = z.enum(Object.keys(SCALARS));
  const policy = z.union([
    z.object({ strict: z.literal(true) }),
    z.object({ fallback: z.string().nullable() }),
  ]);
  const bounds = { minInclusive: text, maxInclusive: text, minExclusive: text, maxExclusive: text };
  const facets = z
    .object({
      ...bounds,
      minLength: count,
      maxLength: count,
      totalDigits: count,
      fractionDigits: count,
      finite: flag,
      whiteSpace: z.enum(["replace", "collapse"]).optional(),
      patterns: texts,
      regexes: z.array(z.object({ source: z.string(), flags: z.string() })).optional(),
      checks: z
        .array(z.object({ name: z.string(), options: z.record(z.string(), z.string()).optional() }))
        .optional(),
    })
    .optional();
  const collection = {
    itemName: text,
    dataContract: z
      .object({ collection: text, item: text, namespace: text, key: text, value: text })
      .optional(),
  };
  const kind = <Shape extends z.ZodRawShape>(name: string, shape: Shape): z.ZodObject =>
    z.object({ kind: z.literal(name), nullable: flag, ...shape });
  const ref: z.ZodType = z.lazy(() =>
    z.discriminatedUnion("kind", [
      kind("scalar", {
        type: scalar,
        as: z.enum(["number", "Date"]).optional(),
        xmlType: scalar.optional(),
        facets,
      }),
      kind("enum", { id: z.string(), policy: policy.optional() }),
      kind("list", { item: ref, facets }),
      kind("union", { members: z.array(ref).min(1), facets }),
      kind("object", { id: z.string(), subtypes: texts, discriminator: text }),
      kind("array", {
        item: ref,
        itemNames: z.record(z.string(), z.string()).optional(),
        itemNamespace: text,
        minItems: count,
        maxItems: count,
        ...collection,
      }),
      kind("map", {
        key: ref,
        value: ref,
        itemNamespace: text,
        keyName: text,
        valueName: text,
        ...collection,
      }),
      kind("anyValue", { known: z.array(z.string()), typeFrom: text }),
      kind("xml", {}),
      kind("json", {}),
    ]),
  );
  const occurs = { min: count, max: z.union([count, z.literal("unbounded")]).optional() };
  const particle: z.ZodType = z.lazy(() =>
    z.union([
      z.object({ key: z.string(), ...occurs }),
      z.object({ sequence: z.array(particle), ...occurs }),
      z.object({ choice: z.array(particle), ...occurs }),
    ]),
  );
  const named = { name: z.string(), namespace: z.string(), description: text };
  const header = {
    ...named,
    anonymous: flag,
    dataContract: z.object({ name: text, namespace: text, struct: flag }).optional(),
  };
  const member = z.object({
    ...named,
    key: z.string(),
    xml: z.enum(["element", "attribute", "text", "group", "any", "anyAttribute"]),
    type: ref,
    optional: flag,
    whenEmpty: text,
    fixed: text,
    aliases: texts,
    order: count,
    jsonName: text,
    json: z.object({ name: text }).optional(),
    dataContractName: text,
    wildcard: z.object({ only: texts, not: texts }).optional(),
  });
  const enumMember = z.object({
    name: z.string(),
    wire: z.string().nullable(),
    value: z.number().optional(),
    exactValue: z
      .string()
      .regex(/^-?\d{1,20}$/)
      .optional(),
    aliases: texts,
    downgradeTo: text,
    label: text,
    description: text,
  });
  const type = z.discriminatedUnion("kind", [
    kind("object", {
      ...header,
      members: z.array(member),
      base: text,
      content: particle.optional(),
      jsonName: z.union([text, z.int()]).optional(),
      jsonAliases: z.array(z.union([z.string(), z.int()])).optional(),
      tag: z.object({ key: z.string(), value: z.union([z.string(), z.number(), z.boolean()]) }).optional(),
    }),
    kind("enum", {
      ...header,
      members: z.array(enumMember),
      policy,
      base: scalar.optional(),
      encoding: z.enum(["text", "number"]).optional(),
    }),
  ]);
  const operation = z.object({
    name: z.string(),
    role: z.enum(["request", "response"]),
    action: text,
    protocols: z.array(z.string()).optional(),
    header: z.boolean().optional(),
  });
  return z.object({
    name: z.string(),
    version: text,
    formats: texts,
    recordsChecks: flag,
    exactJson: flag,
    roots: z
      .array(z.object({ ...named, type: ref, whenEmpty: text, operations: z.array(operation).optional() }))
      .min(1),
    types: z
      .custom(
        (types) => !isRecord(types) || !Object.hasOwn(types, "__proto__"),
        "A type cannot be named __proto__",
      )
      .pipe(z.record(z.string(), type)),
    acceptedNamespaces: z.record(z.string(), z.string()).optional(),
    defaultOptions: z.object({}).optional(),
    prefixes: z.record(z.string(), z.string()).optional(),
  });
}

/** Checks the version and the shape of a stored model. Throws a `ContractError` that lists its mistakes. */
export function openModel(given: unknown): Model {
  const version = isRecord(given) ? given.formatVersion : undefined;
  if (typeof version !== "number")
    throw definitionError(["This is not a Leeway model: it has no formatVersion"]);
  if (version !== FORMAT_VERSION) {
    throw definitionError([
      `The model has format version ${version}, but this Leeway reads only version ${FORMAT_VERSION}; upgrade Leeway`,
    ]);
  }
  schema ??= modelSchema();
  const { error } = schema.safeParse(given, { jitless: true });
  if (error === undefined) return given as Model;
  throw definitionError(
    error.issues.map(({ path, message }) => `The model's ${formatPath(path as Path)}: ${message}`),
  );
}
