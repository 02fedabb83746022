import type { Path } from "../../../errors/issues.js";
import { DepthError, ParseError } from "../../../errors/parse-error.js";
import { describe, formatPath } from "../../../errors/wording.js";
import { getOwn } from "../../../model/records.js";
import type { Context, FAILED } from "../../../runtime/context.js";
import type { ScalarFastPath } from "../../../runtime/fast-paths/scalar-fast-path.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./cursor.js";
import type { JsonCursor } from "./cursor.js";
import { printJsonString } from "./print-string.js";

/** An open object or array. */
interface Frame {
  values: unknown[];
  /** An array has none. */
  keys: string[] | undefined;
  index: number;
  depth: number;
  outer: Frame | undefined;
}

interface ParsedMark {
  frame: Frame | undefined;
  index: number;
  value: unknown;
}

const DIGIT = 48;

/** Whether a number may be what is left of a 64-bit integer, or of a longer one, after `JSON.parse`. */
export function mayBeRounded(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** Walks data that was parsed already. It takes a bigint for its digits and a `Date` for its ISO text. */
export class ParsedCursor implements JsonCursor {
  offset = -1;
  isRounded = false;
  private frame: Frame | undefined = undefined;

  constructor(
    private value: unknown,
    private readonly maxDepth: number,
  ) {}

  peek(): number {
    const { value } = this;
    if (typeof value === "string") return QUOTE;
    if (typeof value === "number") return Number.isFinite(value) ? DIGIT : String(value).charCodeAt(0);
    if (Array.isArray(value)) return OPEN_ARRAY;
    if (value === null || typeof value === "boolean") return String(value).charCodeAt(0);
    if (typeof value === "bigint") return DIGIT;
    if (typeof value !== "object") return this.refuse();
    if (value.constructor === Object || Object.prototype.toString.call(value) === "[object Object]")
      return OPEN_OBJECT;
    this.value = (value instanceof Date && value.toJSON()) || this.refuse();
    return QUOTE;
  }

  open(close: number): boolean {
    const outer = this.frame;
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > this.maxDepth) throw new DepthError(this.maxDepth, -1);
    const container = this.value as object;
    // Taking all values at once is quicker than looking each up by its key.
    const isObject = close === CLOSE_OBJECT;
    const values = isObject ? Object.values(container) : (container as unknown[]);
    this.frame = { values, keys: isObject ? Object.keys(container) : undefined, index: -1, depth, outer };
    return this.more();
  }

  more(): boolean {
    const frame = this.frame!;
    while (++frame.index < frame.values.length) {
      this.value = frame.values[frame.index];
      // As in JSON.stringify, a member that is undefined is absent.
      if (this.value !== undefined || frame.keys === undefined) return true;
    }
    this.frame = frame.outer;
    return false;
  }

  key(): string {
    return this.frame!.keys![this.frame!.index];
  }

  takesKey(name: string): boolean {
    return this.key() === name;
  }

  takes(literal: string): boolean {
    return (this.value === null || typeof this.value === "boolean") && String(this.value) === literal;
  }

  takeLeaf(fastPath: ScalarFastPath, digits: number): unknown {
    const { value } = this;
    if (fastPath.quoted) return typeof value === "string" ? fastPath.parse(value, digits) : undefined;
    return typeof value === "number" && value !== 0 && !mayBeRounded(value)
      ? fastPath.fromNumber(value, digits)
      : undefined;
  }

  string(): string {
    return this.value as string;
  }

  seesNumber(code: number): boolean {
    return code === DIGIT;
  }

  number(): string {
    const { value } = this;
    this.isRounded = typeof value === "number" && mayBeRounded(value);
    return Object.is(value, -0) ? "-0" : String(value);
  }

  word(floats: boolean): string {
    return floats || typeof this.value !== "number" ? String(this.value) : this.refuse();
  }

  skip(floats = false): string {
    const code = this.peek();
    this.isRounded = false;
    if (code === QUOTE) return printJsonString(this.string());
    if (code === DIGIT) {
      const text = this.number();
      // A number that is written with an exponent is a floating-point one.
      this.isRounded &&= !text.includes("e");
      return text;
    }
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.word(floats);
    const parts: string[] = [];
    let isRounded = false;
    for (let more = this.open(code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY); more; more = this.more()) {
      parts.push((code === OPEN_OBJECT ? `${printJsonString(this.key())}:` : "") + this.skip(floats));
      isRounded ||= this.isRounded;
    }
    this.isRounded = isRounded;
    return code === OPEN_OBJECT ? `{${parts.join(",")}}` : `[${parts.join(",")}]`;
  }

  lookAhead(key: string): string | undefined {
    const found = getOwn(this.value as Record<string, unknown>, key);
    return ["string", "number", "boolean"].includes(typeof found) ? String(found) : undefined;
  }

  mark(): ParsedMark {
    return { frame: this.frame, index: this.frame?.index ?? 0, value: this.value };
  }

  reset({ frame, index, value }: ParsedMark): void {
    this.frame = frame;
    this.value = value;
    if (frame !== undefined) frame.index = index;
  }

  private refuse(): never {
    const path: Path = [];
    for (let frame = this.frame; frame !== undefined; frame = frame.outer)
      path.unshift(frame.keys?.[frame.index] ?? frame.index);
    const where = path.length === 0 ? "" : ` at ${formatPath(path)}`;
    throw new ParseError("invalid", `expected JSON data${where}, got ${describe(this.value)}`, -1);
  }
}

/** Reports an integer that a parser has rounded. */
export function refuseRounded(number: string, context: Context): typeof FAILED {
  const problem = `the number ${number} is beyond 2^53, and may have lost digits when it was parsed`;
  return context.fail(
    "invalid",
    problem,
    [],
    [{ kind: "advice", text: "Read the text itself, or send the number as a string." }],
  );
}
