import { UNKNOWN_DATA, attach, isEmptyData, namesType, unknownDataOf } from "./unknown-data.js";
import type { UnknownData } from "./unknown-data.js";

/**
 * Returns a copy of `object` without what was kept for `key`: the unknown value behind a member's
 * fallback, an unknown member or map key of that name, or with `"$type"` an unknown subtype.
 */
export function forget<T extends object>(object: T, key: (keyof T & string) | (string & {})): T {
  const copy = (Array.isArray(object) ? [...object] : { ...object }) as T & { [UNKNOWN_DATA]?: UnknownData };
  delete copy[UNKNOWN_DATA];
  const kept = unknownDataOf(object);
  if (kept === undefined) return copy;

  const children = [...(kept.children ?? [])].filter(([name]) => String(name) !== key);
  const rest: UnknownData = {
    ...kept,
    children: children.length > 0 ? new Map(children) : undefined,
    members: nonEmpty(kept.members?.filter(({ name }) => name !== key)),
    attributes: nonEmpty(kept.attributes?.filter(({ name }) => name !== key)),
    entries: nonEmpty(kept.entries?.filter((entry) => entry.key.spelling?.text !== key)),
    type: namesType(key, kept) ? undefined : kept.type,
  };
  if (!isEmptyData(rest)) attach(copy, rest);
  return copy;
}

function nonEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}
