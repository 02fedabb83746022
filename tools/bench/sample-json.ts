// Makes a response for a model from an OpenAPI document, since no recorded one comes with the public documents.
import type { Model, ScalarRef, TypeRef } from "@leeway/core";
import { enumType, objectType } from "@leeway/core/internal";

export interface SampleOptions {
  /** Of the optional members, one in this many is present. */
  every: number;
  /** The length of the root's arrays. Those further in have two items. */
  items: number;
}

/** Objects at the last of these levels have a fifth as many optional members, and deeper ones have none. */
const DEPTH = 3;

/** Strings look like GUIDs, which the other reader demands of some. */
function scalarFor({ type }: ScalarRef, n: number): unknown {
  if (type === "string") return `0f8fad5b-d9cb-469f-a165-${String(n).padStart(12, "0")}`;
  if (type === "dateTime") return `2025-06-03T10:00:${10 + (n % 50)}.1234567Z`;
  if (type === "base64Binary") return "AQID";
  if (type === "boolean") return n % 2 === 0;
  return type === "double" ? (n % 100) + 0.25 : n % 100;
}

export function sampleJson(model: Model, { every, items }: SampleOptions): string {
  let count = 0;
  const valueOf = (ref: TypeRef, depth: number): unknown => {
    count++;
    if (ref.kind === "scalar") return scalarFor(ref, count);
    if (ref.kind === "array")
      return Array.from({ length: depth === 1 ? items : 2 }, () => valueOf(ref.item, depth));
    if (ref.kind === "map") return { key: valueOf(ref.value, depth) };
    if (ref.kind === "enum") {
      const { members, encoding } = enumType(model, ref.id);
      const known = members.filter(({ wire }) => wire !== null);
      return known[count % known.length][encoding === "number" ? "value" : "wire"];
    }
    if (ref.kind !== "object") return null;
    const members = objectType(model, ref.id).members.filter(
      ({ optional }, i) =>
        !optional ||
        depth === 0 ||
        (depth < DEPTH - 1 && i % every === 0) ||
        (depth === DEPTH - 1 && i % (every * 5) === 0),
    );
    return Object.fromEntries(members.map(({ name, type }) => [name, valueOf(type, depth + 1)]));
  };
  return JSON.stringify(valueOf(model.roots[0].type, 0));
}
