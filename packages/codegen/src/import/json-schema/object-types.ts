// Objects, their inheritance and their discriminated unions.
import type { Member, ObjectRef, ObjectType, TypeRef } from "@leeway/core";
import { memoize, withoutUndefined } from "@leeway/core/internal";
import { Names, pascalCase } from "../../names.js";
import { Discriminator, withSubtypes } from "./discriminators.js";
import type { Discriminated } from "./discriminators.js";
import { toMember } from "./members.js";
import type { JsonNode } from "./node.js";
import { mergedProperties, shapesObject } from "./properties.js";
import { hintOf } from "./read-hints.js";
import type { Warn } from "./scalars.js";
import { partWith } from "./schema-set.js";
import type { Parts, SchemaSet } from "./schema-set.js";
import type { TypeTable } from "./type-table.js";

interface Unfilled {
  type: ObjectType;
  variants: readonly Parts[];
  /** The properties that name the type, and are no members. */
  typeKeys: string[];
  source: JsonNode;
}

/** Keys that a value cannot have, each with the one that it has instead. */
const RESERVED_KEYS = new Map([
  ["$type", "_type"],
  ["__proto__", "_proto"],
]);

/** Members are filled in after their types have ids, so that recursion ends. */
export class ObjectTypes {
  private readonly refs = new Map<string, ObjectRef>();
  private readonly unfilled: Unfilled[] = [];
  private readonly discriminator: Discriminator;
  private readonly ownIdentity = memoize((node: JsonNode) => this.identityOf([this.schemas.partsOf(node)]));

  constructor(
    private readonly schemas: SchemaSet,
    private readonly table: TypeTable,
    private readonly typeOf: (schemas: JsonNode[]) => TypeRef,
    private readonly warn: Warn,
  ) {
    this.discriminator = new Discriminator(schemas);
  }

  /** `owner` is the schema that has the alternatives. */
  refOf(given: Parts[], owner: JsonNode): ObjectRef {
    return this.once(`any ${this.identityOf(given)}`, () => {
      const isChoice =
        given.length > 1 ||
        given[0].some((part) => this.schemas.alternativesOf(part).includes(given[0].at(-1)!));
      const variants = isChoice ? given : withSubtypes(this.schemas, given[0]);
      const source = isChoice ? owner : this.sourceOf(given[0], owner);
      const union = isChoice || variants.length > 1 ? this.discriminator.find(variants) : undefined;
      if (union !== undefined) return this.discriminated(union, variants, source);
      return isChoice ? this.plain(given, source) : this.plain([given[0]], source);
    });
  }

  /** The subtypes that Leeway's own export says a schema has. */
  hinted(parts: Parts): ObjectRef | undefined {
    const hint = hintOf(parts, "variants");
    if (hint === undefined) return undefined;
    const [id, ...subtypes] = hint.value.types.map((reference) =>
      this.idOf(this.schemas.resolve(hint.part, reference)),
    );
    return withoutUndefined<ObjectRef>({
      kind: "object",
      id,
      subtypes,
      discriminator: hint.value.discriminator,
    });
  }

  /** Gives every type its members, and so also the types that those lead to. */
  finish(): void {
    for (const { type, variants, typeKeys, source } of this.unfilled) {
      const properties = [...mergedProperties(variants)].filter(([name]) => !typeKeys.includes(name));
      const keys = new Names([...properties.map(([name]) => name), ...typeKeys]);
      this.table.count(properties.length, source);
      type.members = properties.flatMap(([name, property]): Member[] => {
        if (name === "") {
          this.warn(source, "a property without a name is kept as an unknown member");
          return [];
        }
        const key = RESERVED_KEYS.has(name) ? keys.take(RESERVED_KEYS.get(name)!) : name;
        return [toMember(this.schemas, name, key, property, this.typeOf(property.schemas))];
      });
    }
    this.unfilled.length = 0;
  }

  private once(key: string, make: () => ObjectRef): ObjectRef {
    if (!this.refs.has(key)) this.refs.set(key, make());
    return this.refs.get(key)!;
  }

  /** A named schema that extends another is a type of its own, even if it adds nothing. */
  private defines(part: JsonNode): boolean {
    return (
      shapesObject(part) || (this.schemas.ownName(part) !== undefined && part.get("allOf") !== undefined)
    );
  }

  /** Equal for schemas that differ only in references, descriptions and nullability. */
  private identityOf(variants: readonly Parts[]): string {
    return variants
      .map((parts) => parts.flatMap((part) => (this.defines(part) ? part.id : [])).join())
      .join("|");
  }

  /** The schema after which a type is named. */
  private sourceOf(parts: Parts, owner: JsonNode): JsonNode {
    const last = parts.findLast((part) => this.defines(part));
    return last !== undefined && this.ownIdentity(last) === this.identityOf([parts]) ? last : owner;
  }

  private idOf(node: JsonNode): string {
    return this.plain([this.schemas.partsOf(node)], node).id;
  }

  /** The longest named schema that these parts begin with. */
  private baseOf(parts: Parts): JsonNode | undefined {
    const identity = this.identityOf([parts]);
    return parts.findLast(
      (part) =>
        this.schemas.ownName(part) !== undefined &&
        this.defines(part) &&
        identity.startsWith(`${this.ownIdentity(part)},`),
    );
  }

  /** One type for one object, or for alternatives that nothing tells apart. */
  private plain(variants: readonly Parts[], source: JsonNode): ObjectRef {
    return this.once(`plain ${this.identityOf(variants)}`, () => {
      const { schemas } = this;
      const [parts] = variants;
      const isNamed = schemas.ownName(source) !== undefined;
      // The union of a base and its subtypes takes the base's name.
      const isBase =
        variants.length === 1 &&
        (schemas.alternativesOf(source).length > 0 || withSubtypes(schemas, parts).length > 1);
      const id = this.table.newId(
        schemas.nameOf(source) + (isBase ? "Base" : ""),
        !isBase && schemas.named.has(source),
      );
      const hint = variants.length === 1 ? hintOf([source], "object")?.value : undefined;
      const { base: hintedBase, typeKeys = [], abstract, tag, jsonName, jsonAliases } = hint ?? {};
      const base =
        hintedBase === undefined
          ? variants.length === 1
            ? this.baseOf(parts)
            : undefined
          : schemas.resolve(source, hintedBase);
      this.warnOfOpenKeys(parts);
      const type = this.add(id, source, variants, typeKeys, {
        ...{ anonymous: !isNamed || undefined, abstract, tag, jsonName, jsonAliases },
        description: isNamed ? source.text("description")?.trim() : undefined,
      });
      // The base is made after this type is known, because a damaged hint may lead back to it.
      this.refs.set(`plain ${this.identityOf(variants)}`, { kind: "object", id });
      if (base !== undefined) Object.assign(type, { base: this.idOf(base) }, hint && { restricts: true });
      return { kind: "object", id };
    });
  }

  private warnOfOpenKeys(parts: Parts): void {
    const part = partWith(parts, "patternProperties") ?? partWith(parts, "additionalProperties");
    const others = part?.child("patternProperties") ?? part?.child("additionalProperties");
    if (others?.isObject && Object.keys(others.value as object).length > 0)
      this.warn(
        others,
        "an object cannot have both members and free keys, so the other keys are kept as unknown members",
      );
  }

  /** The base is an abstract option that only readers use. It has what all alternatives inherit. */
  private discriminated({ key, options }: Discriminated, variants: Parts[], source: JsonNode): ObjectRef {
    const name = this.schemas.nameOf(source);
    const idFor = (tag: unknown): string =>
      this.table.newOptionId(name + (pascalCase(String(tag).replaceAll("_", " ")) || "Option"));
    const unknown = new Names(options.map(({ tag }) => String(tag))).take("Unknown", "Unrecognized");
    const shared = variants[0].filter((part) => variants.every((parts) => parts.includes(part)));
    const inherited = variants.length > 1 ? shared : shared.slice(0, shared.indexOf(source) + 1);
    const id = idFor(unknown);
    const description = source.text("description")?.trim();
    this.add(id, source, [inherited], [key], {
      name,
      abstract: true,
      tag: { key, value: unknown },
      description,
    });
    const subtypes = options.map(({ tag, variants: own }) => {
      const named = own[0].findLast((part) => this.schemas.ownName(part) !== undefined);
      const option = idFor(tag);
      const description = named === source ? undefined : named?.text("description")?.trim();
      this.add(option, named ?? source, own, [key], {
        base: id,
        restricts: true,
        tag: { key, value: tag },
        description,
      });
      return option;
    });
    return { kind: "object", id, subtypes, discriminator: key };
  }

  private add(
    id: string,
    source: JsonNode,
    variants: readonly Parts[],
    typeKeys: string[],
    own: Partial<ObjectType>,
  ): ObjectType {
    const type = withoutUndefined<ObjectType>({
      kind: "object",
      name: id,
      namespace: "",
      ...own,
      members: [],
    });
    this.table.add(id, type, source);
    this.unfilled.push({ type, variants, typeKeys, source });
    return type;
  }
}
