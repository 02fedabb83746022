import type { ArrayRef, Root } from "../model/model.js";
import type { ReadContext } from "../runtime/read-context.js";
import type { ReadSettings } from "./format.js";

/** Where the records of a stream are, below one root. */
export interface RecordPath {
  array: ArrayRef;
  /** The members that lead from the root to the array. There are none if the root is the array. */
  steps: RecordStep[];
}

export interface RecordStep {
  key: string;
  /** The types that the object holding this member may have. The first is the declared one. */
  owners: string[];
}

export interface StreamTarget {
  readonly settings: ReadSettings;
  /** Returns `undefined` if the records cannot be told apart without reading the whole document. */
  pathBelow(root: Root): RecordPath | undefined;
}

/** A stretch of a document. A `candidate` may be a record, and a `separator` stands between two records. */
export interface Piece {
  text: string;
  kind: "candidate" | "separator" | "other";
}

/**
 * Cuts a document into pieces as its text arrives. It only finds boundaries. It asks the format's reader which
 * member a name belongs to, and that reader reads the records.
 */
export interface RecordSplitter {
  readonly buffer: PieceBuffer;
  push(text: string): Iterable<Piece>;
  /** Whether the text that is left in the buffer is the start of a record. */
  readonly isInRecord: boolean;
  /** The text that would end the document where the records are. */
  closing(): string;
  /** Returns `undefined` for a candidate that is not a record after all. Throws a `ParseError`. */
  read(text: string, context: ReadContext): { result: unknown } | undefined;
}

/** Holds the text of the present piece, which may reach over several chunks. */
export class PieceBuffer {
  /** The part of the piece that earlier chunks brought. */
  held = "";
  private start = 0;

  /** Ends the piece at an index of the present chunk. */
  cut(chunk: string, end: number, kind: Piece["kind"]): Piece {
    const text = this.held + chunk.slice(this.start, end);
    this.held = "";
    this.start = end;
    return { text, kind };
  }

  endChunk(chunk: string): void {
    this.held += chunk.slice(this.start);
    this.start = 0;
  }
}

/**
 * Whether a name in the document is a step's member. `keyIn` gives the key that a type's reader finds for the name.
 * Returns `undefined` if that depends on the subtype; the splitter must then leave the records in the document.
 */
export function isStep(
  { key, owners }: RecordStep,
  keyIn: (id: string) => string | undefined,
): boolean | undefined {
  const matches = owners.filter((id) => keyIn(id) === key).length;
  return matches === 0 ? false : matches === owners.length ? true : undefined;
}
