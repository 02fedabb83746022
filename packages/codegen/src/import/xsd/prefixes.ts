import type { Model } from "@leeway/core";
import { XML, XSD, XSI, memoize } from "@leeway/core/internal";
import { isPlaceholderPrefix } from "./schema-node.js";
import type { SchemaFile } from "./schema-node.js";

/** A writer has its own prefixes for these. */
const BUILT_IN = ["", XML, XSD, XSI];

function namespacesIn({ roots, types }: Model): Set<string> {
  const named = Object.values(types).flatMap((type) => [
    type,
    ...(type.kind === "object" ? type.members : []),
  ]);
  return new Set([...roots, ...named].map(({ namespace }) => namespace));
}

/**
 * The prefixes that the schemas declare for the namespaces of a model. Where they disagree, the file that was loaded
 * first decides. A placeholder such as `tns` is a last resort, and only if it stands for one namespace in all files.
 */
export function declaredPrefixes(model: Model, files: SchemaFile[]): Model["prefixes"] {
  const declarations = files.flatMap(({ prefixes }) => [...prefixes]).filter(([prefix]) => prefix !== "");
  const meanings = memoize<string, Set<string>>(() => new Set());
  for (const [prefix, namespace] of declarations) meanings(prefix).add(namespace);
  const candidates = [
    ...declarations.filter(([prefix]) => !isPlaceholderPrefix(prefix)),
    ...declarations.filter(([prefix]) => isPlaceholderPrefix(prefix) && meanings(prefix).size === 1),
  ];

  const waiting = namespacesIn(model);
  for (const namespace of BUILT_IN) waiting.delete(namespace);
  const chosen = new Map<string, string>();
  for (const [prefix, namespace] of candidates) {
    if (!chosen.has(prefix) && waiting.delete(namespace)) chosen.set(prefix, namespace);
  }
  return chosen.size === 0 ? undefined : Object.fromEntries([...chosen].sort(([a], [b]) => (a < b ? -1 : 1)));
}
