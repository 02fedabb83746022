// Whether the types of two members are close enough for one to be the other under a new name.
import type { Model, TypeRef } from "@leeway/core";
import { SCALARS, enumType, objectType } from "@leeway/core/internal";

interface Typed {
  model: Model;
  type: TypeRef;
}

/** The names that make up a named type: its members, or its spellings. */
function namesIn({ model, type }: Typed): (string | null)[] {
  if (type.kind === "enum") return enumType(model, type.id).members.flatMap(({ wire }) => wire ?? []);
  return type.kind === "object" ? objectType(model, type.id).members.map(({ name }) => name) : [];
}

/** Whether at least half the names of the larger list are in both. */
export function overlap(one: readonly unknown[], other: readonly unknown[]): boolean {
  const shared = new Set(other);
  return one.filter((name) => shared.has(name)).length * 2 >= Math.max(one.length, other.length);
}

function familyOf(type: TypeRef): string {
  if (type.kind !== "scalar") return type.kind === "enum" || type.kind === "union" ? "text" : type.kind;
  const { family } = SCALARS[type.type];
  return family === "integer" || family === "decimal" || family === "float" ? "number" : family;
}

function contentOf({ model, type }: Typed): Typed | undefined {
  if (type.kind === "map") return { model, type: type.value };
  return type.kind === "array" || type.kind === "list" ? { model, type: type.item } : undefined;
}

/** With `exactly`, scalars must have the same type. Otherwise any two numbers or any two texts are alike. */
export function areLikeTypes(a: Typed, b: Typed, exactly: boolean): boolean {
  const [one, other] = [a.type, b.type];
  const [inner, otherInner] = [contentOf(a), contentOf(b)];
  if (inner && otherInner) return areLikeTypes(inner, otherInner, exactly);
  if ("id" in one && "id" in other && one.kind === other.kind)
    return one.id === other.id || overlap(namesIn(a), namesIn(b));
  if (!exactly) return familyOf(one) === familyOf(other);
  return one.kind === "scalar" && other.kind === "scalar" ? one.type === other.type : one.kind === other.kind;
}
