import type { Target } from "../../contract/stream/target.js";
import { ParseError } from "../../errors/issues.js";
import type { Path } from "../../errors/issues.js";
import { quote } from "../../errors/wording.js";
import { objectType } from "../../model/queries.js";
import { ReadContext } from "../../runtime/context.js";
import { isSpace } from "../../scalars/white-space.js";
import { jsonNames } from "../dotnet/names.js";
import type { Outcome, ReadSettings } from "../format.js";
import type { Piece, Splitter } from "../splitter.js";
import { KeyTable } from "./read-object.js";
import type { JsonRead, JsonReader } from "./read.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  JsonScanner,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from "./scanner.js";

/** Where the splitter stands in the array of records. */
type Place = "before" | "past" | "first" | "next" | "inside" | "after";

export class JsonSplitter implements Splitter {
  private depth = 0;
  private inString = false;
  private escaped = false;
  private held = "";
  private place: Place = "before";
  /** The last string passed: the key, where an object or an array follows. */
  private lastString = "";
  private readonly arrayDepth: number;
  /** A test for the key of each object and array from below the root to the records. */
  private readonly keys: ((name: string) => boolean)[];
  /** How many of those, and the root, are open. */
  private entered = 0;
  private readonly readRecord: JsonRead;

  constructor(
    reader: JsonReader,
    private readonly settings: ReadSettings,
    target: Target,
  ) {
    const { array, steps } = target.choose(settings.roots[0]);
    this.keys = steps.map(({ owner, key }) => {
      const type = objectType(reader.definition.model, owner);
      const table = new KeyTable(type.members, jsonNames(type, reader.dataContract), (member) => member.key);
      return (name) => table.find(name) === key;
    });
    this.arrayDepth = steps.length + 1;
    this.readRecord = reader.value(array.item);
  }

  get waiting(): number {
    return this.held.length;
  }

  *push(text: string): Generator<Piece> {
    let start = 0;
    const cut = (end: number, candidate: boolean): Piece => {
      const piece = { text: this.held + text.slice(start, end), candidate };
      this.held = "";
      start = end;
      return piece;
    };
    for (let i = 0; i < text.length; i++) {
      if (this.place === "inside") {
        const end = this.scanRecord(text, i);
        if (end < 0) break;
        this.place = "after";
        yield cut(end, true);
        i = end - 1;
        continue;
      }
      const code = text.charCodeAt(i);
      if (this.place === "past") break;
      if (this.place === "before") {
        this.scanOutside(code, text[i]);
      } else if (isSpace(code)) {
        continue;
      } else if (code === CLOSE_ARRAY && this.place !== "next") {
        this.place = "past";
      } else if (this.place === "after") {
        const space = cut(i, false);
        yield space;
        if (code !== COMMA)
          throw new ParseError("malformed", `expected "," or "]", got ${quote(text[i])}`, space.text.length);
        this.place = "next";
        yield { ...cut(i + 1, false), separator: true };
      } else {
        yield cut(i--, false);
        this.place = "inside";
      }
    }
    this.held += text.slice(start);
  }

  closing(): string {
    return `]${"}".repeat(this.keys.length)}`;
  }

  rest(): Piece {
    // A number at the very end may have lost digits, so it is no record.
    return {
      text: this.held,
      candidate: this.place === "inside" && (this.inString || this.depth > this.arrayDepth),
    };
  }

  private scanOutside(code: number, char: string): void {
    if (this.inString) {
      this.inString = this.escaped || code !== QUOTE;
      this.escaped = !this.escaped && code === BACKSLASH;
      if (this.depth === this.entered) this.lastString += char;
    } else if (code === QUOTE) {
      this.inString = true;
      this.lastString = char;
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      const isLast = ++this.depth === this.arrayDepth;
      if (this.depth !== this.entered + 1 || isLast !== (code === OPEN_ARRAY)) return;
      if (this.depth > 1 && !this.keys[this.depth - 2](this.lastKey())) return;
      this.entered++;
      if (isLast) this.place = "first";
    } else if ((code === CLOSE_OBJECT || code === CLOSE_ARRAY) && --this.depth < Math.max(this.entered, 1)) {
      this.place = "past";
    }
  }

  private lastKey(): string {
    try {
      return JSON.parse(this.lastString) as string;
    } catch {
      return "";
    }
  }

  /** Gives the index after the record, or -1 if it goes on. */
  private scanRecord(text: string, from: number): number {
    let { depth, inString, escaped } = this;
    let end = -1;
    for (let i = from; i < text.length && end < 0; i++) {
      const code = text.charCodeAt(i);
      if (inString) {
        inString = escaped || code !== QUOTE;
        escaped = !escaped && code === BACKSLASH;
        if (!inString && depth === this.arrayDepth) end = i + 1;
      } else if (code === QUOTE) inString = true;
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
      else if (depth > this.arrayDepth) {
        if ((code === CLOSE_OBJECT || code === CLOSE_ARRAY) && --depth === this.arrayDepth) end = i + 1;
      } else if (code === COMMA || code === CLOSE_ARRAY || code === CLOSE_OBJECT || isSpace(code)) end = i;
    }
    this.depth = depth;
    this.inString = inString;
    this.escaped = escaped;
    return end;
  }

  read(text: string, path: Path): Outcome {
    const { limits, strict } = this.settings;
    if (text === "") throw new ParseError("malformed", "expected an item of the array", 0);
    const json = new JsonScanner(text, limits.depth - this.arrayDepth);
    const context = new ReadContext(limits, strict);
    context.source = json;
    path.forEach((step, i) => context.enter(i, step));
    const value = this.readRecord(json, context);
    json.end();
    return { value, context };
  }
}
