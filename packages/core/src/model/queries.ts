import type {
  ArrayRef,
  EnumRef,
  EnumType,
  Member,
  Model,
  NamedType,
  ObjectRef,
  ObjectType,
  Policy,
  SimpleRef,
  TypeRef,
  Wildcard,
} from "./model.js";
import { getOwn } from "./records.js";

export function objectType(model: Model, id: string): ObjectType {
  return model.types[id] as ObjectType;
}

export function enumType(model: Model, id: string): EnumType {
  return model.types[id] as EnumType;
}

export function policyOf(model: Model, ref: EnumRef): Policy {
  return ref.policy ?? enumType(model, ref.id).policy;
}

export function isSimple(ref: TypeRef): ref is SimpleRef {
  return ref.kind === "scalar" || ref.kind === "enum" || ref.kind === "list" || ref.kind === "union";
}

/** An array whose items stand directly in the parent element in the `xml` format. No items read as `[]`. */
export function isRepeated(member: Member): member is Member & { type: ArrayRef } {
  return member.type.kind === "array" && member.type.itemName === undefined;
}

/** Whether a document must hold the member. */
export function isRequired(member: Member): boolean {
  if (member.optional || member.default !== undefined || member.xml === "anyAttribute") return false;
  return !isRepeated(member) || (member.type.minItems ?? 0) > 0;
}

/** The type of a `group` member's items. */
export function choiceOf(model: Model, group: Member): ObjectType {
  const { item } = group.type as ArrayRef;
  return objectType(model, (item as { id: string }).id);
}

/** The type's id, then its base's, and so on. */
export function lineage(model: Model, id: string): string[] {
  const ids: string[] = [];
  for (
    let next: string | undefined = id;
    next !== undefined && !ids.includes(next);
    next = objectType(model, next)?.base
  ) {
    ids.push(next);
  }
  return ids;
}

export function admits(wildcard: Wildcard | undefined, namespace: string): boolean {
  return (wildcard?.only?.includes(namespace) ?? true) && !wildcard?.not?.includes(namespace);
}

/** The types that a type is made of, one level down. */
export function partsOf(ref: TypeRef): TypeRef[] {
  if (ref.kind === "array" || ref.kind === "list") return [ref.item];
  if (ref.kind === "map") return [ref.key, ref.value];
  return ref.kind === "union" ? ref.members : [];
}

export function hasType(model: Model, id: string, kind?: NamedType["kind"]): boolean {
  const type = getOwn(model.types, id);
  return type !== undefined && (kind === undefined || type.kind === kind);
}

/** Every use of a type in the model, at any depth, with the root or member that it belongs to. */
export function* refsOf(model: Model): Generator<{ where: string; ref: TypeRef }> {
  function* within(where: string, ref: TypeRef): Generator<{ where: string; ref: TypeRef }> {
    yield { where, ref };
    for (const part of partsOf(ref)) yield* within(where, part);
  }
  for (const { name, type } of model.roots) yield* within(name, type);
  for (const [id, type] of Object.entries(model.types)) {
    for (const member of type.kind === "object" ? type.members : [])
      yield* within(`${id}.${member.key}`, member.type);
  }
}

/** Whether the contract is for the `xml` format alone, as one from an XSD is. Its names are then in their XML form. */
export function isXmlOnly({ formats }: Model): boolean {
  return formats?.length === 1 && formats[0] === "xml";
}

/** The key and the value by which a polymorphic value says that it has this type. */
export function typeEntryOf(model: Model, id: string): [key: string, value: string | number | boolean] {
  const { tag } = objectType(model, id);
  return tag === undefined ? ["$type", id] : [tag.key, tag.value];
}

/** For a discriminated union, the key that tells its options apart. */
export function tagKeyOf(model: Model, { id, subtypes }: ObjectRef): string | undefined {
  return subtypes && objectType(model, subtypes[0] ?? id).tag?.key;
}

/** The type that an object says it has. Returns `undefined` if that is not one of the types allowed here. */
export function typeIdIn(model: Model, ref: ObjectRef, object: Record<string, unknown>): string | undefined {
  if (ref.subtypes === undefined) return ref.id;
  const key = tagKeyOf(model, ref);
  if (key === undefined) {
    const { $type = ref.id } = object;
    return $type === ref.id || ref.subtypes.includes($type as string) ? ($type as string) : undefined;
  }
  const hasTag = (id: string): boolean =>
    object[key] !== undefined && objectType(model, id).tag?.value === object[key];
  return hasTag(ref.id) ? ref.id : ref.subtypes.find(hasTag);
}

/** Whether a type is an option of a discriminated union. */
export function isOption(type: NamedType | undefined): boolean {
  return type?.kind === "object" && type.tag !== undefined;
}
