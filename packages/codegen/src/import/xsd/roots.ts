import type { Model, Root } from "@leeway/core";
import { expandedName, quote, quoteAll } from "@leeway/core/internal";
import { elementsOf, outermostRoots, reachableTypes } from "../../reach.js";
import type { Components } from "./components.js";
import type { XsdOptions } from "./options.js";
import { fail, isSet, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

const CANDIDATES_TRIED = 50;

/** The global elements that a document may begin with, or those that `wanted` names. No schema declares the `others`. */
export function rootElements(
  components: Components,
  wanted: XsdOptions["root"] = [],
  others: SchemaNode[] = [],
): SchemaNode[] {
  const { entry } = components;
  const all = [...new Set([...components.all("element"), ...others])].filter(
    (element) => !isSet(element, "abstract"),
  );
  if (all.length === 0) fail(entry.root, "the schema has no global element for a document to begin with");
  const named = [wanted].flat().map((name) => elementNamed(components, all, name));
  return named.length === 0 ? all : [...new Set(named)];
}

function elementNamed({ entry }: Components, all: SchemaNode[], wanted: string): SchemaNode {
  const nameOf = (element: SchemaNode): string => token(element, "name")!;
  const fullName = (element: SchemaNode): string => `{${element.file.namespace}}${nameOf(element)}`;
  const matches = all.filter((element) => wanted === nameOf(element) || wanted === fullName(element));
  const own = matches.filter(({ file }) => file.namespace === entry.namespace);
  if (own.length === 1 || matches.length === 1) return own[0] ?? matches[0];
  return fail(
    entry.root,
    matches.length === 0
      ? `the root ${quote(wanted)} is not a global element; the schema has ${quoteAll(all.map(nameOf))}`
      : `the root ${quote(wanted)} is ambiguous; name it as ${matches.map((each) => expandedName(each.file.namespace, wanted)).join(" or ")}`,
  );
}

/** The likeliest document element first. Equals stay in the schema's order. */
export function rankRoots(model: Model, namespace: string): Root[] {
  const free = new Set(outermostRoots(model).filter(({ type }) => type.kind === "object"));
  const isOwn = (named: { namespace: string }): boolean => named.namespace === namespace;
  // A schema that only extends another, as a vendor's does KML, has its documents begin in the other.
  const host = [...free].some(isOwn)
    ? undefined
    : [...free]
        .slice(0, CANDIDATES_TRIED)
        .find((root) => elementsOf(reachableTypes(model, [root])).some(isOwn));
  const rank = (root: Root): number =>
    root === host ? 0 : (isOwn(root) ? 1 : 4) + (free.has(root) ? 0 : root.type.kind === "object" ? 1 : 2);
  return model.roots.toSorted((a, b) => rank(a) - rank(b));
}
