import { admits } from "@leeway/core/internal";
import type { Wildcard } from "@leeway/core/internal";
import { unchecked } from "../descriptions.js";
import { annotation, xs } from "./node.js";
import type { Node } from "./node.js";
import type { Schema } from "./schema-set.js";

/** The narrowest wildcard of XSD 1.0 that admits all that this one does. */
export function sayable(wildcard: Wildcard = {}): Wildcard {
  const { only, not = [] } = wildcard;
  if (only !== undefined) return { only: only.filter((namespace) => admits(wildcard, namespace)) };
  // `##other` leaves out no namespace and that of the document it stands in.
  return not.includes("") ? { not: ["", not.find((namespace) => namespace !== "") ?? ""] } : {};
}

/** The document that the wildcard must stand in. */
export function homeOfWildcard(schema: Schema, wildcard: Wildcard | undefined): Schema {
  const { not } = sayable(wildcard);
  return not === undefined ? schema : schema.set.of(not[1]);
}

/** The contract takes these as they are, so nothing inside them is checked. */
export function wildcardNode(tag: "any" | "anyAttribute", wildcard: Wildcard | undefined): Node {
  const said = sayable(wildcard);
  const namespace = said.only?.map((each) => each || "##local").join(" ") ?? (said.not && "##other");
  const rest = (wildcard?.not ?? []).filter((each) => admits(said, each));
  const note =
    rest.length > 0 ? unchecked(`nothing here is in the namespace ${rest.join(" or ")}`) : undefined;
  return xs(tag, { namespace, processContents: "skip" }, annotation(note));
}
