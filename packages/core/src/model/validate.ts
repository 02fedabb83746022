import { describe, quote } from "../errors/wording.js";
import { leavesOf } from "../scalars/particle.js";
import { SCALARS } from "../scalars/table.js";
import type { ScalarName } from "../scalars/types.js";
import { validateFacets } from "../scalars/validate-facets.js";
import { XML, XMLNS, canBind, isNcName } from "../scalars/xml-names.js";
import type { Member, Model, ObjectType, TypeRef } from "./model.js";
import { choiceOf, enumType, hasType, isSimple, lineage, objectType, partsOf, refsOf } from "./queries.js";
import { loadValue } from "./stored-value.js";
import { validateEnum, validatePolicy } from "./validate-enum.js";

/** Lists every mistake in a model, each with advice on how to mend it. */
export function validateModel(model: Model): string[] {
  const mistakes: string[] = [];
  for (const { name } of model.roots) {
    if (name === undefined) {
      mistakes.push(
        "The contract needs a root, which names the document element in XML. JSON does not show it",
      );
      continue;
    }
    // The name of an operation or a JSON Schema may be any text. XML escapes it.
    if (typeof name !== "string" || !(model.exactJson ? name !== "" : isNcName(name)))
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
  mistakes.push(...validatePrefixes(model.prefixes));
  for (const [id, type] of Object.entries(model.types)) {
    mistakes.push(...(type.kind === "enum" ? validateEnum(id, type) : validateObject(model, id, type)));
  }
  for (const { where, ref } of refsOf(model)) {
    for (const mistake of validateRef(model, ref)) mistakes.push(`${where}: ${mistake}`);
    if (ref.kind === "enum" && ref.policy !== undefined && hasType(model, ref.id, "enum")) {
      mistakes.push(...validatePolicy(where, enumType(model, ref.id), ref.policy));
    }
  }
  return mistakes;
}

export function validatePrefixes(prefixes: Readonly<Record<string, unknown>> = {}): string[] {
  return Object.entries(prefixes)
    .filter(([prefix, namespace]) => !canBind(prefix, namespace))
    .map(
      ([prefix, namespace]) =>
        `The prefix ${quote(prefix)} cannot be bound to the namespace ${describe(namespace)}`,
    );
}

function isGroup(model: Model, { type }: Member): boolean {
  if (type.kind !== "array" || type.item.kind !== "object" || !hasType(model, type.item.id, "object"))
    return false;
  return objectType(model, type.item.id).choice === true;
}

function validateObject(model: Model, id: string, type: ObjectType): string[] {
  const mistakes = type.members.flatMap((member) =>
    [...validateMember(model, type, member)].map((mistake) => `${id}.${member.key}: ${mistake}`),
  );
  if (
    type.base !== undefined &&
    (!hasType(model, type.base, "object") || lineage(model, type.base).includes(id))
  ) {
    mistakes.push(`${id}: its base ${type.base} must be another object type`);
  }

  if (type.tag?.key === "__proto__" || type.members.some(({ key }) => key === type.tag?.key)) {
    mistakes.push(`${id}: the key ${quote(type.tag!.key)} cannot be used as the discriminator`);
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
      // A content model names no group, so a group may have the key of one of its own options.
      if (
        owner !== member &&
        !(owner.xml === "group" && isGroup(model, owner) && choiceOf(model, owner).members.includes(member))
      )
        mistakes.push(`${id}: ${owner.key} and ${key} both use ${claim.split("\0")[0]}; change one`);
      owners.set(claim, owner);
    }
  }

  if (type.content !== undefined) {
    const elements = placed.filter(({ xml }) => xml === "element" || xml === "any").map(({ key }) => key);
    const listed = leavesOf(type.content).map(({ key }) => key);
    for (const key of listed)
      if (!elements.includes(key))
        mistakes.push(`${id}: the option content names ${key}, which is not an element of the type`);
    for (const key of elements)
      if (!listed.includes(key)) mistakes.push(`${id}: the option content must also name the element ${key}`);
  }
  return mistakes;
}

function* validateMember(model: Model, owner: ObjectType, member: Member): Generator<string> {
  const { key, name, xml, type } = member;
  if (key === "__proto__" || key === "$type")
    yield `this key is reserved; use another key, and keep the wire name with field(…, { name: "${key}" })`;
  try {
    loadValue(member.default ?? null);
  } catch {
    yield "the default in the snapshot is damaged";
  }
  if (name === "") yield "the wire name is empty; give one";
  if (member.order !== undefined && !(Number.isInteger(member.order) && member.order >= 0)) {
    yield "order must be an integer, 0 or more";
  }
  if (
    (member.fixed ?? member.whenEmpty) !== undefined &&
    !isSimple(type.kind === "array" ? type.item : type)
  ) {
    yield "the options fixed and whenEmpty apply only to scalars and enums; remove them";
  }
  if (owner.choice && xml !== "element" && xml !== "text" && xml !== "any") {
    yield "a choice can hold only elements, text and xs.any(); move this member to the enclosing type";
  }
  if (owner.choice && type.kind === "array" && type.itemName === undefined) {
    yield "an option of a choice cannot be an unwrapped array, because the choice itself repeats; use the item's schema, or wrap the array with field(…, { item })";
  }

  if (xml === "attribute" || xml === "text") {
    if (!isSimple(type))
      yield `${xml === "text" ? "text" : "an attribute"} can hold only a scalar, an enum or an xs.list(); make this member an element`;
    else if (type.nullable && !member.optional)
      yield `an XML ${xml} node cannot be null; use .optional(), or make this member an element`;
    if (xml === "attribute" && name === "xmlns")
      yield "the name xmlns is reserved for namespace declarations; use another name";
  } else if (xml === "group") {
    if (!isGroup(model, member)) yield "a group must be an array of xs.choice()";
  } else if (xml === "any") {
    if ((type.kind === "array" ? type.item : type).kind !== "xml")
      yield "an element wildcard must be an xs.any()";
  } else if (xml === "anyAttribute") {
    if (type.kind !== "map" || type.value.kind !== "scalar")
      yield "an attribute wildcard must be an xs.anyAttribute()";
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

const XML_TYPES: Partial<Record<ScalarName, ScalarName[]>> = {
  base64Binary: ["hexBinary"],
  dateTime: ["date", "time"],
};

function* validateRef(model: Model, ref: TypeRef): Generator<string> {
  if ("id" in ref && !hasType(model, ref.id, ref.kind)) yield `there is no ${ref.kind} type ${ref.id}`;
  if ("facets" in ref && ref.facets !== undefined)
    yield* validateFacets(ref.facets, ref.kind === "scalar" ? ref.type : undefined);

  if (ref.kind === "scalar" && ref.xmlType !== undefined) {
    const allowed = XML_TYPES[ref.type] ?? [];
    if (ref.type !== "string" && !allowed.includes(ref.xmlType)) {
      yield `a ${ref.type} cannot have the dataType ${ref.xmlType}; a string can have any dataType, bytes can be hexBinary, and a dateTime can be a date or a time`;
    }
  } else if (ref.kind === "array") {
    const { item } = ref;
    const ids =
      item.kind === "object" && item.subtypes
        ? [item.id, ...item.subtypes]
        : item.kind === "anyValue"
          ? [...item.known, ...Object.keys(SCALARS)]
          : [];
    const names = Object.values(ref.itemNames ?? {});
    for (const id of Object.keys(ref.itemNames ?? {})) {
      if (!ids.includes(id))
        yield `the option item names the type ${id}, which is not among the items' subtypes() or anyValue() types`;
    }
    if (new Set(names).size < names.length)
      yield "the option item gives two types the same name; give each its own";
  } else if (ref.kind === "object") {
    for (const id of ref.subtypes ?? []) {
      if (!hasType(model, id, "object") || !lineage(model, id).slice(1).includes(ref.id)) {
        yield `${id} is not a subtype of ${ref.id}; use defineType with { base: ${ref.id} }, and not .extend() or .strict()`;
      }
    }
  } else if (ref.kind === "anyValue") {
    for (const id of ref.known) {
      if (!hasType(model, id)) yield `there is no type ${id}`;
      else if (id === "unknown" || Object.hasOwn(SCALARS, id))
        yield `the known type ${id} has the same name as a scalar; rename it`;
    }
  } else if (ref.kind === "list" || ref.kind === "union") {
    if (!partsOf(ref).every((part) => isSimple(part) && !part.nullable)) {
      yield `a ${ref.kind} can hold only scalars and enums that are not nullable; for objects, use ${ref.kind === "list" ? "z.array()" : "subtypes() or z.discriminatedUnion()"}`;
    }
  } else if (ref.kind === "map") {
    const { key } = ref;
    const flags = key.kind === "enum" && hasType(model, key.id, "enum") && enumType(model, key.id).flags;
    const scalar = key.kind === "scalar" && key.as !== "Date" && key.type !== "base64Binary";
    if (flags || key.nullable || !(scalar || key.kind === "enum"))
      yield "a map's key must be a string, a number or an enum";
  }
}
