import type { Member, Model, ObjectRef, ScalarName } from "../../model/model.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/context.js";
import { newHooks } from "../../runtime/hooks.js";
import type { Definition } from "../../runtime/hooks.js";
import type { TextCodec } from "../../runtime/scalar-codec.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import { joinOffset } from "../json/times.js";
import { SYSTEM } from "./names.js";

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
  context: ReadContext,
): unknown {
  if (context.issueCount > issuesBefore) return FAILED;
  const children = [...(unknownDataOf(parts as object)?.children?.values() ?? [])];
  if (children.some(({ attributes }) => attributes))
    return context.fail("invalid", "the parts of a DateTimeOffset have no attributes");
  const { DateTime, OffsetMinutes } = parts as { DateTime: string; OffsetMinutes: number };
  return codec.read(joinOffset(DateTime, OffsetMinutes), context);
}
