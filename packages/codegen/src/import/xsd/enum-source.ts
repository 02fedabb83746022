import type { EnumSource } from "../policies.js";
import { fail, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

/** `sources` has the definition of each type by its id. */
export function enumSource(sources: Map<string, SchemaNode>, schema: SchemaNode): EnumSource {
  return {
    // An anonymous enumeration goes by the name of its element or attribute.
    nameOf: (id, type) => (type.anonymous ? token(sources.get(id)!.parent!, "name") : type.name),
    fail: (id, message) => fail(id === undefined ? schema : sources.get(id)!, message),
  };
}
