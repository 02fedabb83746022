// Decides which kind of type a schema becomes.
import type { ArrayRef, MapRef, SimpleRef, TypeRef } from "@leeway/core";
import { withoutUndefined } from "@leeway/core/internal";
import { isScalarKind, kindsOf } from "./kinds.js";
import type { Kind } from "./kinds.js";
import type { JsonNode } from "./node.js";
import { ObjectTypes } from "./object-types.js";
import { hintOf, hintedParts } from "./read-hints.js";
import { countsOf } from "./scalars.js";
import type { Warn } from "./scalars.js";
import { Inexpressible, isNullable, partWith } from "./schema-set.js";
import type { Parts, SchemaSet } from "./schema-set.js";
import { SimpleTypes } from "./simple-types.js";
import type { ScalarVariant } from "./simple-types.js";
import { TypeTable } from "./type-table.js";

/** The usual ways to write a pattern that every key matches. */
const ANY_KEY = /^\^?(\.|\.[*+]\$?|\(\.[*+]\)\$?)?$/;

interface Variant {
  kind: Kind;
  parts: Parts;
}

const FREE_FORM: TypeRef = { kind: "json", nullable: true };

function describeKind(kind: Kind): string {
  const noun = kind === "map" ? "object" : kind;
  return `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;
}

export class Converter {
  readonly table: TypeTable;
  readonly simpleTypes: SimpleTypes;
  private readonly objectTypes: ObjectTypes;
  private readonly refs = new Map<string, TypeRef>();
  /** The arrays and maps whose content is being converted, by the schemas of that content. */
  private readonly entered = new Set<string>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly warn: Warn,
  ) {
    this.table = new TypeTable(schemas);
    this.simpleTypes = new SimpleTypes(schemas, this.table, warn);
    this.objectTypes = new ObjectTypes(schemas, this.table, (nodes) => this.refOf(nodes), warn);
  }

  /** The type of a value that has one of these schemas. Object types have no members until `finish`. */
  refOf(nodes: JsonNode[]): TypeRef {
    const key = nodes.map(({ id }) => id).join();
    if (!this.refs.has(key)) this.refs.set(key, this.convertOrWarn(nodes));
    return this.refs.get(key)!;
  }

  finish(): void {
    this.objectTypes.finish();
  }

  private convertOrWarn(nodes: JsonNode[]): TypeRef {
    try {
      return this.convert(nodes);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      this.warn(nodes[0], `${error.message}, so its value is free-form JSON`);
      return FREE_FORM;
    }
  }

  private convert(nodes: JsonNode[]): TypeRef {
    const { schemas } = this;
    const own = nodes.length === 1 ? schemas.partsOf(nodes[0]) : [];
    const hinted = this.hinted(own);
    if (hinted !== undefined) return isNullable(own) ? { ...hinted, nullable: true } : hinted;

    const alternatives = nodes.flatMap((node) => schemas.variantsOf(node));
    const all = alternatives.flatMap((parts) => kindsOf(parts).map((kind) => ({ kind, parts })));
    const variants = all.filter(({ kind }) => kind !== "null");
    // A type is named after the schema that has the alternatives, and not after a reference to it.
    const owner = own.findLast((part) => schemas.alternativesOf(part).length > 0) ?? nodes[0];
    const ref = this.contentOf(variants, owner);
    return alternatives.some(isNullable) ? { ...ref, nullable: true } : ref;
  }

  /** The type that Leeway's own export says a schema has. */
  private hinted(parts: Parts): TypeRef | undefined {
    if (hintOf(parts, "xml") !== undefined) return { kind: "xml" };
    const union = hintedParts(parts)?.items("union") ?? [];
    if (union.length > 0)
      return { kind: "union", members: union.map((node) => this.contentRef([node]) as SimpleRef) };
    const hint = hintOf(parts, "anyValue");
    if (hint === undefined) return this.objectTypes.hinted(parts) ?? this.simpleTypes.hinted(parts);
    const refs = hint.value.known.map((reference) =>
      this.contentRef([this.schemas.resolve(hint.part, reference)]),
    );
    return { ...hint.value, kind: "anyValue", known: refs.flatMap((ref) => ("id" in ref ? ref.id : [])) };
  }

  private contentOf(variants: Variant[], owner: JsonNode): TypeRef {
    const kinds = new Set(variants.map(({ kind }) => kind));
    const all = variants.map(({ parts }) => parts);
    const areAll = (kind: Kind): boolean => kinds.size === 1 && kinds.has(kind);
    // Beside objects, one that lists no properties is just another object.
    const isObject = ({ kind, parts }: Variant): boolean =>
      kind === "object" || (kind === "any" && partWith(parts, "type")?.get("type") === "object");
    if (kinds.has("object") && variants.every(isObject)) return this.objectTypes.refOf(all, owner);
    if (kinds.size === 0 || kinds.has("any")) return FREE_FORM;
    if ([...kinds].every(isScalarKind)) return this.simpleTypes.refOf(variants as ScalarVariant[], owner);
    if (areAll("array")) return this.array(all);
    if (areAll("map")) return this.map(all);
    const nouns = [...new Set([...kinds].map(describeKind))];
    throw new Inexpressible(
      nouns.length === 1 ? "it may be an object with members or a map" : `it may be ${nouns.join(" or ")}`,
    );
  }

  /** The type of what arrays or maps hold. Each of them has one schema for it, or none if it holds anything. */
  private contentRef(content: (JsonNode | undefined)[]): TypeRef {
    const nodes = [...new Set(content)];
    if (!nodes.every((node) => node !== undefined)) return FREE_FORM;
    const key = nodes.map(({ id }) => id).join();
    if (this.entered.has(key)) throw new Inexpressible("it contains itself with no object in between");
    this.entered.add(key);
    try {
      return this.refOf(nodes);
    } finally {
      this.entered.delete(key);
    }
  }

  private array(variants: Parts[]): ArrayRef {
    const items = variants.map((parts) => {
      const holder = partWith(parts, "prefixItems") ?? partWith(parts, "items");
      const own = holder?.child("prefixItems") ?? holder?.child("items");
      if (!Array.isArray(own?.value)) return own;
      this.warn(holder!, "a tuple cannot be expressed, so its items are free-form JSON");
      return undefined;
    });
    const { min: minItems, max: maxItems } = variants.length === 1 ? countsOf(variants[0], "Items") : {};
    return withoutUndefined({ kind: "array", item: this.contentRef(items), minItems, maxItems });
  }

  private map(variants: Parts[]): MapRef {
    const values = variants.flatMap((parts) => this.valueSchemas(parts));
    return { kind: "map", key: this.keyRef(variants), value: this.contentRef(values) };
  }

  /** The schemas that the values of a map may have. `undefined` stands for any value. */
  private valueSchemas(parts: Parts): (JsonNode | undefined)[] {
    const others = partWith(parts, "additionalProperties")?.child("additionalProperties");
    const patterns = parts.flatMap((part) => part.entries("patternProperties"));
    const schemas = patterns.map(([, node]) => node);
    if (others?.value) return [...schemas, others];
    if (patterns.length === 0) return [undefined];
    const isClosed = others !== undefined || partWith(parts, "propertyNames") !== undefined;
    if (isClosed || patterns.some(([pattern]) => ANY_KEY.test(pattern))) return schemas;
    this.warn(
      partWith(parts, "patternProperties")!,
      'a key that matches no pattern may hold anything, so the values are free-form JSON; add "additionalProperties": false to give them a type',
    );
    return [undefined];
  }

  private keyRef(variants: Parts[]): MapRef["key"] {
    const hinted = hintedParts(variants[0])?.child("key");
    if (hinted !== undefined) return this.contentRef([hinted]) as MapRef["key"];
    const names =
      variants.length === 1 ? partWith(variants[0], "propertyNames")?.child("propertyNames") : undefined;
    const ref = names && this.contentRef([names]);
    const type = ref?.kind === "enum" ? this.table.types.get(ref.id) : undefined;
    const isEnum = ref?.kind === "enum" && type?.kind === "enum" && !type.flags;
    return isEnum ? { kind: "enum", id: ref.id } : { kind: "scalar", type: "string" };
  }
}
