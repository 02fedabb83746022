import type { JsonNode } from "./node.js";
import type { Parts } from "./schema-set.js";

export interface Property {
  /** One schema, or for alternatives that are read as one type, the schema in each of them. */
  schemas: JsonNode[];
  isRequired: boolean;
}

const SHAPING = ["$ref", "type", "enum", "const", "allOf", "oneOf", "anyOf", "properties", "items"];

function requiredNames(part: JsonNode): unknown[] {
  const names = part.get("required");
  return Array.isArray(names) ? names : [];
}

/** Whether a part adds anything to an object type. */
export function shapesObject(part: JsonNode): boolean {
  return (
    part.get("properties") !== undefined ||
    part.get("discriminator") !== undefined ||
    requiredNames(part).length > 0
  );
}

/** A later part replaces a property, unless it only describes it. `false` forbids one, so it is no member. */
export function propertiesOf(parts: Parts): Map<string, Property> {
  const required = new Set(parts.flatMap(requiredNames));
  const properties = new Map<string, Property>();
  for (const [name, schema] of parts.flatMap((part) => part.entries("properties"))) {
    const replaces = !properties.has(name) || SHAPING.some((keyword) => schema.child(keyword) !== undefined);
    if (replaces && schema.value !== false)
      properties.set(name, { schemas: [schema], isRequired: required.has(name) });
  }
  return properties;
}

/** The properties of all alternatives. One is required only if each alternative requires it. */
export function mergedProperties(variants: readonly Parts[]): Map<string, Property> {
  const all = variants.map(propertiesOf);
  if (all.length === 1) return all[0];
  const names = new Set(all.flatMap((properties) => [...properties.keys()]));
  return new Map(
    [...names].map((name) => {
      const own = all.map((properties) => properties.get(name));
      const schemas = [...new Set(own.flatMap((property) => property?.schemas ?? []))];
      return [name, { schemas, isRequired: own.every((property) => property?.isRequired) }];
    }),
  );
}
