import type { Path } from "../errors/issues.js";
import type { Outcome } from "./format.js";

/** A stretch of the document: one that may be a record, or one of all that stands around them. */
export interface Piece {
  text: string;
  candidate: boolean;
  /** The comma between two records, which goes when they do. */
  separator?: boolean;
}

/** Cuts a document into pieces as its text arrives. It finds boundaries only; the readers judge the pieces. */
export interface Splitter {
  push(text: string): Iterable<Piece>;
  /** What was left open at the end. */
  rest(): Piece;
  /** What would end the document at the place of the records. */
  closing(): string;
  /** How much text is waiting for its end. */
  readonly waiting: number;
  /** Gives nothing for a candidate that is no record after all. Throws a `ParseError`. */
  read(text: string, path: Path): Outcome | undefined;
}
