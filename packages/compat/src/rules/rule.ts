import type { Verdict } from "../finding.js";
import type { Exchange } from "../pairing/exchange.js";
import type { PairLocation, Pairs } from "../pairing/pair.js";

/** A value that should demonstrate a change, and the result that is expected from the reader. */
export interface Example {
  /** The value at the pair's location. May throw `NoSample`. */
  value(): unknown;
  /** The reader must report an issue or a notice with one of these codes. */
  codes?: string[];
  /** The issue or notice must have one of these paths. Default: the pair's own. */
  at?: string[][];
  /** The issue or notice must be about this name. */
  naming?: string;
  /** If the reader reports nothing, its value must hold this instead. */
  readAs?: { value: unknown } | "anything";
  /** The document keeps the writer's namespaces. */
  ownNamespaces?: boolean;
}

/** A change that a rule has found in one pair. */
export interface Observation {
  subject: string;
  verdict: Verdict;
  message: string;
  undecided?: true;
  example?: Example;
  /**
   * Observations of one rule with the same identity are one finding. Default: the location's label and the
   * subject.
   */
  identity?: string;
}

export type Judgement = Observation | Observation[] | undefined | false;

/** A rule has a function for each kind of pair that it looks at. */
export type Rule = { id: string; purpose: string } & {
  [Kind in keyof Pairs]?: (pair: Pairs[Kind], context: RuleContext) => Judgement;
};

export type RuleContext = Exchange & Pick<PairLocation, "label" | "readerPath">;

export function breaking(subject: string, message: string, example?: Example): Observation {
  return { subject, verdict: "breaking", message, example };
}

/** Something that the reader does not know. `outcome` says what it does with that, unless it is strict by default. */
export function unknownToReader(
  change: string,
  outcome: string,
  { reader, aReader }: RuleContext,
): Pick<Observation, "verdict" | "message"> {
  return reader.defaults.strict
    ? { verdict: "breaking", message: `${change} ${aReader} is strict by default, and refuses it.` }
    : { verdict: "tolerated", message: `${change} ${aReader} ${outcome}, with a notice.` };
}

export function undecided(subject: string, change: string, { aReader }: RuleContext): Observation {
  const message = `${change} Leeway cannot prove that ${aReader.toLowerCase()} accepts every value that the other version writes. If you know that it does, add this finding to the accepted findings.`;
  return { subject, verdict: "breaking", message, undecided: true };
}
