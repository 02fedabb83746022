import * as z from "zod";
import { describe } from "../errors/wording.js";
import type { ObjectRef } from "../model/model.js";
import { addStepsByType, allChecksOf } from "./checks.js";
import { tag } from "./tags.js";
import type { MemberSchemas, Schema, TypeDefinition } from "./tags.js";
import type { ModelBuilder } from "./to-model.js";
import type { UseSite } from "./to-ref.js";
import { constructOf, stepOf, tagValuesOf, tagsOf } from "./zod-adapter.js";

type TagValue = string | number | boolean;

interface Option {
  schema: Schema;
  shape: MemberSchemas;
  value: TagValue;
}

/**
 * Converts a `z.discriminatedUnion` to a base type and its subtypes, one for each value of the tag. The base is the
 * fallback option, or else an abstract type. If it cannot be converted, the result is the mistake, as a string.
 */
export function discriminatedRef(
  builder: ModelBuilder,
  { key, options: given }: { key: string; options: Schema[] },
  site: UseSite,
): ObjectRef | string {
  const options = optionsOf(given, key);
  if (typeof options === "string") return options;
  const values = options.map(({ value }) => value);
  if (new Set(values.map(String)).size < values.length)
    return `two options have the same value for ${key}; give each option its own`;
  if (site.fallback !== undefined && !values.includes(site.fallback)) {
    return `the fallback ${describe(site.fallback)} is not an option; use one of ${values.map(describe).join(", ")}`;
  }
  const known = builder.unions(given);
  if (!known.has(site.fallback)) known.set(site.fallback, defineOptions(builder, options, key, site));
  const ref = { ...known.get(site.fallback)! };
  const refined = options.filter(({ schema }) => allChecksOf(schema).length > 0);
  addStepsByType(
    builder.hooks,
    ref,
    key,
    new Map(refined.map(({ schema, value }) => [value, stepOf(allChecksOf(schema))])),
  );
  return ref;
}

function optionsOf(schemas: Schema[], key: string): Option[] | string {
  const options: Option[] = [];
  for (const schema of schemas) {
    const construct = constructOf(schema);
    if (construct.kind === "same" || (construct.kind === "discriminated" && construct.key === key)) {
      const inner = optionsOf("inner" in construct ? [construct.inner] : construct.options, key);
      if (typeof inner === "string") return inner;
      options.push(...inner);
      continue;
    }
    const values = construct.kind === "object" ? tagValuesOf(schema, key) : [];
    const isTag = (value: unknown): value is TagValue =>
      ["string", "number", "boolean"].includes(typeof value);
    if (construct.kind !== "object" || values.length === 0 || !values.every(isTag)) {
      return `each option must be an object whose ${key} is a literal string, number or boolean`;
    }
    options.push(...values.map((value) => ({ schema, shape: construct.shape, value })));
  }
  return options;
}

function defineOptions(builder: ModelBuilder, options: Option[], key: string, site: UseSite): ObjectRef {
  const definitionOf = ({ schema, shape, value }: Option, base?: Schema): TypeDefinition => {
    const named = tagsOf(schema).type;
    const isOnly = options.filter((other) => other.schema === schema).length === 1;
    const suffix = String(value).replace(/(?:^|[^\p{L}\d]+)(.?)/gu, (_, first: string) =>
      first.toUpperCase(),
    );
    // Descriptors are copied, so that a getter does not run before the type that it names exists.
    const { [key]: _, ...members } = Object.getOwnPropertyDescriptors(shape);
    const id = isOnly ? named?.id : undefined;
    return {
      id: id ?? site.name + suffix,
      shape: Object.defineProperties({}, members),
      options: {
        ...named?.options,
        name: named?.options.name ?? id ?? String(value),
        base,
        restricts: base && true,
      },
      tag: { key, value },
    };
  };
  const isClosed = ({ schema }: Option): boolean => (constructOf(schema) as { closed: boolean }).closed;
  const fallback = options.find(({ value }) => value === site.fallback);
  const baseDefinition = fallback
    ? definitionOf(fallback)
    : { id: undefined, shape: {}, options: { abstract: true, anonymous: true } };
  const { id } = builder.definedRef(baseDefinition, baseDefinition, site);
  const base = tag(z.object({}), { type: baseDefinition });
  const subtypes = options
    .filter((option) => option !== fallback)
    .map((option) => builder.definedRef(definitionOf(option, base), option, site, isClosed(option)).id);
  const { name, jsonName, json } = tagsOf(options[0].shape[key]).field ?? {};
  return { kind: "object", id, subtypes, discriminator: json?.name ?? jsonName ?? name ?? key };
}
