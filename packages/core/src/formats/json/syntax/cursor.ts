import type { ScalarFastPath } from "../../../runtime/fast-paths/scalar-fast-path.js";

export const QUOTE = 34;
export const COMMA = 44;
export const MINUS = 45;
export const COLON = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const LETTER_N = 110;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

/**
 * Walks JSON for a reader, either as text or as data that was parsed already. A reader calls `peek`, and then
 * takes the value with the method for its kind.
 */
export interface JsonCursor {
  /** Where the value last looked at begins. */
  offset: number;
  /** The value last taken has an integer that may have lost digits before it reached the cursor. */
  readonly isRounded: boolean;
  /** The first character of the next value. */
  peek(): number;
  /** Enters the object or array that `peek` saw. Returns false if it is empty. */
  open(close: number): boolean;
  /** Moves on after a member or an item. Returns whether another follows. */
  more(close: number): boolean;
  key(): string;
  /** Takes the next key if it is this one. `codes` are those of its JSON text and a colon. */
  takesKey(name: string, codes: readonly number[]): boolean;
  /** Takes `true`, `false` or `null` if `peek` saw it. */
  takes(literal: string): boolean;
  /** Takes the next value if the fast path accepts it. Otherwise it returns `undefined` and does not move. */
  takeLeaf(fastPath: ScalarFastPath, digits: number): unknown;
  string(): string;
  /** Whether `peek` saw a number, and not `-INF`. */
  seesNumber(code: number): boolean;
  /** Takes a number as it is written. */
  number(): string;
  /** Takes `true`, `false` or `null`; where a floating-point number may stand, also `NaN` and its like. */
  word(floats: boolean): string;
  /** Passes any value, and returns its text. With `floats`, a bare `NaN` and its like are allowed. */
  skip(floats?: boolean): string;
  /** The string, number or boolean under `key` in the object that `peek` saw, as text and without moving on. */
  lookAhead(key: string): string | undefined;
  mark(): JsonMark;
  reset(mark: JsonMark): void;
}

/** A place to come back to. Only the cursor that made it knows its parts. */
export type JsonMark = object;
