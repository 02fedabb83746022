import type { Notice, Path } from "../../errors/issues.js";
import { isRecord } from "../../model/records.js";
import { unknownDataOfItems } from "./realign.js";
import { isUnknownValue, namesType, unknownDataOf } from "./unknown-data.js";
import type { UnknownData } from "./unknown-data.js";

/** Something that a document had and the contract does not. The three properties are those of its notice. */
type Unknown = Pick<Notice, "code" | "path" | "received">;

/**
 * Lists the unknown data that a value still holds, at any depth. With `key`, it lists only what is kept for that
 * member, and an unknown member of that name. A member with a real value gives `[]`.
 */
export function unknownsOf<T extends object>(
  value: T,
  key?: (keyof T & string) | (string & {}),
): Pick<Notice, "code" | "path" | "received">[] {
  const found = [...within(value, undefined, [], new Set())];
  if (key === undefined) return found;
  const kept = unknownDataOf(value) ?? {};
  return found.filter(({ code, path, received }) =>
    path.length > 0
      ? String(path[0]) === key
      : code === "unknown-type"
        ? namesType(key, kept)
        : received === key,
  );
}

/** `outer` is what the value's container keeps for it. */
function* within(
  value: unknown,
  outer: UnknownData | undefined,
  path: Path,
  open: Set<unknown>,
): Generator<Unknown> {
  const own = unknownDataOf(value);
  if (outer !== undefined) yield* partsIn(outer, value, path);
  if (own !== undefined) yield* partsIn(own, value, path);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || open.has(value)) return;
  open.add(value);
  if (Array.isArray(value) || value instanceof Set) {
    const items = [...value];
    const keptItems = unknownDataOfItems(items, outer ?? own);
    for (const [i, item] of items.entries()) yield* within(item, keptItems?.[i], [...path, i], open);
  } else {
    const entries = value instanceof Map ? value : Object.entries(value);
    for (const [key, member] of entries) {
      if (member !== undefined) yield* within(member, own?.children?.get(key), [...path, String(key)], open);
    }
  }
  open.delete(value);
}

function* partsIn(kept: UnknownData, value: unknown, path: Path): Generator<Unknown> {
  const { spelling, flags, type, attributes = [], declared, members = [], entries = [] } = kept;
  const current = isRecord(value) ? value : {};
  if (
    isUnknownValue(spelling) &&
    Object.is(value, "decoded" in spelling ? spelling.decoded : spelling.used)
  ) {
    yield { code: "unknown-enum", path, received: spelling.text };
  }
  for (const received of flags?.unknownNames ?? []) yield { code: "unknown-flag", path, received };
  if (flags?.unknownBits) yield { code: "unknown-flag", path, received: String(flags.unknownBits) };
  const hasItsType = type?.tag
    ? current[type.tag.key] === type.tag.value
    : (current.$type ?? type?.used) === type?.used;
  if (type?.known === false && hasItsType) yield { code: "unknown-type", path, received: type.name };
  for (const { name } of attributes.slice(declared)) yield { code: "unknown-member", path, received: name };
  for (const { name, typeName } of members) {
    if (typeName === undefined) yield { code: "unknown-member", path, received: name };
    else if (current.type === "unknown") yield { code: "unknown-type", path, received: typeName };
  }
  for (const { key } of entries) yield { code: "unknown-enum", path, received: key.spelling!.text };
}
