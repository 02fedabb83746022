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

export interface RuleContext extends Exchange, Pick<PairLocation, "label" | "readerPath"> {
  forward: boolean;
  /** `An old reader` or `A new reader`. */
  aReader: string;
  /** `a new document` or `an old document`. */
  aDocument: string;
  /** `from OLD to NEW`, given what the writer and the reader have. */
  fromTo(written: string, read: string): string;
}

export function ruleContext(exchange: Exchange, { label, readerPath }: PairLocation): RuleContext {
  const { writer, reader, direction, format, formatName, ownNames, moves } = exchange;
  const forward = direction === "forward";
  const aReader = forward ? "An old reader" : "A new reader";
  const aDocument = forward ? "a new document" : "an old document";
  const fromTo: RuleContext["fromTo"] = (written, read) =>
    forward ? `from ${read} to ${written}` : `from ${written} to ${read}`;
  // A context is built for every pair, and listing the properties is faster than spreading two objects.
  return {
    writer,
    reader,
    direction,
    format,
    formatName,
    ownNames,
    moves,
    label,
    readerPath,
    forward,
    aReader,
    aDocument,
    fromTo,
  };
}

export function breaking(subject: string, message: string, example?: Example): Observation {
  return { subject, verdict: "breaking", message, example };
}

export function undecided(subject: string, change: string, { aReader }: RuleContext): Observation {
  const message = `${change} It cannot be decided whether ${aReader.toLowerCase()} takes all that the other version writes.`;
  return { subject, verdict: "breaking", message, undecided: true };
}
