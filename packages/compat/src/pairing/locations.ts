import { isRepeated, lineage, objectType } from "@leeway/core/internal";
import { keysTo } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import type { FlatField } from "../content/particles.js";
import type { Version } from "../version.js";
import type { Exchange } from "./exchange.js";
import type { MemberPair, PairLocation } from "./pair.js";

/** The location of a part. `wrap` builds the value at `location` from the part's value. */
export function inside(
  location: PairLocation,
  wrap: (value: unknown) => unknown,
  ...readerKeys: string[]
): PairLocation {
  return {
    ...location,
    readerPath: [...location.readerPath, ...readerKeys],
    wrap: (value) => location.wrap(wrap(value)),
  };
}

export function memberLocation(
  { object, writer, reader }: MemberPair,
  owner: PairLocation,
  exchange: Exchange,
): PairLocation {
  const byWriter = writer !== undefined && (reader === undefined || exchange.forward);
  const [field, flatType, { model }] = byWriter
    ? [writer, object.writer, exchange.writer]
    : [reader!, object.reader, exchange.reader];
  // A change in a base type is one finding, however many types inherit it.
  const own = JSON.stringify(field.group ?? field.member);
  const declaring = (flatType.id === undefined ? [] : lineage(model, flatType.id).slice(1))
    .map((id) => objectType(model, id))
    .findLast(({ members }) =>
      members.some((each) => each.key === (field.group ?? field.member).key && JSON.stringify(each) === own),
    );
  return {
    ...owner,
    path: [...owner.path, ...keysTo(field)],
    readerPath: [...owner.readerPath, ...(reader === undefined ? [] : keysTo(reader))],
    label: field.member.key === "" ? flatType.name : `${(declaring ?? flatType).name}.${field.member.key}`,
  };
}

/** The smallest object with `value` in a field. With `whole`, the value of a repeated member is its array. */
export function objectWith(
  { sampler }: Version,
  flatType: FlatType,
  field: FlatField,
  value: unknown,
  whole: boolean,
): unknown {
  const values = whole && isRepeated(field.member) ? (value as unknown[] | null) : [value];
  if (values !== null && values.length > 0) return sampler.object(flatType, { field, values });
  return { ...(sampler.object(flatType) as object), [field.member.key]: value };
}
