import type { Model } from "@leeway/core";
import { expandedName, partsOf } from "@leeway/core/internal";
import type { Member, NamedType, Root, TypeRef } from "@leeway/core/internal";

export function idsIn(ref: TypeRef): string[] {
  if (ref.kind === "object") return [ref.id, ...(ref.subtypes ?? [])];
  if (ref.kind === "anyValue") return ref.known;
  return ref.kind === "enum" ? [ref.id] : partsOf(ref).flatMap(idsIn);
}

/** The types that documents with these roots can hold, and their bases. */
export function reachableTypes({ types }: Model, roots: Root[]): Record<string, NamedType> {
  const ids = new Set(roots.flatMap(({ type }) => idsIn(type)));
  for (const id of ids) {
    const type = types[id];
    if (type.kind !== "object") continue;
    if (type.base !== undefined) ids.add(type.base);
    for (const member of type.members) for (const other of idsIn(member.type)) ids.add(other);
  }
  return Object.fromEntries([...ids].map((id) => [id, types[id]]));
}

export function elementsOf(types: Model["types"]): Member[] {
  return Object.values(types).flatMap((type) =>
    type.kind === "object" ? type.members.filter(({ xml }) => xml === "element") : [],
  );
}

/** The roots that stand in no type: those that are meant for whole documents. */
export function unreferencedRoots({ roots, types }: Model): Root[] {
  const keyOf = ({ name, namespace, type }: Root): string =>
    `${expandedName(namespace, name)} ${idsIn(type)[0]}`;
  const used = new Set(elementsOf(types).map(keyOf));
  return roots.filter((root) => !used.has(keyOf(root)));
}
