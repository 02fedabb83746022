// The model has no names for scalars, lists and unions: a reader needs none. Generated code reads better
// with them, so the importer notes them here. A model from elsewhere has its simple types written in place.
import type { SimpleRef, TypeRef } from "@leeway/core/internal";

export interface SimpleName {
  name: string;
  description: string | undefined;
}

const names = new WeakMap<TypeRef, SimpleName>();

/** Gives a copy of `ref` that bears the name, where there is more to it than a built-in type or an enum. */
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
