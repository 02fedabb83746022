import { isRepeated, lineage, objectType } from "@leeway/core/internal";
import { keysTo } from "../layout/layout.js";
import type { Layout } from "../layout/layout.js";
import type { Slot } from "../layout/term.js";
import type { Version } from "../version.js";
import type { Exchange, MemberPair, Place } from "./pair.js";

/** The place of a part, given how the part is wrapped into what stands at `place`. */
export function inside(place: Place, wrap: (value: unknown) => unknown, ...readerKeys: string[]): Place {
  return {
    ...place,
    readerPath: [...place.readerPath, ...readerKeys],
    wrap: (value) => place.wrap(wrap(value)),
  };
}

export function placeOf({ object, writer, reader }: MemberPair, owner: Place, exchange: Exchange): Place {
  const byWriter = writer !== undefined && (reader === undefined || exchange.direction === "forward");
  const [slot, layout, { model }] = byWriter
    ? [writer, object.writer, exchange.writer]
    : [reader!, object.reader, exchange.reader];
  // A change in a base type is one finding, however many types inherit it.
  const own = JSON.stringify(slot.group ?? slot.member);
  const declaring = (layout.id === undefined ? [] : lineage(model, layout.id).slice(1))
    .map((id) => objectType(model, id))
    .findLast(({ members }) =>
      members.some((each) => each.key === (slot.group ?? slot.member).key && JSON.stringify(each) === own),
    );
  return {
    ...owner,
    path: [...owner.path, ...keysTo(slot)],
    readerPath: [...owner.readerPath, ...(reader === undefined ? [] : keysTo(reader))],
    label: slot.member.key === "" ? layout.name : `${(declaring ?? layout).name}.${slot.member.key}`,
  };
}

/** The smallest object with `value` in a slot. With `whole`, a repeated member's value is its array. */
export function holding(
  { sampler }: Version,
  layout: Layout,
  slot: Slot,
  value: unknown,
  whole: boolean,
): unknown {
  const values = whole && isRepeated(slot.member) ? (value as unknown[] | null) : [value];
  if (values !== null && values.length > 0) return sampler.object(layout, { slot, values });
  return { ...(sampler.object(layout) as object), [slot.member.key]: value };
}
