import type { Wildcard } from "@leeway/core";
import { admits } from "@leeway/core/internal";
import { tokens } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

/** `{}` admits every namespace. */
export function wildcardOf(node: SchemaNode): Wildcard {
  const own = node.file.namespace;
  const words = tokens(node, "namespace");
  if (!node.attributes.has("namespace") || words.includes("##any")) return {};
  if (words.includes("##other")) return { not: [...new Set([own, ""])] };
  const namespaces = words.map((word) =>
    word === "##targetNamespace" ? own : word === "##local" ? "" : word,
  );
  return { only: [...new Set(namespaces)] };
}

function complement({ only, not = [] }: Wildcard): Wildcard {
  return only === undefined ? { only: not } : only.length === 0 ? {} : { not: only };
}

export function unite(a: Wildcard, b: Wildcard): Wildcard {
  if (a.only && b.only) return { only: [...new Set([...a.only, ...b.only])] };
  const not = ((a.only ? b : a).not ?? []).filter(
    (namespace) => !admits(a, namespace) && !admits(b, namespace),
  );
  return not.length === 0 ? {} : { not };
}

export function intersect(a: Wildcard, b: Wildcard): Wildcard {
  return complement(unite(complement(a), complement(b)));
}

/** The model leaves out a wildcard that admits everything. */
export function unlessOpen(wildcard: Wildcard): Wildcard | undefined {
  return (wildcard.only ?? wildcard.not) && wildcard;
}
