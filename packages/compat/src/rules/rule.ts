import type { Verdict } from "../finding.js";
import type { Exchange, Pairs, Place } from "../pairing/pair.js";

/** A value that should show a change, and how the reader then has to answer. */
export interface Example {
  /** What stands at the pair's place. May throw `NoSample`. */
  value(): unknown;
  /** An issue or a notice with one of these codes… */
  codes?: string[];
  /** …at one of these paths. Default: the pair's own. */
  at?: string[][];
  /** …that names this. */
  naming?: string;
  /** Or, with no issue, this in the reader's value. */
  readAs?: { value: unknown } | "anything";
  /** The document keeps the writer's namespaces. */
  ownNamespaces?: boolean;
}

/** What a rule sees in one pair. */
export interface Observation {
  subject: string;
  verdict: Verdict;
  message: string;
  undecided?: true;
  example?: Example;
  /** Observations of one rule with the same identity are one finding. Default: the place's label and the subject. */
  identity?: string;
}

export type Judgement = Observation | Observation[] | undefined | false;

/** A rule has a function for each kind of pair that it looks at. */
export type Rule = { id: string; purpose: string } & {
  [Kind in keyof Pairs]?: (pair: Pairs[Kind], scene: Scene) => Judgement;
};

export interface Scene extends Exchange, Pick<Place, "label" | "readerPath"> {
  forward: boolean;
  /** `An old reader` or `A new reader`. */
  aReader: string;
  /** `a new document` or `an old document`. */
  aDocument: string;
  /** `from OLD to NEW`, given what the writer and the reader have. */
  fromTo(written: string, read: string): string;
}

export function sceneOf(exchange: Exchange, { label, readerPath }: Place): Scene {
  const { writer, reader, direction, format, ownNames, moves } = exchange;
  const forward = direction === "forward";
  const aReader = forward ? "An old reader" : "A new reader";
  const aDocument = forward ? "a new document" : "an old document";
  const fromTo: Scene["fromTo"] = (written, read) =>
    forward ? `from ${read} to ${written}` : `from ${written} to ${read}`;
  // One is made for every pair, where spreading two objects into it is slow.
  return {
    writer,
    reader,
    direction,
    format,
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

export function undecided(subject: string, change: string, { aReader }: Scene): Observation {
  const message = `${change} It cannot be decided whether ${aReader.toLowerCase()} takes all that the other version writes.`;
  return { subject, verdict: "breaking", message, undecided: true };
}
