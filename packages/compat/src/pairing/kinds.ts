// When a type of one kind can read what a type of another kind writes.
import type { TypeRef } from "@leeway/core";
import { SCALARS, isSimple } from "@leeway/core/internal";
import type { WireFormat } from "@leeway/core/internal";
import { isChild } from "../content/flat-type.js";
import type { Version } from "../version.js";

/** Whether an object type can look in XML like another version's list or text. */
export function resembles({ sampler }: Version, object: TypeRef, other: TypeRef): boolean {
  if (object.kind !== "object") return false;
  const { fields } = sampler.flatType(object.id);
  if (other.kind === "array") return fields.some(isChild);
  return isSimple(other) && (fields.some(({ member }) => member.xml === "text") || !fields.some(isChild));
}

/** Whether a reader of any XML or of free-form JSON takes what the writer has. */
export function takesAsItIs(reader: TypeRef, writer: TypeRef, { traits }: WireFormat): boolean {
  if (reader.kind === "xml") return traits.hasElements;
  if (reader.kind !== "json") return false;
  // In XML, the element's text has to be JSON.
  return (
    !traits.hasElements ||
    (writer.kind === "scalar" && ["integer", "boolean"].includes(SCALARS[writer.type].family))
  );
}
