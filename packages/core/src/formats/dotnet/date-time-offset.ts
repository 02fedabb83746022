import type { Member, Model, TypeRef } from "../../model/model.js";
import { definitionOfModel } from "../../runtime/definition.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import { fromInstant, printInstant, toInstant } from "../../scalars/temporal.js";
import type { ScalarName } from "../../scalars/types.js";
import type { CompositeScalar } from "../composite-scalar.js";
import { SYSTEM } from "../xml/scalar-names.js";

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

/** The DataContract formats write a `DateTimeOffset` as the time in UTC and the minutes that it is ahead of UTC. */
const OFFSET_PARTS: CompositeScalar = {
  definition: definitionOfModel(model),
  ref: { kind: "object", id: "DateTimeOffset" },
  toParts(text) {
    const instant = toInstant(text);
    const OffsetMinutes = typeof instant.offset === "number" ? instant.offset : 0;
    return { DateTime: printInstant({ ...instant, offset: "Z" }), OffsetMinutes };
  },
  fromParts(parts, context) {
    const children = [...(unknownDataOf(parts)?.children?.values() ?? [])];
    if (children.some(({ attributes }) => attributes))
      return context.fail("invalid", "the child elements of a DateTimeOffset cannot have attributes");
    const { DateTime, OffsetMinutes } = parts as { DateTime: string; OffsetMinutes: number };
    return fromInstant({ ...toInstant(DateTime), offset: OffsetMinutes });
  },
};

export function offsetAsComposite(ref: TypeRef): CompositeScalar | undefined {
  return ref.kind === "scalar" && ref.type === "dateTimeOffset" ? OFFSET_PARTS : undefined;
}
