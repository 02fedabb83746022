// Finds the property that tells the alternatives of an object apart, and each alternative's values of it.
import { kindsOf } from "./kinds.js";
import type { JsonNode } from "./node.js";
import { propertiesOf, shapesObject } from "./properties.js";
import { listedValues, partWith } from "./schema-set.js";
import type { Parts, SchemaSet } from "./schema-set.js";

export type Tag = string | number | boolean;

export interface Discriminated {
  key: string;
  /** Alternatives that share a tag are read as one type. */
  options: { tag: Tag; variants: Parts[] }[];
}

/** Swagger 2.0 has only the property's name, where OpenAPI 3 has an object. */
function declaredKey(parts: Parts): string | undefined {
  const part = partWith(parts, "discriminator");
  return part?.text("discriminator") ?? part?.child("discriminator")?.text("propertyName");
}

/** A mapping's value is a reference, or the name of a schema. */
function mappingOf(schemas: SchemaSet, part: JsonNode): [string, JsonNode][] {
  const discriminator = part.child("discriminator");
  return (discriminator?.isObject ? discriminator.entries("mapping") : []).flatMap(([tag, entry]) => {
    if (typeof entry.value !== "string") return entry.fail("a mapping's value must be a reference or a name");
    const named = schemas.byName.get(entry.value);
    const isReference = /[#/]|\.(json|ya?ml)$/.test(entry.value);
    const target = named ?? (isReference ? schemas.documents.resolve(entry, entry.value) : undefined);
    return target === undefined ? [] : [[tag, schemas.documents.definitionOf(target)]];
  });
}

/** For an object whose base has a discriminator: the object itself and its subtypes. Otherwise just the object. */
export function withSubtypes(schemas: SchemaSet, parts: Parts): Parts[] {
  if (declaredKey(parts) === undefined) return [parts];
  const own = parts.findLast((part) => shapesObject(part) || schemas.ownName(part) !== undefined)!;
  const mapped = parts
    .flatMap((part) => mappingOf(schemas, part))
    .map(([, target]) => target)
    .filter((target) => own.get("discriminator") !== undefined || schemas.partsOf(target).includes(own));
  const isSubtype = (node: JsonNode): boolean =>
    node !== own && (node.items("allOf").length > 0 || shapesObject(node));
  const subtypes = [...new Set([...mapped, ...schemas.descendantsOf(own)])].filter(isSubtype);
  return [parts, ...subtypes.map((node) => [...new Set([...parts, ...schemas.partsOf(node)])])];
}

export class Discriminator {
  private readonly mappings = new Map<JsonNode, [string, JsonNode][]>();

  constructor(private readonly schemas: SchemaSet) {}

  /** Returns `undefined` if no property tells the alternatives apart. */
  find(variants: Parts[]): Discriminated | undefined {
    const declared = variants.map(declaredKey).find((key) => key !== undefined);
    const key = declared ?? this.impliedKey(variants);
    if (key === undefined || key === "__proto__") return undefined;
    const options = new Map<string, Discriminated["options"][number]>();
    for (const parts of variants) {
      for (const tag of declared === undefined ? this.valuesOf(parts, key) : this.tagsOf(parts, key)) {
        if (!options.has(String(tag))) options.set(String(tag), { tag, variants: [] });
        options.get(String(tag))!.variants.push(parts);
      }
    }
    return options.size === 0 ? undefined : { key, options: [...options.values()] };
  }

  /** A property for which every alternative lists values, none of which another has. */
  private impliedKey(variants: Parts[]): string | undefined {
    return [...propertiesOf(variants[0]).keys()].find((key) => {
      const lists = variants.map((parts) => this.valuesOf(parts, key));
      return (
        lists.every(({ length }) => length > 0) &&
        new Set(lists.flat().map(String)).size === lists.flat().length
      );
    });
  }

  private schemaOf(parts: Parts, key: string): Parts {
    const holder = parts.findLast((part) => part.child("properties")?.child(key) !== undefined);
    return holder === undefined ? [] : this.schemas.partsOf(holder.child("properties")!.child(key)!);
  }

  private valuesOf(parts: Parts, key: string): Tag[] {
    const values = this.schemaOf(parts, key).map(listedValues).findLast(Boolean) ?? [];
    return values.filter((value): value is Tag => ["string", "number", "boolean"].includes(typeof value));
  }

  private mappedTo(parts: Parts, isTarget: (node: JsonNode) => boolean): string[] {
    const entries = parts.flatMap((part) => {
      if (!this.mappings.has(part)) this.mappings.set(part, mappingOf(this.schemas, part));
      return this.mappings.get(part)!;
    });
    return [...new Set(entries.filter(([, target]) => isTarget(target)).map(([tag]) => tag))];
  }

  /** OpenAPI 3.0.3, "Discriminator Object": without a mapping, the tag is the schema's name. */
  private tagsOf(parts: Parts, key: string): Tag[] {
    const { schemas } = this;
    const own = parts.findLast((part) => shapesObject(part) || schemas.ownName(part) !== undefined)!;
    const values = this.valuesOf(parts, key);
    const isNumber = kindsOf(this.schemaOf(parts, key)).join() === "integer";
    const typed = (tag: string): Tag =>
      values.find((value) => String(value) === tag) ??
      (isNumber && /^-?\d{1,15}$/.test(tag) ? Number(tag) : tag);
    const stated = own.text("x-discriminator-value") ?? own.text("x-ms-discriminator-value");
    const name = schemas.ownName(own);
    const candidates = [
      this.mappedTo(parts, (target) => target === own),
      stated === undefined ? [] : [stated],
      values.length === 1 ? [String(values[0])] : [],
      this.mappedTo(parts, (target) => parts.includes(target) && schemas.alternativesOf(target).length > 0),
      name !== undefined && (values.length === 0 || values.includes(name)) ? [name] : [],
      // The values that a base lists belong to its subtypes.
      own.child("properties")?.child(key) !== undefined && own.get("discriminator") === undefined
        ? values.map(String)
        : [],
    ];
    return (candidates.find(({ length }) => length > 0) ?? []).map(typed);
  }
}
