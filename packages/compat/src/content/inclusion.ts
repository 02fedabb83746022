// Whether one content model admits all that another does: a walk over the product of their automata.
import { Automaton, memoize, sizeOf } from "@leeway/core/internal";
import type { AutomatonState } from "@leeway/core/internal";
import { fieldsOf } from "./particles.js";
import type { FieldLeaf, FieldParticle, FlatField } from "./particles.js";

const MAX_NODES = 50_000;
const MAX_STATES = 20_000;

/**
 * Where the reader puts an element: in a field, nowhere (`passed`), or it stops checking the content
 * (`unchecked`).
 */
export type ReadTarget = FlatField | "passed" | "unchecked";

type State = AutomatonState<FieldLeaf, FlatField>;

export class Inclusion {
  /** Whether `exceptions` looked at every case. */
  complete = false;
  private readonly automata: Automaton<FieldLeaf, FlatField>[];

  constructor(
    private readonly writer: FieldParticle,
    reader: FieldParticle,
    private readonly destinationOf: (field: FlatField) => ReadTarget,
  ) {
    const small = [writer, reader].every((particle) => sizeOf<FieldLeaf>(particle) <= MAX_NODES);
    const accepts = (leaf: FieldLeaf, field: FlatField): boolean => leaf.field === field;
    this.automata = small ? [writer, reader].map((particle) => new Automaton(particle, accepts)) : [];
  }

  /** Runs of the writer's elements that the reader's content model does not admit, shortest first. */
  *exceptions(): Generator<FlatField[]> {
    if (this.automata.length === 0) return;
    const [writer, reader] = this.automata;
    const symbols = [...new Set(fieldsOf(this.writer))].map((field) => ({
      field,
      destination: this.destinationOf(field),
    }));
    const queue = [{ written: writer.start, read: reader.start, run: [] as FlatField[] }];
    const seenWith = memoize<State, Set<State>>(() => new Set());
    seenWith(writer.start).add(reader.start);
    for (const { written, read, run } of queue) {
      if (queue.length > MAX_STATES) return;
      for (const { field, destination } of symbols) {
        if (destination === "unchecked") continue;
        const next = writer.move(written, field);
        if (next.nodes.length === 0 && !next.final) continue;
        const after = destination === "passed" ? read : reader.move(read, destination);
        if (next.final && !after.final) yield [...run, field];

        if (seenWith(next).has(after)) continue;
        seenWith(next).add(after);
        queue.push({ written: next, read: after, run: [...run, field] });
      }
      if (run.length === 0 && written.final && !read.final) yield [];
    }
    this.complete = true;
  }

  admits(run: FlatField[]): boolean {
    const [, reader] = this.automata;
    return run.reduce((state, field) => reader.move(state, field), reader.start).final;
  }
}
