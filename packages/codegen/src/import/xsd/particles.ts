import { leavesOf, occursOf } from "@leeway/core/internal";
import type { Components } from "./components.js";
import { combine, repeat, sizeOf } from "./content-model.js";
import type { SchemaLeaf, SchemaParticle } from "./content-model.js";
import { fail, isGlobal, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import { wildcardOf } from "./wildcards.js";

const MAX_ELEMENTS = 50_000;

function occurs(node: SchemaNode, name: string): number {
  const text = token(node, name) ?? "1";
  if (name === "minOccurs") return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  return Number(text) <= Number.MAX_SAFE_INTEGER ? Number(text) : Infinity;
}

/** Reads the particles of a schema, with its groups and substitutes resolved. */
export class Particles {
  private readonly named = new Map<SchemaNode, SchemaParticle | undefined>();

  constructor(private readonly components: Components) {}

  read(node: SchemaNode): SchemaParticle | undefined {
    const max = occurs(node, "maxOccurs");
    return max === 0 ? undefined : repeat(this.once(node), occurs(node, "minOccurs"), max);
  }

  private once(node: SchemaNode): SchemaParticle | undefined {
    if (node.name === "any") return { kind: "any", node, wildcard: wildcardOf(node) };
    if (node.name === "element") return this.element(this.components.target(node), node);
    if (node.name === "group") return this.group(this.components.target(node));

    let size = 0;
    const parts = node.children.map((child) => {
      const part = this.read(child);
      size += sizeOf(part);
      if (size > MAX_ELEMENTS)
        fail(node, `the content expands to more than ${MAX_ELEMENTS} elements`, "limit");
      return part;
    });
    if (node.name !== "all") return combine(node.name as "sequence" | "choice", parts);
    // Readers take members in any order, so an xs:all is a list of them with nothing more to check.
    const members = parts.flatMap((part) => {
      const leaves = part === undefined ? [] : leavesOf<SchemaLeaf>(part);
      const optional = leaves.length > 1 || occurs(node, "minOccurs") === 0;
      return optional ? leaves.map((leaf) => repeat(leaf, 0, occursOf(part!).max)) : [part];
    });
    return combine("sequence", members);
  }

  private element(head: SchemaNode, use: SchemaNode): SchemaParticle | undefined {
    const nodes = isGlobal(head) ? this.components.substitutesFor(head) : [head];
    const leaves = nodes.map((node): SchemaParticle => ({
      kind: "element",
      node,
      use: node === head ? use : node,
      head: token(head, "name")!,
    }));
    return leaves.length > 1 ? { ...combine("choice", leaves)!, label: token(head, "name") } : leaves[0];
  }

  private group(group: SchemaNode): SchemaParticle | undefined {
    if (!this.named.has(group)) {
      const particle = this.components.within(group, () => this.read(group.children[0]));
      this.named.set(group, particle && { ...particle, label: token(group, "name") });
    }
    return this.named.get(group);
  }
}
