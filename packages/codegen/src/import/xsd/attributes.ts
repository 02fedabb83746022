import type { Wildcard } from "@leeway/core";
import { expandedName, memoize } from "@leeway/core/internal";
import type { Components } from "./components.js";
import { declaredName } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import { intersect, wildcardOf } from "./wildcards.js";

export interface AttributeSet {
  /** By `{namespace}name`, the `xs:attribute` that declares or refers to each. Prohibited ones too. */
  uses: Map<string, SchemaNode>;
  wildcard: Wildcard | undefined;
}

/** Gathers the attributes that a type or an attribute group states, through the groups that it names. */
export class AttributeSets {
  private readonly group = memoize((node: SchemaNode) => this.components.within(node, () => this.read(node)));

  constructor(private readonly components: Components) {}

  read(owner: SchemaNode): AttributeSet {
    const uses = new Map<string, SchemaNode>();
    const wildcards: Wildcard[] = [];
    for (const node of owner.children) {
      if (node.name === "anyAttribute") {
        wildcards.push(wildcardOf(node));
      } else if (node.name === "attribute") {
        const { name, namespace } = declaredName(this.components.target(node));
        uses.set(expandedName(namespace, name), node);
      } else if (node.name === "attributeGroup") {
        const group = this.group(this.components.target(node));
        for (const [name, use] of group.uses) uses.set(name, use);
        if (group.wildcard !== undefined) wildcards.push(group.wildcard);
      }
    }
    // XSD 1.0, section 3.4.2: the complete wildcard.
    return { uses, wildcard: wildcards.length === 0 ? undefined : wildcards.reduce(intersect) };
  }
}
