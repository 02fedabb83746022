// The names of generated types are no part of a model, so the importer records here that they are to be plain.
import type { Model } from "@leeway/core";

const marked = new WeakSet<Model["types"]>();

export function markPlainNames({ types }: Model): void {
  marked.add(types);
}

export function hasPlainNames({ types }: Model): boolean {
  return marked.has(types);
}
