// The model has no names for scalars, lists and unions, because a reader needs none. Generated code is
// clearer with them, so the importer records them here. In a model from another source, simple types are
// written inline.
import type { SimpleRef, TypeRef } from "@leeway/core";

export interface SimpleName {
  name: string;
  description: string | undefined;
}

const names = new WeakMap<TypeRef, SimpleName>();

/**
 * Returns a copy of `ref` that has the name. An enum or an unrestricted built-in type is returned unchanged.
 */
export function nameSimpleType(ref: SimpleRef, name: SimpleName): SimpleRef {
  if (ref.kind === "enum" || (ref.kind === "scalar" && ref.facets === undefined)) return ref;
  const named = { ...ref };
  names.set(named, name);
  return named;
}

export function simpleNameOf(ref: TypeRef): SimpleName | undefined {
  return names.get(ref);
}

export function toNullable(ref: TypeRef): TypeRef {
  const nullable = { ...ref, nullable: true };
  if (names.has(ref)) names.set(nullable, names.get(ref)!);
  return nullable;
}
