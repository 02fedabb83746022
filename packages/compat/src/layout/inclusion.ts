// Whether one content model admits all that another does: a walk over the product of their automata.
import { Automaton, sizeOf } from "@leeway/core/internal";
import type { Expression, State } from "@leeway/core/internal";
import { partsOfTerm, slotsOf } from "./term.js";
import type { Slot, Term } from "./term.js";

const MAX_NODES = 50_000;
const MAX_STATES = 20_000;

/** The reader's slot; or an element that it passes over; or one that makes it give up checking the content. */
export type Landing = Slot | "passed" | "unchecked";

function toExpression(term: Term): Expression<Slot> {
  const { min, max } = term;
  if ("slot" in term) return { accepts: (slot) => slot === term.slot, min, max };
  const parts = partsOfTerm(term).map(toExpression);
  return "choice" in term ? { choice: parts, min, max } : { sequence: parts, min, max };
}

export class Inclusion {
  /** Whether `exceptions` looked at every case. */
  complete = false;
  private readonly automata: Automaton<Slot>[];

  constructor(
    private readonly writer: Term,
    reader: Term,
    private readonly landing: (slot: Slot) => Landing,
  ) {
    const expressions = [writer, reader].map(toExpression);
    const small = expressions.every((expression) => sizeOf(expression) <= MAX_NODES);
    this.automata = small ? expressions.map((expression) => new Automaton(expression)) : [];
  }

  /** Runs of the writer's elements that the reader's content model does not admit, shortest first. */
  *exceptions(): Generator<Slot[]> {
    if (this.automata.length === 0) return;
    const [writer, reader] = this.automata;
    const symbols = [...new Set(slotsOf(this.writer))].map((slot) => ({ slot, lands: this.landing(slot) }));
    const queue = [{ written: writer.start, read: reader.start, run: [] as Slot[] }];
    const seen = new Map<State<Slot>, Set<State<Slot>>>([[writer.start, new Set([reader.start])]]);
    for (const { written, read, run } of queue) {
      if (queue.length > MAX_STATES) return;
      for (const { slot, lands } of symbols) {
        if (lands === "unchecked") continue;
        const next = writer.move(written, slot);
        if (next.nodes.length === 0 && !next.final) continue;
        const after = lands === "passed" ? read : reader.move(read, lands);
        if (next.final && !after.final) yield [...run, slot];
        if (!seen.has(next)) seen.set(next, new Set());
        if (seen.get(next)!.has(after)) continue;
        seen.get(next)!.add(after);
        queue.push({ written: next, read: after, run: [...run, slot] });
      }
      if (run.length === 0 && written.final && !read.final) yield [];
    }
    this.complete = true;
  }

  admits(run: Slot[]): boolean {
    const [, reader] = this.automata;
    return run.reduce((state, slot) => reader.move(state, slot), reader.start).final;
  }
}
