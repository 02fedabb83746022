import { ParseError } from "../errors/parse-error.js";
import { quote } from "../errors/wording.js";
import { Automaton, MAX_CACHE_SIZE, cacheSizeOf } from "./automaton.js";
import type { Transition } from "./automaton.js";
import { parsePattern } from "./pattern.js";
import type { CharacterClass } from "./pattern.js";

const STEPS_PER_DOCUMENT = 5_000_000;
const STEPS_PER_CHARACTER = 4;

let budgetCount = 0;

/** Limits the work that patterns may take in one read or write. Each matched character adds to the allowance. */
export class PatternBudget {
  readonly id = ++budgetCount;
  steps = STEPS_PER_DOCUMENT;
}

/**
 * Matches text against one XSD pattern. A document pays once for each transition that it uses, even if an
 * earlier document left the transition in the cache. The limit therefore does not depend on earlier documents.
 */
export class PatternMatcher {
  private readonly automaton: Automaton<CharacterClass, number>;
  private budget: PatternBudget | undefined;
  /** The cache size of the transitions that the present document has used. */
  private used = 0;

  constructor(private readonly pattern: string) {
    this.automaton = new Automaton(parsePattern(pattern), (leaf: CharacterClass, code) => leaf.accepts(code));
  }

  matches(text: string, budget: PatternBudget): boolean {
    const { automaton } = this;
    // Earlier documents and this one get half the cache each, so it is cleared only where this one decides.
    if (budget !== this.budget) {
      this.budget = budget;
      this.used = 0;
      if (automaton.cacheSize > MAX_CACHE_SIZE / 2) automaton.clearCache();
    }
    budget.steps += STEPS_PER_CHARACTER * text.length;
    let state = automaton.start;
    let i = 0;
    for (; i < text.length && state.nodes.length > 0; i++) {
      const code = text.codePointAt(i)!;
      if (code > 0xffff) i++;
      const transition = automaton.transition(state, code);
      if (transition.chargedTo !== budget.id) this.charge(transition, budget, text);
      state = transition.state;
    }
    return i === text.length && state.final;
  }

  private charge(transition: Transition<CharacterClass, number>, budget: PatternBudget, text: string): void {
    transition.chargedTo = budget.id;
    budget.steps -= transition.cost;
    if (budget.steps < 0) {
      throw new ParseError(
        "limit",
        `matching ${quote(text)} against ${quote(this.pattern)} takes too many steps`,
        -1,
      );
    }
    this.used += cacheSizeOf(transition);
    if (this.used > MAX_CACHE_SIZE / 2) {
      this.automaton.clearCache();
      this.used = 0;
    }
  }
}
