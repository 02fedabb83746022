import { keptOf } from "../keeping/kept.js";
import type { Member, Model, ObjectRef, ScalarName } from "../model/model.js";
import { SYSTEM } from "../model/wire-names.js";
import { FAILED } from "../report/session.js";
import type { Reading } from "../report/session.js";
import { joinOffset } from "../scalars/dotnet-time.js";
import { newHooks } from "./hooks.js";
import type { Definition } from "./hooks.js";
import type { TextCodec } from "./scalar-codec.js";

export const OFFSET_PARTS_REF: ObjectRef = { kind: "object", id: "DateTimeOffset" };

function part(key: string, type: ScalarName): Member {
  return { key, name: key, namespace: SYSTEM, xml: "element", type: { kind: "scalar", type } };
}

const model: Model = {
  formatVersion: 1,
  name: "DateTimeOffset",
  roots: [],
  types: {
    DateTimeOffset: {
      kind: "object",
      name: "DateTimeOffset",
      namespace: SYSTEM,
      closed: true,
      members: [part("DateTime", "dateTime"), part("OffsetMinutes", "short")],
    },
  },
};

/** In both DataContract formats a `DateTimeOffset` is an object, read and written like any other. */
export const OFFSET_PARTS: Definition = { model, hooks: newHooks() };

export function fromOffsetParts(
  parts: unknown,
  issuesBefore: number,
  codec: TextCodec,
  reading: Reading,
): unknown {
  if (reading.issueCount > issuesBefore) return FAILED;
  const children = [...(keptOf(parts as object)?.children?.values() ?? [])];
  if (children.some(({ attributes }) => attributes))
    return reading.fail("invalid", "the parts of a DateTimeOffset have no attributes");
  const { DateTime, OffsetMinutes } = parts as { DateTime: string; OffsetMinutes: number };
  return codec.read(joinOffset(DateTime, OffsetMinutes), reading);
}
