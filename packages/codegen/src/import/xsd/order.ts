import { childrenOf, memoize, occursOf } from "@leeway/core/internal";
import type { SchemaLeaf, SchemaParticle } from "./content-model.js";
import type { ChildElement, ChildOf } from "./member-plan.js";

interface Vertex {
  child?: ChildElement;
  next: Vertex[];
  index?: number;
  low?: number;
  done?: boolean;
}

/**
 * A path leads from one child to another if the first may precede it. Junction vertices keep the graph linear
 * in size.
 */
function graphOf(content: SchemaParticle, childFor: ChildOf): Vertex {
  const vertexOf = memoize((child: ChildElement): Vertex => ({ child, next: [] }));
  const link = (particle: SchemaParticle, before: Vertex): Vertex => {
    const entry: Vertex = { next: [] };
    const exit: Vertex = { next: [] };
    before.next.push(entry);
    if ("node" in particle) {
      const vertex = vertexOf(childFor(particle));
      entry.next.push(vertex);
      vertex.next.push(exit);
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
  const start: Vertex = { next: [] };
  link(content, start);
  return start;
}

/**
 * The children in an order that every valid document follows. Children with no fixed order among themselves
 * form one set: a strongly connected component, found with Tarjan's algorithm.
 */
export function orderChildren(content: SchemaParticle, childFor: ChildOf): Set<ChildElement>[] {
  const components: Set<ChildElement>[] = [];
  const open: Vertex[] = [];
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
