import { setOwn } from "../../model/records.js";
import { unknownDataOfItems } from "./realign.js";
import { UNKNOWN_DATA, attach, isEmptyData, markupOf, namesType, unknownDataOf } from "./unknown-data.js";
import type { UnknownData } from "./unknown-data.js";

/** The exact digits of numbers, and of those in an array. A writer uses them only for a number that is unchanged. */
function exactForms({ spelling, children, items }: UnknownData): UnknownData {
  const inner = [...(children ?? [])]
    .map(([key, child]) => [key, exactForms(child)] as const)
    .filter(([, child]) => !isEmptyData(child));
  return {
    spelling: spelling?.kind === "digits" || spelling?.kind === "json" ? spelling : undefined,
    ...(inner.length > 0 && { children: new Map(inner), items }),
  };
}

/** What stays of a member's unknown data when the member is assigned. */
function afterAssignment(child: UnknownData | undefined): UnknownData | undefined {
  return child && { ...markupOf(child), ...exactForms(child), key: child.key };
}

/**
 * Returns a shallow copy of `object` with `changes`. Use it to edit a value that was read. Assigning a member
 * replaces the unknown value behind it, even if you assign the fallback. All other unknown data is kept.
 */
export function assign<T extends object>(object: T, changes: NoInfer<Partial<T>>): T {
  const copy = (Array.isArray(object) ? [...object] : { ...object }) as Record<string | symbol, unknown>;
  const keys = Object.keys(changes);
  for (const key of keys) setOwn(copy, key, changes[key as keyof T]);
  delete copy[UNKNOWN_DATA];
  const kept = unknownDataOf(object);
  if (kept === undefined) return copy as T;
  const itemData = Array.isArray(object) ? unknownDataOfItems(object, kept) : undefined;
  const children: NonNullable<UnknownData["children"]> = new Map();
  for (const [key, child] of itemData?.entries() ?? kept.children ?? []) {
    const rest = keys.includes(String(key)) ? afterAssignment(child) : child;
    if (rest !== undefined && !isEmptyData(rest)) children.set(key, rest);
  }
  const rest: UnknownData = {
    ...kept,
    children: children.size > 0 ? children : undefined,
    items: itemData && children.size > 0 ? Object.values(copy) : undefined,
    type: keys.some((key) => namesType(key, kept)) ? undefined : kept.type,
  };
  if (!isEmptyData(rest)) attach(copy, rest);
  return copy as T;
}
