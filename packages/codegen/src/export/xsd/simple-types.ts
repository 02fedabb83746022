import type { EnumType, Facets, ScalarName, ScalarRef, SimpleRef } from "@leeway/core";
import { SCALARS, SERIALIZATION, enumType, isXmlText, numberOf } from "@leeway/core/internal";
import { boundsOf } from "../bounds.js";
import { describe, describeEnumMember, unchecked, uncheckedChecks, uncheckedFacet } from "../descriptions.js";
import { toXsdPattern } from "../patterns/to-xsd-pattern.js";
import { annotation, definitionOf, nameOf, named, xs } from "./output-node.js";
import type { OutputNode, TypeUse } from "./output-node.js";
import type { SchemaDocument } from "./schema-set.js";

const HEX = "[0-9a-fA-F]";

/** The scalars of .NET that XSD lacks, as XmlSerializer writes them. */
export const DOTNET_TYPES: Partial<Record<ScalarName, OutputNode>> = {
  guid: restrict("xs:string", [facet("pattern", `${HEX}{8}(-${HEX}{4}){3}-${HEX}{12}`)]),
  char: restrict("xs:unsignedShort", []),
  dateTimeOffset: restrict("xs:dateTime", [facet("pattern", String.raw`.+(Z|[+\-][0-9]{2}:[0-9]{2})`)]),
};

/** For these types, the text in XML differs from the text that the contract's facets check. */
const RESPELLED: ScalarName[] = ["char", "QName", "NOTATION"];

export function facet(name: string, value: string | number, note?: OutputNode): OutputNode {
  return xs(name, { value }, note);
}

export function restrict(base: TypeUse, facets: OutputNode[]): OutputNode {
  return xs("simpleType", {}, xs("restriction", { base: nameOf(base) }, definitionOf(base), ...facets));
}

export function unionOf(members: TypeUse[]): OutputNode {
  // Named members would come before the others, and the order decides the value.
  if (members.every(nameOf)) return xs("simpleType", {}, xs("union", { memberTypes: members.join(" ") }));
  const definitions = members.map((member) => definitionOf(member) ?? restrict(member, []));
  return xs("simpleType", {}, xs("union", {}, ...definitions));
}

function listOf(item: TypeUse): OutputNode {
  return xs("simpleType", {}, xs("list", { itemType: nameOf(item) }, definitionOf(item)));
}

function builtIn(schema: SchemaDocument, type: ScalarName): string {
  const own = DOTNET_TYPES[type];
  // Part 2, section 3.2.19: NOTATION cannot be used without declared notations.
  if (own === undefined) return `xs:${type === "NOTATION" ? "QName" : type}`;
  return schema.refer(
    schema,
    schema.share("type", type, type, (name) => named(own, name)),
  );
}

function counts(facets: Facets, names: (keyof Facets)[], applies: boolean, notes: string[]): OutputNode[] {
  return names.flatMap((name) => {
    const value = facets[name] as number | undefined;
    if (value !== undefined && !applies) notes.push(uncheckedFacet(name, value));
    return value !== undefined && applies ? [facet(name, value)] : [];
  });
}

function scalarFacets(ref: ScalarRef, notes: string[]): OutputNode[] {
  const { type, facets = {} } = ref;
  const { family } = SCALARS[type];
  const bounds = boundsOf(ref);
  for (const side of facets.finite ? (["min", "max"] as const) : []) {
    if (!bounds.some((bound) => bound.facet.startsWith(side)))
      bounds.push({ facet: `${side}Exclusive`, text: side === "min" ? "-INF" : "INF" });
  }
  const hasLength = (family === "text" || family === "bytes") && !RESPELLED.includes(type);
  const { whiteSpace, totalDigits = Infinity, fractionDigits = Infinity } = facets;
  const keepsSpace = type === "string" || type === "normalizedString";
  const limitsFraction = family === "decimal" && fractionDigits < totalDigits;
  return [
    ...bounds.map((bound) => facet(bound.facet, bound.text)),
    ...counts(facets, ["minLength", "maxLength"], hasLength, notes),
    ...counts(facets, limitsFraction ? ["totalDigits", "fractionDigits"] : ["totalDigits"], true, notes),
    ...(whiteSpace !== undefined && keepsSpace ? [facet("whiteSpace", whiteSpace)] : []),
  ];
}

/** Of zod's further checks, XSD can state only a list of numbers. */
function checkFacets({ type, facets: { checks = [] } = {} }: ScalarRef, notes: string[]): OutputNode[] {
  const listed = type === "boolean" ? undefined : checks.find(({ name }) => name === "one_of");
  notes.push(...uncheckedChecks(checks.filter((check) => check !== listed)));
  const values = listed?.options?.values.replaceAll("Infinity", "INF").split(" ") ?? [];
  return values.map((value) => facet("enumeration", value));
}

/** The type that a `dataType` gives a scalar, with those facets that mean the same for it. */
function asInXml(ref: ScalarRef, notes: string[]): ScalarRef {
  const { type, xmlType, facets = {} } = ref;
  if (xmlType === undefined) return ref;
  const { minLength, maxLength, patterns = [], regexes = [] } = facets;
  if (type === "string" && SCALARS[xmlType].family === "text" && xmlType !== "hexBinary")
    return { kind: "scalar", type: xmlType, facets };
  if (type === "string") {
    counts(facets, ["minLength", "maxLength"], false, notes);
    return { kind: "scalar", type: xmlType, facets: { patterns, regexes } };
  }
  for (const bound of boundsOf(ref)) notes.push(uncheckedFacet(bound.facet, bound.text));
  for (const pattern of [...patterns, ...regexes.map(({ source }) => source)])
    notes.push(unchecked(`the value as a ${type} matches ${pattern}`));
  return { kind: "scalar", type: xmlType, facets: { minLength, maxLength } };
}

/** Patterns of one restriction are alternatives, so each further one takes a restriction of its own. */
function withFacets(base: TypeUse, own: OutputNode[], ref: SimpleRef, notes: string[]): TypeUse {
  const { patterns = [], regexes = [] } = ("facets" in ref && ref.facets) || {};
  const applies = ref.kind !== "scalar" || ref.type !== "char";
  const [first, ...others] = [
    ...patterns.map((pattern) => ({ pattern, original: pattern })),
    ...regexes.map((regex) => ({
      pattern: ref.kind === "scalar" && !RESPELLED.includes(ref.type) ? toXsdPattern(regex) : undefined,
      original: `/${regex.source}/${regex.flags}`,
    })),
  ].flatMap(({ pattern, original }) => {
    if (applies && pattern !== undefined && isXmlText(pattern)) return [facet("pattern", pattern)];
    notes.push(unchecked(`the text matches ${original}`));
    return [];
  });
  const facets = first === undefined ? own : [...own, first];
  const type = facets.length === 0 ? base : restrict(base, facets);
  return others.reduce<TypeUse>((inner, pattern) => restrict(inner, [pattern]), type);
}

/** Adds to `notes` what the type leaves unchecked. */
export function simpleType(schema: SchemaDocument, ref: SimpleRef, notes: string[]): TypeUse {
  const inner = (part: SimpleRef): TypeUse => simpleType(schema, part, notes);
  const isList = (part: SimpleRef): boolean => {
    if (part.kind === "enum") return enumType(schema.set.model, part.id).flags === true;
    return part.kind === "list" || (part.kind === "union" && part.members.some(isList));
  };
  switch (ref.kind) {
    case "enum":
      return schema.typeName(ref.id);
    case "scalar": {
      const written = asInXml(ref, notes);
      const facets = [...scalarFacets(written, notes), ...checkFacets(ref, notes)];
      return withFacets(builtIn(schema, written.type), facets, written, notes);
    }
    case "union":
      return withFacets(unionOf(ref.members.map(inner)), [], ref, notes);
    case "list": {
      if (isList(ref.item)) notes.push(unchecked("the type of the items, as XSD has no list of lists"));
      const list = listOf(isList(ref.item) ? "xs:token" : inner(ref.item));
      return withFacets(list, counts(ref.facets ?? {}, ["minLength", "maxLength"], true, notes), ref, notes);
    }
  }
}

/** Flags and member numbers are written with WCF's conventions. */
export function enumDefinition(schema: SchemaDocument, type: EnumType): OutputNode {
  const members = type.members.filter(({ wire }) => wire !== null && isXmlText(wire));
  if (type.acceptNumbers && schema.set.model.defaultOptions?.enums === "number") {
    const numbers = new Map(
      members.map((member) => [
        `${numberOf(member)}`,
        annotation(describe(member.name, describeEnumMember(member))),
      ]),
    );
    return restrict(
      "xs:integer",
      type.flags ? [] : [...numbers].map(([number, note]) => facet("enumeration", number, note)),
    );
  }
  const numbered = type.flags || members.some(({ value }, i) => value !== i);
  const values = members.map((member) => {
    const number =
      numbered && member.value !== undefined
        ? { tag: "EnumerationValue", attributes: { xmlns: SERIALIZATION }, children: `${numberOf(member)}` }
        : undefined;
    return facet("enumeration", member.wire!, annotation(describeEnumMember(member), number));
  });
  const { base = "string" } = type;
  const enumeration = restrict(builtIn(schema, RESPELLED.includes(base) ? "token" : base), values);
  return type.flags ? listOf(enumeration) : enumeration;
}
