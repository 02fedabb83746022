/** A regular expression over symbols of any kind: characters for patterns, keys for content models. */
export type Expression<S> = (
  { accepts: (symbol: S) => boolean } | { sequence: Expression<S>[] } | { choice: Expression<S>[] }
) & { min: number; max: number };

interface Node<S> {
  id: number;
  accepts?: (symbol: S) => boolean;
  next: Node<S>[];
  visited: number;
}

export interface State<S> {
  readonly nodes: Node<S>[];
  readonly final: boolean;
  readonly moves: Map<S, State<S>>;
}

export const MAX_NODES = 500_000;
const MAX_CACHED = 2_000_000;

/** How many nodes the automaton of an expression takes, counted repeats being written out. */
export function sizeOf<S>(expression: Expression<S>): number {
  const parts =
    "sequence" in expression ? expression.sequence : "choice" in expression ? expression.choice : [];
  const copies = expression.max === Infinity ? expression.min + 1 : expression.max;
  return copies * parts.reduce((sum, part) => sum + sizeOf(part), 1);
}

/** Thompson's construction, made deterministic as input arrives. It never backtracks. */
export class Automaton<S> {
  /** Nodes visited so far. It grows only on moves that are not cached. */
  work = 0;
  private nodeCount = 0;
  private round = 0;
  private cached = 0;
  private readonly states = new Map<string, State<S>>();
  private readonly end = this.node([]);
  readonly start: State<S>;

  constructor(expression: Expression<S>) {
    this.start = this.closure([this.repeat(expression, this.end)]);
  }

  move(state: State<S>, symbol: S): State<S> {
    let next = state.moves.get(symbol);
    if (next === undefined) {
      this.work += state.nodes.length;
      next = this.closure(state.nodes.filter((node) => node.accepts!(symbol)).map((node) => node.next[0]));
      state.moves.set(symbol, next);
      this.cached += 8;
    }
    return next;
  }

  private node(next: Node<S>[], accepts?: (symbol: S) => boolean): Node<S> {
    return { id: this.nodeCount++, accepts, next, visited: 0 };
  }

  private repeat(expression: Expression<S>, after: Node<S>): Node<S> {
    let entry = after;
    if (expression.max === Infinity) {
      entry = this.node([after]);
      entry.next.push(this.once(expression, entry));
    } else {
      for (let i = expression.min; i < expression.max; i++)
        entry = this.node([this.once(expression, entry), after]);
    }
    for (let i = 0; i < expression.min; i++) entry = this.once(expression, entry);
    return entry;
  }

  private once(expression: Expression<S>, after: Node<S>): Node<S> {
    if ("accepts" in expression) return this.node([after], expression.accepts);
    if ("choice" in expression) return this.node(expression.choice.map((part) => this.repeat(part, after)));
    return expression.sequence.reduceRight((next, part) => this.repeat(part, next), after);
  }

  private closure(pending: Node<S>[]): State<S> {
    const round = ++this.round;
    const nodes: Node<S>[] = [];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.visited === round) continue;
      node.visited = round;
      this.work++;
      if (node.accepts !== undefined) nodes.push(node);
      else for (const next of node.next) pending.push(next);
    }
    const final = this.end.visited === round;
    const key = `${final}${nodes.sort((a, b) => a.id - b.id).map(({ id }) => id)}`;
    let state = this.states.get(key);
    if (state === undefined) {
      if (this.cached > MAX_CACHED) this.forgetStates();
      this.states.set(key, (state = { nodes, final, moves: new Map() }));
      this.cached += nodes.length + 32;
    }
    return state;
  }

  private forgetStates(): void {
    for (const { moves } of [this.start, ...this.states.values()]) moves.clear();
    this.states.clear();
    this.cached = 0;
  }
}
