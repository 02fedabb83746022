import type {
  EnumType,
  Member,
  Model,
  ObjectRef,
  ObjectType,
  ScalarName,
  SimpleRef,
  TypeRef,
} from "@leeway/core";
import {
  JSON_FORMAT,
  definitionOfModel,
  discriminatorUnder,
  enumType,
  isRequired,
  keysUnder,
  numberOf,
  objectType,
  printContent,
  refsOf,
  tagKeyOf,
  withEnumPolicy,
  withoutUndefined,
} from "@leeway/core/internal";
import type { Hints } from "../../hints.js";
import { Names } from "../../names.js";
import { unchecked } from "../descriptions.js";
import { enumSchema } from "./enums.js";
import { enumHints, memberHints, objectHints, scalarHints, withHints } from "./hints.js";
import { anyOf, described, keywords } from "./keywords.js";
import type { JsonSchema } from "./keywords.js";
import { defaultOf, fixedOf } from "./member-values.js";
import { presenceRules } from "./presence.js";
import { keySchema, patternsOf, scalarSchema } from "./scalars.js";

const OPENAPI_FORMATS: Partial<Record<ScalarName, string>> = {
  int: "int32",
  long: "int64",
  float: "float",
  double: "double",
  decimal: "decimal",
  guid: "uuid",
  dateTimeOffset: "date-time",
};

/** The schemas of a model's named types. A type is included once something refers to it. */
export class Definitions {
  private readonly taken = new Names();
  private readonly names = new Map<string, string>();
  /** By type id, the discriminator keys under which an object may name its type. */
  private readonly typeKeys = new Map<string, Set<string>>();

  /** Its enums are spelled as its naming policy has them. */
  private readonly model: Model;
  private readonly enumsAsNumbers: boolean;

  constructor(
    model: Model,
    private readonly openApi: boolean,
  ) {
    this.model = withEnumPolicy(definitionOfModel(model), model.defaultOptions?.enumText).model;
    this.enumsAsNumbers = model.defaultOptions?.enums === "number";
    for (const { ref } of refsOf(model)) {
      const ids =
        ref.kind === "anyValue" ? ref.known : ref.kind === "object" && ref.subtypes ? variantsOf(ref) : [];
      const key = this.discriminatorOf(ref);
      for (const id of ids) this.typeKeys.set(id, (this.typeKeys.get(id) ?? new Set<string>()).add(key));
    }
  }

  /**
   * Reserves a name. OpenAPI allows only these characters, and none of them needs escaping in a JSON pointer.
   */
  take(wanted: string): string {
    return this.taken.take(wanted.replace(/[^\w.-]/g, "_").replace(/^__proto__$/, "proto"));
  }

  /** Every type that `of` has referred to, and those that they refer to. */
  all(): Record<string, JsonSchema> {
    const schemas: [string, JsonSchema][] = [];
    for (const [id, name] of this.names) {
      const type = this.model.types[id];
      schemas.push([name, type.kind === "enum" ? this.enum(type) : this.object(id)]);
    }
    return Object.fromEntries(schemas);
  }

  of(ref: TypeRef, fixed?: string): JsonSchema {
    const value = fixedOf(this.model, ref, fixed);
    const schema = value === undefined ? this.content(ref, fixed) : { ...this.content(ref), const: value };
    if (!ref.nullable || ref.kind === "json") return schema;
    const plain =
      typeof schema.type === "string" &&
      !["const", "allOf", "oneOf", "$ref"].some((keyword) => keyword in schema);
    return plain ? { ...schema, type: [schema.type, "null"] } : anyOf([schema, { type: "null" }]);
  }

  private hinted(schema: JsonSchema, hints: Hints): JsonSchema {
    return this.openApi ? withHints(schema, hints) : schema;
  }

  private enum(type: EnumType): JsonSchema {
    const asNumbers = type.encoding === undefined ? this.enumsAsNumbers : type.encoding === "number";
    return this.hinted(enumSchema(type, this.openApi, asNumbers), enumHints(type, asNumbers));
  }

  private refer(id: string): { $ref: string } {
    if (!this.names.has(id)) this.names.set(id, this.take(id));
    return { $ref: `#/${this.openApi ? "components/schemas" : "$defs"}/${this.names.get(id)}` };
  }

  private content(ref: TypeRef, fixed?: string): JsonSchema {
    const notes: string[] = [];
    if (ref.kind === "list" || ref.kind === "union") patternsOf(ref.facets, false, notes);
    switch (ref.kind) {
      case "scalar":
        return this.hinted(
          scalarSchema(ref, false, this.openApi ? OPENAPI_FORMATS[ref.type] : undefined),
          scalarHints(ref),
        );
      case "enum":
        return this.hinted(this.refer(ref.id), { policy: ref.policy });
      case "union": {
        const isFlat = this.openApi && ref.members.every(({ kind }) => kind === "scalar" || kind === "enum");
        const parts = isFlat ? { union: ref.members.map((member) => this.of(member)) } : undefined;
        return this.hinted(described(this.inUnion(ref), undefined, notes), { parts });
      }
      case "list": {
        const { minLength: minItems, maxLength: maxItems } = ref.facets ?? {};
        return described({ type: "array", items: this.of(ref.item), minItems, maxItems }, undefined, notes);
      }
      case "array": {
        const { minItems, maxItems } = ref;
        return keywords({ type: "array", items: this.of(ref.item, fixed), minItems, maxItems });
      }
      case "map": {
        const names = ref.key.kind === "enum" ? this.enumText(ref.key.id) : keySchema(ref.key);
        const propertyNames = Object.keys(names).join() === "type" ? undefined : names;
        const schema = keywords({ type: "object", propertyNames, additionalProperties: this.of(ref.value) });
        const isEvident =
          !this.openApi || "$ref" in names || (ref.key.kind === "scalar" && ref.key.type === "string");
        return isEvident ? schema : withHints(schema, { parts: { key: this.of(ref.key) } });
      }
      case "object": {
        const schema = this.variants(ref);
        if (ref.subtypes === undefined || !this.openApi) return schema;
        const types = variantsOf(ref).map((id) => this.refer(id).$ref);
        return withHints(schema, { variants: { types, discriminator: this.discriminatorOf(ref) } });
      }
      case "anyValue": {
        const objects = ref.known
          .filter((id) => this.isConcrete(id))
          .map((id) => this.typed(id, this.discriminatorOf(ref)));
        const schema = anyOf([{ type: "string" }, { type: "number" }, { type: "boolean" }, ...objects]);
        if (!this.openApi) return schema;
        const known = ref.known.map((id) => this.refer(id).$ref);
        return withHints(schema, { anyValue: withoutUndefined({ known, typeFrom: ref.typeFrom }) });
      }
      case "xml":
        return this.hinted({ type: "string", contentMediaType: "application/xml" }, { xml: {} });
      case "json":
        return {};
    }
  }

  /** As a key and in a union, an enum is a string. That holds its number only if the enum has `acceptNumbers`. */
  private enumText(id: string): JsonSchema {
    const type = enumType(this.model, id);
    if (type.encoding === "number") return enumSchema(type, false, false);
    if (!this.enumsAsNumbers || type.encoding === "text") return this.refer(id);
    if (!type.acceptNumbers) return enumSchema(type, false, false);
    return {
      type: "string",
      enum: [...new Set(type.members.flatMap((member) => numberOf(member)?.toString() ?? []))],
    };
  }

  private discriminatorOf(ref: TypeRef): string {
    if (ref.kind !== "object") return JSON_FORMAT.discriminator(undefined)!;
    return discriminatorUnder(this.model.defaultOptions?.keys, this.model, JSON_FORMAT, ref);
  }

  private inUnion(ref: SimpleRef): JsonSchema {
    if (ref.kind === "union") return anyOf(ref.members.map((member) => this.inUnion(member)));
    if (ref.kind === "scalar") return scalarSchema(ref, true, undefined);
    if (ref.kind === "enum" && !enumType(this.model, ref.id).flags) return this.enumText(ref.id);
    return described({ type: "string" }, unchecked("the items of the list that this text holds"));
  }

  private isConcrete(id: string): boolean {
    const type = this.model.types[id];
    return type.kind === "object" && !type.abstract;
  }

  private typed(id: string, key: string): JsonSchema {
    return { ...this.refer(id), type: "object", required: [key] };
  }

  /** The base itself need not name its type, unless it is an option of a discriminated union. */
  private variants(ref: ObjectRef): JsonSchema {
    const key = this.discriminatorOf(ref);
    const ids = variantsOf(ref).filter((id) => this.isConcrete(id));
    if (ids.length === 0) return { not: {} };
    const hasBareBase = ids.includes(ref.id) && tagKeyOf(this.model, ref) === undefined;
    if (ids.length === 1) return hasBareBase ? this.refer(ref.id) : this.typed(ids[0], key);
    if (hasBareBase)
      return { oneOf: ids.map((id) => (id === ref.id ? this.refer(id) : this.typed(id, key))) };
    const mapping = ids.flatMap((id) =>
      typeNamesOf(objectType(this.model, id)).map((name) => [name, this.refer(id).$ref]),
    );
    return keywords({
      type: "object",
      required: [key],
      oneOf: ids.map((id) => this.refer(id)),
      discriminator: this.openApi ? { propertyName: key, mapping: Object.fromEntries(mapping) } : undefined,
    });
  }

  private member(member: Member, name: string): JsonSchema {
    const schema = { ...this.of(member.type, member.fixed), default: defaultOf(this.model, member) };
    return this.hinted(described(schema, member.description), memberHints(member, name));
  }

  private object(id: string): JsonSchema {
    const type = objectType(this.model, id);
    const members = JSON_FORMAT.members(this.model, id);
    const keys = keysUnder(this.model.defaultOptions?.keys, members);
    const names = new Map(members.map(({ key }, i) => [key, keys[i]]));
    const required = type.choice ? [] : type.members.filter(isRequired).map(({ key }) => names.get(key));
    const rules = presenceRules(type, names).filter(
      (rule) => Object.keys(rule).join() !== "required" || !required.includes((rule.required as string[])[0]),
    );
    const ordered = type.content !== undefined && type.members.some(({ xml }) => xml === "group");
    const schema = {
      type: "object",
      properties: Object.fromEntries([
        ...[...(this.typeKeys.get(id) ?? [])].map((key) => [key, typeNameSchema(type)]),
        ...type.members.map((member) => [names.get(member.key), this.member(member, names.get(member.key)!)]),
      ]),
      required: required.length > 0 ? required : undefined,
      additionalProperties: false,
      ...(type.choice && { minProperties: 1, maxProperties: 1 }),
      allOf: rules.length > 0 ? rules : undefined,
    };
    const typeKeys = [...(this.typeKeys.get(id) ?? [])];
    const base =
      typeKeys.length > 0 && this.openApi && type.base !== undefined ? this.refer(type.base).$ref : undefined;
    return described(
      this.hinted(schema, objectHints(type, typeKeys, base)),
      type.description,
      ordered ? [unchecked(`the order ${printContent(type.content!)}`)] : [],
    );
  }
}

/** A relay writes whichever of these it received. */
function typeNamesOf({
  name,
  tag,
  jsonName = name,
  jsonAliases = [],
}: ObjectType): (string | number | boolean)[] {
  return [tag?.value ?? jsonName, ...jsonAliases];
}

function typeNameSchema(type: ObjectType): JsonSchema {
  return anyOf(
    typeNamesOf(type).map((name) => ({
      type: Number.isInteger(name) ? "integer" : typeof name,
      const: name,
    })),
  );
}

function variantsOf({ id, subtypes = [] }: ObjectRef): string[] {
  return [id, ...subtypes];
}
