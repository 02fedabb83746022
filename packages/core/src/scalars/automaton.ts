import { childrenOf, isLeaf, occursOf } from "./particle.js";
import type { Occurs, Particle } from "./particle.js";

interface NfaNode<Leaf> {
  id: number;
  /** What the node consumes. A node without a leaf is passed without consuming anything. */
  leaf: Leaf | undefined;
  next: NfaNode<Leaf>[];
  visited: number;
}

export interface AutomatonState<Leaf, Input> {
  /** The nodes that can consume the next input. */
  readonly nodes: NfaNode<Leaf>[];
  readonly final: boolean;
  readonly transitions: Map<Input, Transition<Leaf, Input>>;
}

export interface Transition<Leaf, Input> {
  readonly state: AutomatonState<Leaf, Input>;
  /** How many nodes it took to compute this transition. */
  readonly cost: number;
  /** The id of the last `PatternBudget` that was charged with the cost. */
  chargedTo: number;
}

export const MAX_NODES = 500_000;
export const MAX_CACHE_SIZE = 2_000_000;

/** Counts above `cap` are taken to mean "or more". */
function cappedOccurs(particle: Occurs, cap: number): { min: number; max: number } {
  const { min, max } = occursOf(particle);
  return { min: Math.min(min, cap), max: max > cap ? Infinity : max };
}

/** How many nodes the automaton of a particle has. A counted repeat is written out. */
export function sizeOf<Leaf extends object>(particle: Particle<Leaf>, cap = Infinity): number {
  const { min, max } = cappedOccurs(particle, cap);
  const copies = max === Infinity ? min + 1 : max;
  return copies * childrenOf<Leaf>(particle).reduce((sum, child) => sum + sizeOf<Leaf>(child, cap), 1);
}

/** A rough measure of the memory that a cached transition and its state take. */
export function cacheSizeOf({ state }: { state: { nodes: unknown[] } }): number {
  return state.nodes.length + 40;
}

/** Thompson's construction, made deterministic as input arrives. It never backtracks. */
export class Automaton<Leaf extends object, Input> {
  readonly start: AutomatonState<Leaf, Input>;
  cacheSize = 0;
  private nodeCount = 0;
  private round = 0;
  private readonly states = new Map<string, AutomatonState<Leaf, Input>>();
  private readonly end = this.node([]);

  constructor(
    particle: Particle<Leaf>,
    private readonly accepts: (leaf: Leaf, input: Input) => boolean,
    private readonly cap = Infinity,
  ) {
    this.start = this.closure([this.repeat(particle, this.end)]).state;
  }

  move(state: AutomatonState<Leaf, Input>, input: Input): AutomatonState<Leaf, Input> {
    return this.transition(state, input).state;
  }

  transition(from: AutomatonState<Leaf, Input>, input: Input): Transition<Leaf, Input> {
    let transition = from.transitions.get(input);
    if (transition === undefined) {
      if (this.cacheSize > MAX_CACHE_SIZE) this.clearCache();
      const matching = from.nodes.filter((node) => this.accepts(node.leaf!, input));
      const { state, visits } = this.closure(matching.map((node) => node.next[0]));
      transition = { state, cost: from.nodes.length + visits, chargedTo: 0 };
      from.transitions.set(input, transition);
      this.cacheSize += cacheSizeOf(transition);
    }
    return transition;
  }

  clearCache(): void {
    for (const [key, state] of this.states) {
      state.transitions.clear();
      if (state !== this.start) this.states.delete(key);
    }
    this.cacheSize = 0;
  }

  private node(next: NfaNode<Leaf>[], leaf?: Leaf): NfaNode<Leaf> {
    return { id: this.nodeCount++, leaf, next, visited: 0 };
  }

  private repeat(particle: Particle<Leaf>, after: NfaNode<Leaf>): NfaNode<Leaf> {
    const { min, max } = cappedOccurs(particle, this.cap);
    let entry = after;
    if (max === Infinity) {
      entry = this.node([after]);
      entry.next.push(this.once(particle, entry));
    } else {
      for (let i = min; i < max; i++) entry = this.node([this.once(particle, entry), after]);
    }
    for (let i = 0; i < min; i++) entry = this.once(particle, entry);
    return entry;
  }

  private once(particle: Particle<Leaf>, after: NfaNode<Leaf>): NfaNode<Leaf> {
    if (isLeaf<Leaf>(particle)) return this.node([after], particle);
    const children = childrenOf<Leaf>(particle);
    if ("choice" in particle) return this.node(children.map((child) => this.repeat(child, after)));
    return children.reduceRight((next, child) => this.repeat(child, next), after);
  }

  /** Finds the state for all the nodes that `pending` reaches without consuming anything. */
  private closure(pending: NfaNode<Leaf>[]): { state: AutomatonState<Leaf, Input>; visits: number } {
    const round = ++this.round;
    const nodes: NfaNode<Leaf>[] = [];
    let visits = 0;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.visited === round) continue;
      node.visited = round;
      visits++;
      if (node.leaf !== undefined) nodes.push(node);
      else for (const next of node.next) pending.push(next);
    }
    const final = this.end.visited === round;
    const key = `${final}${nodes.sort((a, b) => a.id - b.id).map(({ id }) => id)}`;
    const state = this.states.get(key) ?? { nodes, final, transitions: new Map() };
    this.states.set(key, state);
    return { state, visits };
  }
}
