import { describeError, quote } from "../errors/wording.js";
import { jsonNames } from "../formats/dotnet/names.js";
import { parsePattern } from "../scalars/pattern.js";
import { SCALARS } from "../scalars/table.js";
import { XML, XMLNS, isNcName } from "../scalars/xml-names.js";
import { keysOf } from "./content.js";
import type { Facets, Member, Model, NamedType, ObjectType, ScalarName, TypeRef } from "./model.js";
import { FORMATS, choiceOf, enumType, isSimple, lineage, objectType, partsOf } from "./queries.js";
import { getOwn } from "./records.js";
import { loadValue } from "./stored-value.js";
import { validateEnum, validatePolicy } from "./validate-enum.js";

/** Everything in a model that cannot work, each with how to mend it. */
export function validateModel(model: Model): string[] {
  const mistakes = model.roots.flatMap(({ name, type }) => validateRef(model, name, type));
  if (model.formats?.length === 0 || model.formats?.some((format) => !FORMATS.includes(format))) {
    mistakes.push(`formats must list some of ${FORMATS.join(", ")}`);
  }
  for (const { name } of model.roots) {
    if (typeof name !== "string" || !isNcName(name))
      mistakes.push(`The root ${quote(String(name))} must be an XML name`);
  }
  const types = Object.values(model.types);
  const members = types.flatMap((type) => (type.kind === "object" ? type.members : []));
  const names = [...model.roots, ...types, ...members, ...types.map((type) => type.dataContract)];
  if (
    names.some((name) => name?.namespace === XMLNS) ||
    model.roots.some(({ namespace }) => namespace === XML)
  ) {
    mistakes.push("The namespaces of xml and xmlns are reserved; use one of your own");
  }
  for (const [id, type] of Object.entries(model.types)) {
    mistakes.push(...(type.kind === "enum" ? validateEnum(id, type) : validateObject(model, id, type)));
  }
  return mistakes;
}

function has(model: Model, id: string, kind?: NamedType["kind"]): boolean {
  const type = getOwn(model.types, id);
  return type !== undefined && (kind === undefined || type.kind === kind);
}

function isGroup(model: Model, { type }: Member): boolean {
  if (type.kind !== "array" || type.item.kind !== "object" || !has(model, type.item.id, "object"))
    return false;
  return objectType(model, type.item.id).choice === true;
}

function validateObject(model: Model, id: string, type: ObjectType): string[] {
  const mistakes = type.members.flatMap((member) => [
    ...[...validateMember(model, type, member)].map((mistake) => `${id}.${member.key}: ${mistake}`),
    ...validateRef(model, `${id}.${member.key}`, member.type),
  ]);
  if (
    type.base !== undefined &&
    (!has(model, type.base, "object") || lineage(model, type.base).includes(id))
  ) {
    mistakes.push(`${id}: its base ${type.base} must be another object type`);
  }

  const placed = type.members.flatMap((member) =>
    member.xml === "group" && isGroup(model, member)
      ? [member, ...choiceOf(model, member).members]
      : [member],
  );
  const owners = new Map<string, Member>();
  for (const member of placed) {
    const { xml, key, name, namespace, aliases = [] } = member;
    const named = xml === "element" || xml === "attribute";
    const claims = named ? [name, ...aliases].map((each) => `the ${xml} ${quote(each)}\0${namespace}`) : [];
    if (xml === "text") claims.push("the text");
    else if (type.content !== undefined || type.members.includes(member))
      claims.push(`the key ${quote(key)}`);
    for (const claim of claims) {
      const owner = owners.get(claim) ?? member;
      if (owner !== member)
        mistakes.push(`${id}: ${owner.key} and ${key} both take ${claim.split("\0")[0]}; change one`);
      owners.set(claim, owner);
    }
  }

  if (type.content !== undefined) {
    const elements = placed.filter(({ xml }) => xml === "element" || xml === "any").map(({ key }) => key);
    const listed = keysOf(type.content);
    for (const key of listed)
      if (!elements.includes(key)) mistakes.push(`${id}: content names ${key}, which is no element`);
    for (const key of elements)
      if (!listed.includes(key)) mistakes.push(`${id}: content must name the element ${key}`);
  }
  return mistakes;
}

function* validateMember(model: Model, owner: ObjectType, member: Member): Generator<string> {
  const { key, name, xml, type } = member;
  if (key === "__proto__" || key === "$type")
    yield `the key is reserved; use another with field(…, { name: "${key}" })`;
  try {
    loadValue(member.default ?? null);
  } catch {
    yield "the default is damaged";
  }
  if (name === "") yield "the wire name is empty; give one";
  if (member.order !== undefined && !(Number.isInteger(member.order) && member.order >= 0)) {
    yield "order must be an integer, 0 or more";
  }
  if (
    (member.fixed ?? member.whenEmpty) !== undefined &&
    !isSimple(type.kind === "array" ? type.item : type)
  ) {
    yield "fixed and whenEmpty are for scalars and enums; remove them";
  }
  if (owner.choice && xml !== "element" && xml !== "text" && xml !== "any") {
    yield "a choice holds elements, text and xs.any(); move this member to the type around it";
  }
  if (owner.choice && type.kind === "array" && type.itemName === undefined) {
    yield "the choice itself repeats; use the item's schema, or wrap the array with field(…, { item })";
  }

  if (xml === "attribute" || xml === "text") {
    if (!isSimple(type))
      yield `${xml === "text" ? "text" : "an attribute"} holds a scalar, an enum or an xs.list(); make it an element`;
    else if (type.nullable && !member.optional)
      yield `XML has no null ${xml}; use .optional(), or make it an element`;
    if (xml === "attribute" && name === "xmlns") yield "xmlns declares a namespace; use another name";
  } else if (xml === "group") {
    if (!isGroup(model, member)) yield "a group is an array of xs.choice()";
  } else if (xml === "any") {
    if ((type.kind === "array" ? type.item : type).kind !== "xml")
      yield "a wildcard holds XML elements; use xs.any()";
  } else if (xml === "anyAttribute") {
    if (type.kind !== "map" || type.value.kind !== "scalar") yield "use xs.anyAttribute()";
  } else if (xml !== "element") {
    yield `xml must be "element", "attribute" or "text"`;
  }

  if (
    type.kind === "anyValue" &&
    type.typeFrom !== undefined &&
    !owner.members.some((each) => each.key === type.typeFrom)
  ) {
    yield `typeFrom names ${type.typeFrom}, which is not a key of the same type`;
  }
}

function validateRef(model: Model, where: string, ref: TypeRef): string[] {
  const own = [...validateRefItself(model, ref)].map((mistake) => `${where}: ${mistake}`);
  if (ref.kind === "enum" && ref.policy !== undefined && has(model, ref.id, "enum")) {
    own.push(...validatePolicy(where, enumType(model, ref.id), ref.policy));
  }
  return [...own, ...partsOf(ref).flatMap((part) => validateRef(model, where, part))];
}

function* validateRefItself(model: Model, ref: TypeRef): Generator<string> {
  if ("id" in ref && !has(model, ref.id, ref.kind)) yield `there is no ${ref.kind} type ${ref.id}`;
  if ("facets" in ref && ref.facets !== undefined)
    yield* validateFacets(ref.facets, ref.kind === "scalar" ? ref.type : undefined);

  if (ref.kind === "object") {
    for (const id of ref.subtypes?.length ? [ref.id, ...ref.subtypes] : []) {
      const names = has(model, id, "object") ? [...jsonNames(objectType(model, id), false).values()] : [];
      const clash = names.find((name) => name === (ref.discriminator ?? "$type") || name === "__type");
      if (clash !== undefined)
        yield `${id} has a member ${quote(clash)}, which names subtypes in JSON; remove it: values have $type`;
    }
    for (const id of ref.subtypes ?? []) {
      if (!has(model, id, "object") || !lineage(model, id).slice(1).includes(ref.id)) {
        yield `${id} is no subtype of ${ref.id}; use defineType with { base: ${ref.id} }, and not .extend() or .strict()`;
      }
    }
  } else if (ref.kind === "anyValue") {
    for (const id of ref.known) {
      if (!has(model, id)) yield `there is no type ${id}`;
      else if (id === "unknown" || Object.hasOwn(SCALARS, id))
        yield `the known type ${id} is named like a scalar; rename it`;
    }
  } else if (ref.kind === "list" || ref.kind === "union") {
    if (!partsOf(ref).every((part) => isSimple(part) && !part.nullable)) {
      yield `a ${ref.kind} holds scalars and enums that are not nullable; for objects, use ${ref.kind === "list" ? "z.array()" : "subtypes()"}`;
    }
  } else if (ref.kind === "map") {
    const { key } = ref;
    const flags = key.kind === "enum" && has(model, key.id, "enum") && enumType(model, key.id).flags;
    const scalar = key.kind === "scalar" && key.as !== "Date" && key.type !== "base64Binary";
    if (flags || key.nullable || !(scalar || key.kind === "enum"))
      yield "a map's key is a string, a number or an enum";
  }
}

export function* validateFacets(facets: Facets, type: ScalarName | undefined): Generator<string> {
  for (const pattern of facets.patterns ?? []) {
    try {
      parsePattern(pattern);
    } catch (error) {
      yield `the pattern ${quote(pattern)} cannot be used: ${describeError(error)}`;
    }
  }
  for (const { source, flags } of facets.regexes ?? []) {
    try {
      new RegExp(source, flags);
    } catch (error) {
      yield describeError(error);
    }
  }
  const scalar = type && SCALARS[type];
  // Any decimal bounds an integer: `z.int().gt(0.5)` is a fair demand.
  const bounding = scalar?.family === "integer" ? SCALARS.decimal : scalar;
  for (const name of ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"] as const) {
    const bound = facets[name];
    if (bound === undefined) continue;
    if (bounding?.compare === undefined) yield `${name} is for numbers and times; remove it`;
    else if (typeof bound !== "string" || bounding.parse(bound) === undefined) {
      yield `${name} must be a string holding ${bounding.expected}`;
    }
  }
  if ((facets.totalDigits ?? facets.fractionDigits) !== undefined && bounding?.family !== "decimal") {
    yield "totalDigits and fractionDigits are for decimals and integers; remove them";
  }
}
