import { describe, strayOptions } from "../errors/wording.js";
import type { ArrayRef, MapRef, ObjectRef, ScalarRef, SimpleRef, TypeRef } from "../model/model.js";
import { isOption, partsOf } from "../model/queries.js";
import { withoutUndefined } from "../model/records.js";
import { isScalarName } from "../scalars/table.js";
import type { NamedCheck, ScalarName } from "../scalars/types.js";
import {
  acceptsNull,
  addNumbers,
  addStep,
  addStepsByType,
  allChecksOf,
  applyChecks,
  recordChecks,
} from "./checks.js";
import { discriminatedRef } from "./discriminated-union.js";
import type { FieldOptions } from "./field.js";
import type { Schema, Tags } from "./tags.js";
import type { ModelBuilder } from "./to-model.js";
import {
  checksOf,
  constructOf,
  descriptionOf,
  isCoerced,
  isSchema,
  isZod3,
  namedCheckOf,
  stepOf,
  tagsOf,
  templateCheckOf,
} from "./zod-adapter.js";
import type { Construct } from "./zod-adapter.js";

export interface UseSite {
  /** For messages. */
  where: string;
  /** The name for a type that has none of its own. */
  name: string;
  /** The namespace of the elements of the type that has the member. */
  namespace: string;
  /** The namespace of the member's own element, if it names one. */
  elementNamespace?: string;
  /** The fallback that `field` names for a discriminated union. */
  fallback?: FieldOptions["fallback"];
  /** How many more schemas may be unwrapped for this member. A schema that holds itself would never end. */
  budget: { left: number };
}

export function siteAt(where: string, name: string, namespace: string): UseSite {
  return { where, name, namespace, budget: { left: MAX_SCHEMAS } };
}

/** A schema with its wrappers taken off. */
export interface Unwrapped {
  ref: TypeRef;
  field: FieldOptions;
  optional?: boolean;
  /** The schema that gives a default for `undefined`. */
  absent?: Schema;
  wildcard?: Tags["wildcard"];
  description?: string;
}

const ADVICE: Record<string, string> = {
  transform: "a transform cannot be written back; use z.codec()",
  catch:
    ".catch() would hide errors and lose the original value; use defineEnum with a fallback, or .default()",
  catchall:
    ".catchall() is not supported; remove it, because unknown members are kept anyway, or use z.record()",
  map: "use z.record() in place of z.map()",
  set: "use z.array() in place of z.set()",
  tuple: "use z.array() or defineType() in place of z.tuple()",
  intersection: "use defineType(name, shape, { base }) in place of an intersection",
  custom:
    "a custom schema cannot be written to a document; use z.codec() from a string, or xs.base64Binary for bytes",
};

const FIELD_OPTIONS =
  "xml name xmlName namespace item order xmlOrder dataType aliases jsonName json dataContract fixed whenEmpty fallback";
const refuseNumericEnum = (use: string): string =>
  `a numeric TypeScript enum cannot be ${use}; give defineEnum the names of its members instead`;

const MAX_WRAPPERS = 100;
const MAX_SCHEMAS = 20_000;

export function convert(builder: ModelBuilder, schema: Schema, site: UseSite, depth = 0): Unwrapped {
  const refuse = (mistake: string): Unwrapped => {
    builder.mistakes.push(`${site.where}: ${mistake}`);
    return { ref: { kind: "scalar", type: "string" }, field: {} };
  };
  if (isZod3(schema))
    return refuse('this schema is from zod 3, and Leeway needs zod 4; install zod@4, and import from "zod"');
  if (!isSchema(schema)) {
    const isEnum = isSchema((schema as { schema?: unknown } | undefined)?.schema);
    return refuse(
      isEnum
        ? "expected a zod schema, got an enum; use the enum's .schema"
        : `expected a zod schema, got ${describe(schema)}`,
    );
  }
  if (depth > MAX_WRAPPERS) site.budget.left = 0;
  if (--site.budget.left < 0)
    return refuse("the schema contains itself with no object in between; put a defineType() in the cycle");

  const tags = tagsOf(schema);
  if (tags.field?.namespace) site = { ...site, elementNamespace: tags.field.namespace };
  if (tags.field?.fallback !== undefined) site = { ...site, fallback: tags.field.fallback };
  const inner = (part: Schema): Unwrapped => convert(builder, part, site, depth + 1);
  const ref = taggedRef(builder, tags, site, inner) ?? builder.objectRef(schema, site);
  const use =
    ref === undefined ? untagged(builder, schema, constructOf(schema), site, inner) : { ref, field: {} };
  if (typeof use === "string") return refuse(use);

  builder.mistakes.push(...strayOptions(site.where, tags.field ?? {}, FIELD_OPTIONS));
  use.field = { ...use.field, ...tags.field };
  use.wildcard ??= tags.wildcard;
  use.description = descriptionOf(schema) ?? use.description;
  if (use.ref.kind === "array" || use.ref.kind === "map") nameItems(use.ref, use.field);
  if (tags.field?.dataType !== undefined && !setXmlType(use.ref, tags.field.dataType)) {
    return refuse(
      "the option dataType applies only to a scalar or an array of scalars, and must name a scalar in xs",
    );
  }
  if (tags.field?.fallback !== undefined && !holdsUnion(builder, use.ref)) {
    return refuse(
      "the option fallback applies only to a z.discriminatedUnion(); for an enum, use withFallback()",
    );
  }
  if (isCoerced(schema)) builder.hooks.coerced?.add(use.ref);
  applyChecks(builder.hooks, use.ref, allChecksOf(schema));
  return use;
}

function holdsUnion(builder: ModelBuilder, ref: TypeRef): boolean {
  return ref.kind === "object"
    ? isOption(builder.types.get(ref.id))
    : partsOf(ref).some((part) => holdsUnion(builder, part));
}

function nameItems(ref: ArrayRef | MapRef, { item, dataContract }: FieldOptions): void {
  if (typeof item === "string") ref.itemName = item;
  else if (item !== undefined && ref.kind === "array")
    Object.assign(ref, { itemName: Object.values(item)[0] ?? "Item", itemNames: { ...item } });
  const { name, order, ...names } = dataContract ?? {};
  if (Object.keys(names).length > 0) ref.dataContract = withoutUndefined(names);
}

/** Returns false if the type is not one that can have a `dataType`. */
function setXmlType(ref: TypeRef, xmlType: ScalarName): boolean {
  if (ref.kind === "array" || ref.kind === "list") return setXmlType(ref.item, xmlType);
  if (ref.kind !== "scalar" || !isScalarName(xmlType)) return false;
  if (xmlType !== ref.type) ref.xmlType = xmlType;
  return true;
}

function taggedRef(
  builder: ModelBuilder,
  tags: Tags,
  site: UseSite,
  inner: (part: Schema) => Unwrapped,
): TypeRef | undefined {
  const { facets } = tags;
  const simple = (part: Schema): SimpleRef => inner(part).ref as SimpleRef;
  const idOf = (part: Schema): string[] => {
    const { ref } = inner(part);
    if (tagsOf(part).enum?.definition.numbers)
      builder.mistakes.push(`${site.where}: ${refuseNumericEnum("a known type")}`);
    const named = tagsOf(part).type;
    if ("id" in ref && named?.options.inheritsNamespace && ref.id !== named.id) {
      builder.mistakes.push(
        `${site.where}: ${named.id} inherits two different namespaces, so a reader could not identify it by name; give it its own namespace`,
      );
    }
    if ("id" in ref) return [ref.id];
    builder.mistakes.push(
      `${site.where}: a subtype or a known type must come from defineType, defineEnum or defineFlags`,
    );
    return [];
  };

  if (tags.enum) {
    const { definition, policy } = tags.enum;
    const ref = withoutUndefined<TypeRef>({ ...builder.enumRef(definition, definition), policy });
    if (definition.numbers !== undefined) addNumbers(builder.hooks, ref, definition.id, definition.numbers);
    return ref;
  }
  if (tags.scalar) return withoutUndefined<TypeRef>({ kind: "scalar", type: tags.scalar, facets });
  if (tags.list) return withoutUndefined<TypeRef>({ kind: "list", item: simple(tags.list), facets });
  if (tags.union)
    return withoutUndefined<TypeRef>({ kind: "union", members: tags.union.map(simple), facets });
  if (tags.xml) return { kind: "xml" };
  if (tags.anyValue) {
    return withoutUndefined<TypeRef>({
      kind: "anyValue",
      known: tags.anyValue.known.flatMap(idOf),
      typeFrom: tags.anyValue.typeFrom,
    });
  }
  if (tags.subtypes === undefined) return undefined;

  const { base, derived, discriminator } = tags.subtypes;
  const [id] = idOf(base);
  if (id === undefined) return { kind: "xml" };
  const subtypes = derived.flatMap(idOf).filter((other) => other !== id);
  const ref = withoutUndefined<ObjectRef>({ kind: "object", id, subtypes, discriminator });
  const refined = [base, ...derived].filter((type) => isSchema(type) && allChecksOf(type).length > 0);
  const steps = new Map(refined.map((type) => [idOf(type)[0], stepOf(allChecksOf(type))]));
  addStepsByType(builder.hooks, ref, "$type", steps);
  return ref;
}

/** Converts a schema that is purely zod's. If it cannot be converted, the result is the mistake, as a string. */
function untagged(
  builder: ModelBuilder,
  schema: Schema,
  construct: Construct,
  site: UseSite,
  inner: (part: Schema) => Unwrapped,
): Unwrapped | string {
  const plain = (ref: TypeRef): Unwrapped => ({ ref, field: {} });
  const checkedByZod = (ref: ScalarRef, check: NamedCheck): Unwrapped => {
    addStep(builder.hooks, ref, schema);
    recordChecks(builder.hooks, ref, [check]);
    return plain(ref);
  };
  switch (construct.kind) {
    case "same":
      return inner(construct.inner);
    case "optional":
    case "required":
      return { ...inner(construct.inner), optional: construct.kind === "optional" };
    case "default":
      return { ...inner(construct.inner), absent: schema };
    case "nullable": {
      const use = inner(construct.inner);
      use.ref.nullable = true;
      // As in zod, null stops at .nullable(), and does not reach a codec inside it.
      Object.assign(builder.hooks.steps.get(use.ref) ?? {}, { decodesNull: false, encodesNull: false });
      return use;
    }
    case "piped": {
      const use = inner(construct.inner);
      const { ref } = use;
      const { output } = construct;
      const nulls = output && {
        decodesNull: ref.nullable,
        encodesNull: !builder.fallsBackToNull(ref) && acceptsNull(output),
      };
      const hook = addStep(builder.hooks, ref, construct.step, nulls);
      hook.converts ||= output !== undefined;
      recordChecks(builder.hooks, ref, checksOf(construct.step).map(namedCheckOf));
      return use;
    }
    case "string":
    case "boolean":
      return plain({ kind: "scalar", type: construct.kind });
    case "json":
      return plain({ kind: "json", nullable: true });
    case "discriminated": {
      const ref = discriminatedRef(builder, construct, site);
      return typeof ref === "string" ? ref : plain(ref);
    }
    case "template":
      return checkedByZod({ kind: "scalar", type: "string" }, templateCheckOf(schema));
    case "number":
      return plain({ kind: "scalar", type: "double", facets: { finite: true } });
    case "bigint":
      return plain({ kind: "scalar", type: "integer" });
    case "date":
      return plain({ kind: "scalar", type: "dateTime", as: "Date" });
    case "values": {
      const { values } = construct;
      if (values.every((value) => typeof value === "string"))
        return plain(builder.plainEnumRef(values, schema, site));
      const type = values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : undefined;
      const oneOf = { name: "one_of", options: { values: values.join(" ") } };
      if (type === "boolean") return checkedByZod({ kind: "scalar", type }, oneOf);
      if (type === "bigint") return checkedByZod({ kind: "scalar", type: "integer" }, oneOf);
      if (type === "number") return checkedByZod({ kind: "scalar", type: "double" }, oneOf);
      return "literals must all be strings, numbers or booleans; for null, use .nullable()";
    }
    case "array": {
      const { ref, wildcard, field } = inner(construct.item);
      return {
        ...plain(withoutUndefined({ kind: "array", item: ref, itemNamespace: field.namespace })),
        wildcard,
      };
    }
    case "record": {
      if (tagsOf(construct.key).enum?.definition.numbers) return refuseNumericEnum("a map's key");
      const [key, value] = [inner(construct.key), inner(construct.value)];
      return plain(
        withoutUndefined<MapRef>({
          kind: "map",
          key: key.ref as MapRef["key"],
          value: value.ref,
          itemNamespace: key.field.namespace,
          keyName: key.field.xmlName,
          valueName: value.field.xmlName,
        }),
      );
    }
    case "union": {
      const options = construct.options.map((option) =>
        tagsOf(option).enum ? undefined : constructOf(option),
      );
      const values = options.flatMap((option) => (option?.kind === "values" ? option.values : [undefined]));
      if (values.every((value) => typeof value === "string"))
        return plain(builder.plainEnumRef(values, schema, site));
      return plain({
        kind: "union",
        members: construct.options.map((option) => inner(option).ref as SimpleRef),
      });
    }
    default: {
      const what = construct.kind === "unsupported" ? construct.what : construct.kind;
      return (
        ADVICE[what] ??
        `zod's ${what} cannot be written to a document; use a scalar such as xs.string, or a z.codec() from one`
      );
    }
  }
}
