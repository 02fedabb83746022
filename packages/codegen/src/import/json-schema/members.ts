import type { Member, TypeRef } from "@leeway/core";
import { withoutUndefined } from "@leeway/core/internal";
import type { JsonNode } from "./node.js";
import type { Property } from "./properties.js";
import { hintOf } from "./read-hints.js";
import { Inexpressible, keywordOf } from "./schema-set.js";
import type { Parts, SchemaSet } from "./schema-set.js";

function partsOrSelf(schemas: SchemaSet, node: JsonNode): Parts {
  try {
    return schemas.partsOf(node);
  } catch (error) {
    if (error instanceof Inexpressible) return [node];
    throw error;
  }
}

/** A default is only stated. If it were filled in, a request that leaves a member alone would overwrite it. */
function describe(schema: JsonNode, parts: Parts): string | undefined {
  const stated = schema.get("default");
  const sentences = [
    keywordOf(parts, "readOnly") === true && "Only responses have it.",
    keywordOf(parts, "writeOnly") === true && "Only requests have it.",
    stated !== undefined && typeof stated !== "object" && `Default: ${JSON.stringify(stated)}.`,
    schema.get("deprecated") === true && "Deprecated.",
  ].filter(Boolean);
  return [schema.text("description")?.trim(), sentences.join(" ")].filter(Boolean).join("\n\n") || undefined;
}

export function toMember(
  schemas: SchemaSet,
  name: string,
  key: string,
  property: Property,
  type: TypeRef,
): Member {
  const [schema] = property.schemas;
  const parts = partsOrSelf(schemas, schema);
  // One type serves requests and responses, so a member that only one of them has is optional.
  const isOneWay = keywordOf(parts, "readOnly") === true || keywordOf(parts, "writeOnly") === true;
  const hint = hintOf([schema], "member")?.value;
  const isFilledIn = hint?.empty || hint?.default !== undefined;
  // An array without a name for its items may be absent, as a repeated XML element may.
  const isPresent = property.isRequired && !isOneWay;
  return withoutUndefined<Member>({
    key: hint?.key ?? key,
    name,
    namespace: "",
    xml: "element",
    type: type.kind === "array" && isPresent && !type.minItems ? { ...type, itemName: "item" } : type,
    optional: !(isPresent || isFilledIn) || undefined,
    default: hint?.default,
    description: describe(schema, parts),
  });
}
