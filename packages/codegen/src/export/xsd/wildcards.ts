import type { Wildcard } from "@leeway/core";
import { admits } from "@leeway/core/internal";
import { unchecked } from "../descriptions.js";
import { annotation, xs } from "./output-node.js";
import type { OutputNode } from "./output-node.js";
import type { SchemaDocument } from "./schema-set.js";

/** The narrowest wildcard of XSD 1.0 that admits all that this one does. */
export function toRepresentable(wildcard: Wildcard = {}): Wildcard {
  const { only, not = [] } = wildcard;
  if (only !== undefined) return { only: only.filter((namespace) => admits(wildcard, namespace)) };
  // `##other` excludes unqualified names and the target namespace of its schema document.
  return not.includes("") ? { not: ["", not.find((namespace) => namespace !== "") ?? ""] } : {};
}

/** The document that the wildcard must stand in. */
export function homeOfWildcard(schema: SchemaDocument, wildcard: Wildcard | undefined): SchemaDocument {
  const { not } = toRepresentable(wildcard);
  return not === undefined ? schema : schema.set.of(not[1]);
}

/** The contract keeps wildcard content as raw XML, so the schema does not validate it either. */
export function wildcardNode(tag: "any" | "anyAttribute", wildcard: Wildcard | undefined): OutputNode {
  const representable = toRepresentable(wildcard);
  const namespace =
    representable.only?.map((each) => each || "##local").join(" ") ?? (representable.not && "##other");
  const rest = (wildcard?.not ?? []).filter((each) => admits(representable, each));
  const note =
    rest.length > 0 ? unchecked(`nothing here is in the namespace ${rest.join(" or ")}`) : undefined;
  return xs(tag, { namespace, processContents: "skip" }, annotation(note));
}
