import { isLeaf } from "./terms.js";
import type { Leaf, Term } from "./terms.js";

interface Vertex<Slot> {
  slot?: Slot;
  next: Vertex<Slot>[];
  index?: number;
  low?: number;
  done?: boolean;
}

/** A path leads from one slot to another if the first may precede it. Junctions keep the graph linear in size. */
function graphOf<Slot>(content: Term, slotOf: (leaf: Leaf) => Slot): Vertex<Slot> {
  const vertices = new Map<Slot, Vertex<Slot>>();
  const link = (term: Term, before: Vertex<Slot>): Vertex<Slot> => {
    const entry: Vertex<Slot> = { next: [] };
    const exit: Vertex<Slot> = { next: [] };
    before.next.push(entry);
    if (isLeaf(term)) {
      const slot = slotOf(term);
      if (!vertices.has(slot)) vertices.set(slot, { slot, next: [] });
      entry.next.push(vertices.get(slot)!);
      vertices.get(slot)!.next.push(exit);
    } else if (term.kind === "choice") {
      for (const part of term.terms) link(part, entry).next.push(exit);
    } else {
      term.terms.reduce((last, part) => link(part, last), entry).next.push(exit);
    }
    if (term.max > 1) exit.next.push(entry);
    return exit;
  };
  const start: Vertex<Slot> = { next: [] };
  link(content, start);
  return start;
}

/**
 * The slots in an order that every valid document follows. Those that have no fixed order among
 * themselves come as one set: they are a strongly connected component, found as Tarjan does.
 */
export function orderSlots<Slot>(content: Term, slotOf: (leaf: Leaf) => Slot): Set<Slot>[] {
  const components: Set<Slot>[] = [];
  const open: Vertex<Slot>[] = [];
  const path = [graphOf(content, slotOf)];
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
    const slots = members.flatMap(({ slot }) => (slot === undefined ? [] : [slot]));
    if (slots.length > 0) components.push(new Set(slots));
  }
  return components.reverse();
}
