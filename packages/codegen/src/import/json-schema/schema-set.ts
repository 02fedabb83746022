// Flattens `$ref`, `allOf`, `oneOf` and `anyOf`, so that the rest of the importer sees only plain lists of schemas.
import { basename } from "node:path";
import { memoize, quote } from "@leeway/core/internal";
import { pascalCase } from "../../names.js";
import type { Documents } from "./documents.js";
import type { JsonNode } from "./node.js";

/** The schemas that a value must all satisfy. A base comes before what refines it. */
export type Parts = readonly JsonNode[];

/** A construct that a contract cannot express. Its value becomes free-form JSON. */
export class Inexpressible extends Error {}

const MOST_VARIANTS = 2000;
const HOLDERS = ["schemas", "definitions", "$defs"];

/** The last part that has a keyword, which is the one that refines the others. */
export function partWith(parts: Parts, keyword: string): JsonNode | undefined {
  return parts.findLast((part) => part.get(keyword) !== undefined);
}

export function keywordOf(parts: Parts, keyword: string): unknown {
  return partWith(parts, keyword)?.get(keyword);
}

/** The values that a schema itself lists. */
export function listedValues(node: JsonNode): unknown[] | undefined {
  if (node.child("const") !== undefined) return [node.child("const")!.value];
  const keyword = ["enum", "x-extensible-enum"].find((each) => node.get(each) !== undefined);
  if (keyword === undefined) return undefined;
  const values = node.get(keyword);
  // Some documents have `x-extensible-enum: true` beside `enum`, or alone.
  if (!Array.isArray(values))
    return keyword === "enum" ? node.child(keyword)!.fail("enum must be an array") : undefined;
  const plain =
    keyword === "enum" ? values : values.map((each: { value?: unknown } | null) => each?.value ?? each);
  return plain.length === 0 ? undefined : plain;
}

/** The names in `type`. In YAML, an unquoted `null` among them is not a string. */
export function typesOf(node: JsonNode): string[] {
  const type = node.get("type");
  return type === undefined
    ? []
    : [type]
        .flat()
        .map((name) => (typeof name === "string" ? name.toLowerCase() : name === null ? "null" : "?"));
}

function isOnlyNull(node: JsonNode): boolean {
  return typesOf(node).join() === "null" || listedValues(node)?.every((value) => value === null) === true;
}

function optionsOf(node: JsonNode): JsonNode[] {
  const options = node.items("oneOf");
  return options.length > 0 ? options : node.items("anyOf");
}

function saysNullable(node: JsonNode): boolean {
  return (
    node.get("nullable") === true ||
    node.get("x-nullable") === true ||
    typesOf(node).includes("null") ||
    listedValues(node)?.includes(null) === true ||
    optionsOf(node).some(isOnlyNull)
  );
}

export function isNullable(parts: Parts): boolean {
  return parts.some(saysNullable);
}

export class SchemaSet {
  readonly byName: Map<string, JsonNode>;
  private readonly labels = new Map<JsonNode, string>();
  private readonly flattened = new Map<JsonNode, Parts>();
  private readonly flattening = new Set<JsonNode>();
  private readonly descendants = memoize((base: JsonNode) =>
    [...this.named.keys()].filter((node) => node !== base && this.partsOrNone(node).includes(base)),
  );

  /** `named` has the schemas that the document lists by name. */
  constructor(
    readonly documents: Documents,
    readonly named: Map<JsonNode, string>,
  ) {
    this.byName = new Map([...named].map(([node, name]) => [name, node]));
  }

  /** Gives the types inside a schema that has no name the start of theirs. */
  label(node: JsonNode, name: string): void {
    if (!this.labels.has(node)) this.labels.set(node, name);
  }

  /** The name under which the document, or another file, defines a schema. */
  ownName(node: JsonNode): string | undefined {
    const { parent, key, file } = node;
    if (this.named.has(node) || file === this.documents.entry.file) return this.named.get(node);
    if (parent === undefined) return basename(file).replace(/(?<=.)(\.schema)?\.\w+$/, "");
    const isListed = HOLDERS.includes(parent.key) && parent.parent?.key !== "properties";
    const isInPlainList =
      parent.parent === undefined &&
      ["type", "properties", "allOf", "oneOf", "anyOf"].every((each) => parent.get(each) === undefined);
    return isListed || isInPlainList ? key : undefined;
  }

  /** A name for the type at some place, such as `OrderLinesItem`. */
  nameOf(node: JsonNode): string {
    const { parent, key } = node;
    const own = this.ownName(node) ?? this.labels.get(node);
    if (own !== undefined || parent === undefined) return own || "Value";
    if (parent.key === "properties" && parent.parent !== undefined)
      return this.nameOf(parent.parent) + pascalCase(key.replaceAll("_", " "));
    return this.nameOf(parent) + (key === "items" ? "Item" : key === "additionalProperties" ? "Value" : "");
  }

  resolve(from: JsonNode, reference: string): JsonNode {
    const target = this.documents.resolve(from, reference);
    if (target !== undefined) return target;
    throw new Inexpressible(
      `the reference ${quote(reference)} is not to a local file, and Leeway never fetches a schema`,
    );
  }

  /** The schema, after all those that it includes. A choice between one schema and null counts as that schema. */
  partsOf(node: JsonNode): Parts {
    const known = this.flattened.get(node);
    if (known !== undefined) return known;
    if (!node.isObject && typeof node.value !== "boolean" && node.value !== null)
      node.fail("a schema must be an object or a boolean");
    if (this.flattening.has(node)) throw new Inexpressible("the schema includes itself");
    this.flattening.add(node);
    try {
      const parts = [...new Set([...this.includedBy(node).flatMap((each) => this.partsOf(each)), node])];
      this.flattened.set(node, parts);
      return parts;
    } finally {
      this.flattening.delete(node);
    }
  }

  /** The named schemas that extend this one. */
  descendantsOf(node: JsonNode): JsonNode[] {
    return this.descendants(node);
  }

  /** The alternatives of a schema, each as the parts that then apply. Without `oneOf` or `anyOf` there is one. */
  variantsOf(node: JsonNode): Parts[] {
    const own = this.partsOf(node);
    // A base often lists its subtypes in `oneOf`, and each subtype then inherits that list.
    const inherited = own.filter((part) =>
      this.alternativesOf(part).some((option) => own.includes(this.targetOf(option))),
    );
    const variants: Parts[] = [];
    const expand = (parts: Parts, expanded: JsonNode[]): void => {
      const choice = parts.findLast(
        (part) => !expanded.includes(part) && this.alternativesOf(part).length > 0,
      );
      if (choice === undefined && variants.push(parts) > MOST_VARIANTS)
        throw new Inexpressible(`it has more than ${MOST_VARIANTS} alternatives`);
      for (const option of choice === undefined ? [] : this.alternativesOf(choice))
        expand([...new Set([...parts, ...this.partsOf(option)])], [...expanded, choice!]);
    };
    expand(own, inherited);
    return variants;
  }

  /** The options of a real choice. */
  alternativesOf(node: JsonNode): JsonNode[] {
    const options = optionsOf(node).filter((option) => !isOnlyNull(option));
    return options.length > 1 || node.get("discriminator") !== undefined ? options : [];
  }

  private targetOf(node: JsonNode): JsonNode {
    const reference = node.text("$ref");
    return reference === undefined ? node : this.resolve(node, reference);
  }

  private partsOrNone(node: JsonNode): Parts {
    try {
      return this.partsOf(node);
    } catch (error) {
      if (error instanceof Inexpressible) return [];
      throw error;
    }
  }

  private includedBy(node: JsonNode): JsonNode[] {
    if (node.get("$ref") !== undefined && node.text("$ref") === undefined) node.fail("$ref must be a string");
    const target = node.text("$ref") === undefined ? [] : [this.targetOf(node)];
    const options = optionsOf(node).filter((option) => !isOnlyNull(option));
    const sole = this.alternativesOf(node).length === 0 ? options : [];
    return [...target, ...this.referencedEnum(node), ...node.items("allOf"), ...sole];
  }

  /** `x-enum-reference` names the enum of a number. Converters do not update its path, so only the name counts. */
  private referencedEnum(node: JsonNode): JsonNode[] {
    const name = node.child("x-enum-reference")?.text("$ref")?.split("/").at(-1);
    const target = name === undefined ? undefined : this.byName.get(name);
    return target === undefined ? [] : [target];
  }
}
