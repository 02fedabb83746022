import type { NamedCheck } from "./types.js";

/** A check as people know it from zod, such as `multipleOf(5)` or `jwt(alg: HS256)`. */
export function describeCheck({ name, options = {} }: NamedCheck): string {
  const entries = Object.entries(options);
  const isPositional = entries.length === 1 && name !== "url" && name !== "jwt";
  const parts = entries.map(([key, value]) => (isPositional ? value : `${key}: ${value}`));
  const camelCase = name.replace(/_([a-z])/g, (_, first: string) => first.toUpperCase());
  return parts.length === 0 ? camelCase : `${camelCase}(${parts.join(", ")})`;
}
