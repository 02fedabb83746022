import { DepthError, ParseError } from "../../../errors/parse-error.js";
import type { Remedy } from "../../../errors/remedy.js";
import { quote } from "../../../errors/wording.js";
import type { Source } from "../../../runtime/context.js";
import type { ScalarFastPath } from "../../../runtime/fast-paths/scalar-fast-path.js";
import { LENIENT } from "../../../runtime/lenient.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from "./cursor.js";
import type { JsonCursor } from "./cursor.js";

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Only the first three are JSON. DataContractJsonSerializer writes the others, and Json.NET can be told to. */
const WORDS = ["true", "false", "null", "NaN", "INF", "-INF", "Infinity", "-Infinity"];
const JSON_WORDS = 3;

/**
 * Reads JSON in place, as the contract asks for it. `JSON.parse` would lose the digits of long numbers,
 * repeated keys, the order of keys such as `"7"`, and where a value stands.
 */
export class JsonScanner implements JsonCursor, Source {
  index = 0;
  offset = 0;
  readonly isRounded = false;
  private depth = 0;
  /** For each key sought, where it next stands. */
  private nextKeys: Map<string, number> | undefined;

  constructor(
    readonly text: string,
    private readonly maxDepth: number,
  ) {}

  resolve(): undefined {
    return undefined;
  }

  peek(): number {
    const { text } = this;
    let i = this.index;
    let code = text.charCodeAt(i);
    while (code <= 32 && (code === 32 || code === 10 || code === 13 || code === 9))
      code = text.charCodeAt(++i);
    this.offset = this.index = i;
    return code;
  }

  open(close: number): boolean {
    if (++this.depth > this.maxDepth) throw new DepthError(this.maxDepth, this.index);
    this.index++;
    if (this.peek() !== close) return true;
    this.index++;
    this.depth--;
    return false;
  }

  more(close: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== close) this.unexpected(`"," or "${String.fromCharCode(close)}"`);
    this.index++;
    if (code === close) this.depth--;
    return code === COMMA;
  }

  takes(literal: string): boolean {
    if (!this.text.startsWith(literal, this.index)) return false;
    this.index += literal.length;
    return true;
  }

  takesKey(_: string, codes: readonly number[]): boolean {
    this.peek();
    const { text, index } = this;
    for (let i = 0; i < codes.length; i++) if (text.charCodeAt(index + i) !== codes[i]) return false;
    this.index = index + codes.length;
    return true;
  }

  takeLeaf(fastPath: ScalarFastPath, digits: number): unknown {
    const code = this.peek();
    if (fastPath.quoted ? code !== QUOTE : !this.seesNumber(code)) return undefined;
    const { index } = this;
    const value = fastPath.parse(fastPath.quoted ? this.string() : this.number(), digits);
    if (value === undefined) this.index = index;
    return value;
  }

  key(): string {
    if (this.peek() !== QUOTE) this.unexpected("a key in double quotes");
    const { offset } = this;
    const key = this.string();
    this.colon();
    this.offset = offset;
    return key;
  }

  colon(): void {
    if (this.peek() !== COLON) this.unexpected('":"');
    this.index++;
  }

  string(): string {
    const { text } = this;
    const start = this.index + 1;
    let escaped = false;
    let i = start;
    for (let code = text.charCodeAt(i); code !== QUOTE; code = text.charCodeAt(++i)) {
      if (code === BACKSLASH) {
        escaped = true;
        i++;
      } else if (!(code >= 32)) {
        this.index = i;
        this.unexpected("the end of the string (a line end or a tab in it must be escaped)", [LENIENT]);
      }
    }
    this.index = i + 1;
    if (!escaped) return text.slice(start, i);
    try {
      return JSON.parse(text.slice(start - 1, i + 1)) as string;
    } catch {
      throw new ParseError(
        "malformed",
        `the string ${quote(text.slice(start, i))} has an invalid escape sequence`,
        start - 1,
      );
    }
  }

  number(): string {
    const { text, index: start } = this;
    let i = text.charCodeAt(start) === MINUS ? start + 1 : start;
    i = text.charCodeAt(i) === 48 ? i + 1 : this.digits(i);
    let code = text.charCodeAt(i);
    if (code === 46) {
      i = this.digits(i + 1);
      code = text.charCodeAt(i);
    }
    if ((code | 32) === 101) {
      code = text.charCodeAt(++i);
      i = this.digits(code === 43 || code === MINUS ? i + 1 : i);
    }
    this.index = i;
    return text.slice(start, i);
  }

  seesNumber(code: number): boolean {
    return isDigit(code) || (code === MINUS && this.text.charCodeAt(this.index + 1) !== 73);
  }

  word(floats: boolean): string {
    return (
      WORDS.find((word, i) => (floats || i < JSON_WORDS) && this.takes(word)) ?? this.unexpected("a value")
    );
  }

  skip(floats = false): string {
    const code = this.peek();
    const start = this.index;
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      const close = code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
      for (let more = this.open(close); more; more = this.more(close)) {
        if (code === OPEN_OBJECT) this.key();
        this.skip(floats);
      }
    } else if (code === QUOTE) this.string();
    else if (this.seesNumber(code)) this.number();
    else this.word(floats);
    this.offset = start;
    return this.text.slice(start, this.index);
  }

  mark(): { index: number; depth: number } {
    return { index: this.index, depth: this.depth };
  }

  reset({ index, depth }: { index: number; depth: number }): void {
    this.offset = this.index = index;
    this.depth = depth;
  }

  lookAhead(key: string): string | undefined {
    const start = this.mark();
    let found: string | undefined;
    let first = true;
    for (let more = this.open(CLOSE_OBJECT); more; more = this.more(CLOSE_OBJECT)) {
      if (this.key() === key) {
        if (this.peek() === QUOTE) found = this.string();
        else if (this.seesNumber(this.peek())) found = this.number();
        else found = ["true", "false"].find((word) => this.takes(word));
        break;
      }
      if (first && !this.holdsLater(`"${key}"`) && !this.holdsLater("\\u")) break;
      first = false;
      this.skip(true);
    }
    this.reset(start);
    return found;
  }

  end(): void {
    this.peek();
    if (this.index < this.text.length) this.unexpected("nothing after the value");
  }

  unexpected(expected: string, remedies: Remedy[] = []): never {
    const { text, index } = this;
    if (index >= text.length) {
      const why =
        text.trim() === "" ? "the document is empty" : `the document is cut off: expected ${expected}`;
      throw new ParseError("malformed", why, text.length);
    }
    if (text.trimStart()[0] === "<") {
      throw new ParseError("malformed", "expected JSON, but this looks like XML", index, [
        { kind: "option", name: "format", value: "xml", purpose: "read it" },
      ]);
    }
    const hint = hintAt(text, index);
    throw new ParseError(
      "malformed",
      `expected ${expected}, got ${quote(text.slice(index, index + 30))}${hint}`,
      index,
      hint === "" ? remedies : [LENIENT],
    );
  }

  /** Whether the rest of the document holds some text. If a key is nowhere in it, no object need be searched for it. */
  private holdsLater(key: string): boolean {
    this.nextKeys ??= new Map();
    const { nextKeys } = this;
    const known = nextKeys.get(key) ?? 0;
    if (known >= 0 && known < this.index) nextKeys.set(key, this.text.indexOf(key, this.index));
    return nextKeys.get(key)! >= 0;
  }

  private digits(from: number): number {
    let i = from;
    while (isDigit(this.text.charCodeAt(i))) i++;
    if (i > from) return i;
    this.index = i;
    return this.unexpected("a digit");
  }
}

function hintAt(text: string, index: number): string {
  if (text.startsWith("//", index) || text.startsWith("/*", index)) return "; JSON has no comments";
  const isClosing = text[index] === "}" || text[index] === "]";
  return isClosing && text.slice(0, index).trimEnd().endsWith(",") ? "; JSON allows no comma before it" : "";
}

/**
 * Returns `undefined` if the text is one JSON value and nothing more. With `floats`, a bare `NaN` and its like are
 * allowed.
 */
export function jsonSyntaxError(text: string, maxDepth: number, floats = false): ParseError | undefined {
  try {
    const json = new JsonScanner(text, maxDepth);
    json.skip(floats);
    json.end();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}

/** Whether text is one JSON value that keeps to the standard. */
export function isStandardJson(text: string): boolean {
  return jsonSyntaxError(text, Infinity) === undefined;
}
