import type { Member, Model, NamedType, Root, TypeRef } from "@leeway/core";
import { expandedName, partsOf } from "@leeway/core/internal";

const RECURSIVE_ROOTS_TRIED = 100;

/** The ids of the named types that a reference mentions. */
function idsIn(ref: TypeRef): string[] {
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

function elementKey({ name, namespace, type }: Root): string {
  return `${expandedName(namespace, name)} ${idsIn(type)[0]}`;
}

/**
 * The roots that are meant for whole documents, which are those that no type contains. If elements contain
 * only each other, as a SAML assertion and its advice do, the first of them counts too.
 */
export function outermostRoots(model: Model): Root[] {
  const usedIn = (types: Model["types"]): Set<string> => new Set(elementsOf(types).map(elementKey));
  const used = usedIn(model.types);
  const found = new Set(model.roots.filter((root) => !used.has(elementKey(root))));
  const covered = usedIn(reachableTypes(model, [...found]));
  const recursive = new Set<Root>();
  let tries = RECURSIVE_ROOTS_TRIED;
  for (const root of model.roots) {
    if (found.has(root) || covered.has(elementKey(root)) || tries-- <= 0) continue;
    const held = usedIn(reachableTypes(model, [root]));
    for (const earlier of recursive) if (held.has(elementKey(earlier))) recursive.delete(earlier);
    for (const key of held) covered.add(key);
    recursive.add(root);
  }
  return model.roots.filter((root) => found.has(root) || recursive.has(root));
}
