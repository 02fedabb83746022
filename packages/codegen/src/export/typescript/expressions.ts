import { ContractError } from "@leeway/core";
import type {
  AnyValueRef,
  ArrayRef,
  Facets,
  MapRef,
  Member,
  ScalarName,
  ScalarRef,
  TypeRef,
} from "@leeway/core";
import { SCALARS, getOwn, loadValue } from "@leeway/core/internal";
import type { Declarations } from "./declarations.js";
import { call, entriesOf, list, literal } from "./syntax.js";

export function refuse(what: string): never {
  const message = `TypeScript is generated only for what a schema file can express, but the model has ${what}`;
  throw new ContractError([{ code: "unsupported", path: [], message }]);
}

function heldAs(name: ScalarName): string {
  const { family, parse } = SCALARS[name];
  if (family === "integer") return typeof (parse("1") ?? parse("-1"));
  if (family === "bytes") return "Uint8Array";
  if (family === "float") return "number";
  return family === "boolean" ? "boolean" : "string";
}

function arrayOf(type: string): string {
  return type.includes(" | ") ? `(${type})[]` : `${type}[]`;
}

function restricted(schema: string, facets: Facets | undefined): string {
  const { minLength, maxLength, patterns, finite, regexes = [], checks, ...rest } = facets ?? {};
  if (finite || checks) refuse("a check from zod");
  const lengths = minLength === maxLength ? { length: minLength } : { minLength, maxLength };
  const pattern = patterns?.length === 1 ? patterns[0] : patterns;
  const options = entriesOf({ ...lengths, ...rest, pattern });
  const matches = regexes.map(
    ({ source, flags }) => `.regex(new RegExp(${literal(source)}, ${literal(flags)}))`,
  );
  return (options.length === 0 ? schema : call("xs.restrict", [schema], options)) + matches.join("");
}

const ZOD_BOUNDS = { minInclusive: "min", maxInclusive: "max", minExclusive: "gt", maxExclusive: "lt" };

/** A scalar that is held as a number or a Date is one of zod's own. */
function zodScalar({ type, as, facets = {} }: ScalarRef): string {
  if (as === "Date") return Object.keys(facets).length === 0 ? "z.date()" : refuse("a Date with bounds");
  const bounds = Object.entries(facets).map(([facet, text]) => {
    const method = getOwn(ZOD_BOUNDS, facet) ?? refuse(`a number with the facet ${facet}`);
    return `.${method}(${Number(text)})`;
  });
  return type === "long" ? `z.int()${bounds.join("")}` : refuse(`a ${type} held as a number`);
}

/** Prints the schemas and the types of references and members, and notes what they need imported. */
export class Expressions {
  readonly imports = new Set<string>();

  constructor(private readonly declarations: Declarations) {}

  use(name: string): string {
    this.imports.add(name);
    return name;
  }

  type(ref: TypeRef): string {
    const type = this.declarations.of(ref)?.identifier ?? this.bareType(ref);
    const fallsToNull =
      ref.kind === "enum" && ref.policy && "fallback" in ref.policy && ref.policy.fallback === null;
    return (ref.nullable && ref.kind !== "json") || fallsToNull ? `${type} | null` : type;
  }

  /** The type spelled out, whether or not it has a name. */
  bareType(ref: TypeRef): string {
    if (ref.kind === "scalar") return ref.as ?? heldAs(ref.type);
    if (ref.kind === "json") return "unknown";
    if (ref.kind === "array" || ref.kind === "list") return arrayOf(this.type(ref.item));
    if (ref.kind === "map") return this.recordType(ref);
    if (ref.kind === "union") return [...new Set(ref.members.map((member) => this.type(member)))].join(" | ");
    return ref.kind === "xml" ? this.use("XmlElement") : "{ type: string; value: unknown }";
  }

  /** `xml` is the schema for an element that is taken as it is. */
  schema(ref: TypeRef, xml?: string): string {
    let schema = this.declarations.of(ref)?.identifier ?? this.bareSchema(ref, xml);
    if (ref.kind === "enum") {
      const { policy } = ref;
      schema += !policy
        ? ".schema"
        : "strict" in policy
          ? ".strict"
          : `.withFallback(${literal(policy.fallback)})`;
    }
    return ref.nullable && ref.kind !== "json" ? `${schema}.nullable()` : schema;
  }

  bareSchema(ref: TypeRef, xml = "xs.anyType"): string {
    if (ref.kind === "array") return this.array(ref, xml);
    if (ref.kind === "map") return this.record(ref);
    if (ref.kind === "json") return "z.unknown()";
    if (ref.kind === "anyValue") return this.anyValue(ref);
    if (ref.kind === "scalar" && ref.xmlType !== undefined) refuse("a dataType");
    if (ref.kind === "scalar" && ref.as !== undefined) return zodScalar(ref);
    this.use("xs");
    if (ref.kind === "scalar") return restricted(`xs.${ref.type}`, ref.facets);
    if (ref.kind === "list") return restricted(`xs.list(${this.schema(ref.item)})`, ref.facets);
    if (ref.kind === "union")
      return restricted(`xs.union(${list(ref.members.map((member) => this.schema(member)))})`, ref.facets);
    return xml;
  }

  memberType(member: Member): string {
    return member.xml === "anyAttribute" ? "Record<string, string>" : this.type(member.type);
  }

  /** `namespace` is the one that the member's element gets unless told otherwise. */
  memberSchema(member: Member, namespace: string | undefined, isOption: boolean): string {
    const { key, name, xml, type, wildcard, fixed, whenEmpty, order, aliases, jsonName, json } = member;
    const admitted = wildcard === undefined ? "" : literal(wildcard);
    if (xml === "anyAttribute") return `${this.use("xs")}.anyAttribute(${admitted})`;
    let schema = this.schema(type, xml === "any" ? `xs.any(${admitted})` : undefined);
    if (member.default !== undefined) schema += `.default(${literal(loadValue(member.default))})`;
    else if (member.optional && !isOption) schema += ".optional()";

    const array = type.kind === "array" || type.kind === "map" ? type : undefined;
    const dataContract = entriesOf({ name: member.dataContractName, ...array?.dataContract });
    const options = entriesOf({
      xml: xml === "attribute" || xml === "text" ? xml : undefined,
      name: name === key ? undefined : name,
      namespace: member.namespace === (xml === "element" ? namespace : "") ? undefined : member.namespace,
      ...{ item: array?.itemName, fixed, whenEmpty, order, aliases, jsonName, json },
    });
    if (dataContract.length > 0) options.push(`dataContract: { ${dataContract.join(", ")} }`);
    return options.length === 0 ? schema : call(this.use("field"), [schema], options);
  }

  private array({ item, minItems, maxItems, itemNames, itemNamespace }: ArrayRef, xml: string): string {
    if (itemNames !== undefined) refuse("an item name for each type");
    const min = minItems === undefined ? "" : `.min(${minItems})`;
    return `z.array(${this.element(item, { namespace: itemNamespace }, xml)})${min}${maxItems === undefined ? "" : `.max(${maxItems})`}`;
  }

  /** The schema of an element that is no member: a root, an item, or a part of a map's entry. */
  element(ref: TypeRef, names: { namespace?: string; xmlName?: string } = {}, xml?: string): string {
    const options = entriesOf({ ...names, item: "itemName" in ref ? ref.itemName : undefined });
    return options.length === 0
      ? this.schema(ref, xml)
      : call(this.use("field"), [this.schema(ref, xml)], options);
  }

  private anyValue(ref: AnyValueRef): string {
    const known = this.declarations
      .usedBy(ref)
      .map((each) => each.identifier + (each.kind === "type" && each.type.kind === "enum" ? ".schema" : ""));
    return call(
      this.use("anyValue"),
      [],
      [`known: ${list(known)}`, ...entriesOf({ typeFrom: ref.typeFrom })],
    );
  }

  private recordType({ key, value }: MapRef): string {
    return key.kind === "enum"
      ? `{ [$ in ${this.type(key)}]?: ${this.type(value)} }`
      : `Record<string, ${this.type(value)}>`;
  }

  private record({ key, value, itemNamespace, keyName, valueName }: MapRef): string {
    let keys = this.element(key, { namespace: itemNamespace, xmlName: keyName });
    // A property's name is a string, whatever the key is on the wire.
    if (key.kind === "scalar" && heldAs(key.type) !== "string") keys += " as unknown as z.ZodString";
    return call(key.kind === "enum" ? "z.partialRecord" : "z.record", [
      keys,
      this.element(value, { xmlName: valueName }),
    ]);
  }
}
