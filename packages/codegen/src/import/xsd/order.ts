import { childrenOf, isLeaf, occursOf } from "@leeway/core/internal";
import type { SchemaLeaf, SchemaParticle } from "./content-model.js";

interface Vertex<ChildElement> {
  child?: ChildElement;
  next: Vertex<ChildElement>[];
  index?: number;
  low?: number;
  done?: boolean;
}

/**
 * A path leads from one child to another if the first may precede it. Junction vertices keep the graph linear
 * in size.
 */
function graphOf<ChildElement>(
  content: SchemaParticle,
  childFor: (leaf: SchemaLeaf) => ChildElement,
): Vertex<ChildElement> {
  const vertices = new Map<ChildElement, Vertex<ChildElement>>();
  const link = (particle: SchemaParticle, before: Vertex<ChildElement>): Vertex<ChildElement> => {
    const entry: Vertex<ChildElement> = { next: [] };
    const exit: Vertex<ChildElement> = { next: [] };
    before.next.push(entry);
    if (isLeaf<SchemaLeaf>(particle)) {
      const child = childFor(particle);
      if (!vertices.has(child)) vertices.set(child, { child, next: [] });
      entry.next.push(vertices.get(child)!);
      vertices.get(child)!.next.push(exit);
    } else if ("choice" in particle) {
      for (const part of childrenOf<SchemaLeaf>(particle)) link(part, entry).next.push(exit);
    } else {
      childrenOf<SchemaLeaf>(particle)
        .reduce((last, part) => link(part, last), entry)
        .next.push(exit);
    }
    if (occursOf(particle).max > 1) exit.next.push(entry);
    return exit;
  };
  const start: Vertex<ChildElement> = { next: [] };
  link(content, start);
  return start;
}

/**
 * The children in an order that every valid document follows. Children with no fixed order among themselves
 * form one set: a strongly connected component, found with Tarjan's algorithm.
 */
export function orderChildren<ChildElement>(
  content: SchemaParticle,
  childFor: (leaf: SchemaLeaf) => ChildElement,
): Set<ChildElement>[] {
  const components: Set<ChildElement>[] = [];
  const open: Vertex<ChildElement>[] = [];
  const path = [graphOf(content, childFor)];
  for (let count = 0; path.length > 0;) {
    const vertex = path.at(-1)!;
    if (vertex.index === undefined) {
      vertex.index = vertex.low = count++;
      open.push(vertex);
    }
    // The last alternative is finished first, so that the reversed result has the schema's order.
    const next = vertex.next.at(-1);
    if (next !== undefined) {
      if (next.index === undefined) path.push(next);
      else if (!vertex.next.pop()!.done) vertex.low = Math.min(vertex.low!, next.low!);
      continue;
    }
    path.pop();
    if (vertex.low !== vertex.index) continue;
    const members = open.splice(open.lastIndexOf(vertex));
    for (const member of members) member.done = true;
    const children = members.flatMap(({ child }) => (child === undefined ? [] : [child]));
    if (children.length > 0) components.push(new Set(children));
  }
  return components.reverse();
}
