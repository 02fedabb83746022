import type { Limits } from "../../errors/limits.js";
import { ParseError } from "../../errors/parse-error.js";
import { quote } from "../../errors/wording.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { isSpace } from "../../scalars/white-space.js";
import { PieceBuffer, isStep } from "../splitter.js";
import type { Piece, RecordSplitter, RecordStep, StreamTarget } from "../splitter.js";
import { WRAPPED_ITEMS, isCollectionType } from "./metadata.js";
import { readJsonText } from "./read.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT } from "./syntax/cursor.js";
import { JsonFramer } from "./syntax/framer.js";
import { JsonScanner, isStandardJson } from "./syntax/scanner.js";

/** Before the records' array, at its start, after a comma in it, after a record, or where no record can follow. */
type SplitterState = "seeking" | "first" | "next" | "after" | "finished";

export class JsonSplitter implements RecordSplitter {
  readonly buffer = new PieceBuffer();
  private readonly framer = new JsonFramer();
  private state: SplitterState = "seeking";
  /** The framer is passing over a key or a value. */
  private isInValue = false;
  /** How many objects are open on the way to the records. */
  private depth = 0;
  /** The keys and values that the innermost of those objects has had so far. */
  private tokens: string[] = [];
  private readonly steps: RecordStep[] = [];
  private readRecord!: JsonRead;

  constructor(
    private readonly reader: JsonReader,
    target: StreamTarget,
    private readonly limits: Limits,
  ) {
    const path = target.pathBelow(target.settings.roots[0]);
    if (path === undefined) {
      this.state = "finished";
    } else {
      this.steps = path.steps;
      this.readRecord = reader.value(path.array.item);
    }
  }

  /** A number at the very end of a stream may have lost digits, so it is not taken for a record. */
  get isInRecord(): boolean {
    return this.state === "after" && this.framer.isOpen;
  }

  *push(chunk: string): Generator<Piece> {
    const { buffer } = this;
    for (let i = 0; i < chunk.length && this.state !== "finished";) {
      const code = chunk.charCodeAt(i);
      if (this.isInValue) {
        i = this.framer.pass(chunk, i);
        if (i < 0) break;
        this.isInValue = false;
        const piece = buffer.cut(chunk, i, this.state === "seeking" ? "other" : "candidate");
        if (this.state === "seeking") this.tokens.push(piece.text);
        yield piece;
      } else if (isSpace(code) || (this.state === "seeking" && this.seek(code))) {
        i++;
      } else if (code === CLOSE_ARRAY && this.state !== "next") {
        this.state = "finished";
      } else if (this.state === "after") {
        const space = buffer.cut(chunk, i, "other");
        yield space;
        if (code !== COMMA)
          throw new ParseError("malformed", `expected "," or "]", got ${quote(chunk[i])}`, space.text.length);
        this.state = "next";
        yield buffer.cut(chunk, ++i, "separator");
      } else {
        yield buffer.cut(chunk, i, "other");
        this.isInValue = true;
        if (this.state !== "seeking") this.state = "after";
      }
    }
    buffer.endChunk(chunk);
  }

  closing(): string {
    return `]${"}".repeat(this.depth)}`;
  }

  read(text: string, context: ReadContext): { result: unknown } {
    if (text === "") throw new ParseError("malformed", "expected an item of the array", 0);
    return { result: readJsonText(text, this.limits.depth - this.depth - 1, this.readRecord, context) };
  }

  /** Takes the punctuation on the way to the records. Returns false where a key or a value to pass over begins. */
  private seek(code: number): boolean {
    if (code === COMMA || code === COLON) return true;
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY && code !== CLOSE_OBJECT && code !== CLOSE_ARRAY)
      return false;
    const leadsOn = code === OPEN_OBJECT || code === OPEN_ARRAY ? this.leadsToRecords() : undefined;
    if (leadsOn === false) return false;
    if (leadsOn && code === OPEN_OBJECT) {
      this.depth++;
      this.tokens = [];
    } else {
      this.state = leadsOn && this.depth >= this.steps.length ? "first" : "finished";
    }
    return true;
  }

  /** Whether the value that begins here is the next step towards the records. `undefined` says that none is. */
  private leadsToRecords(): boolean | undefined {
    const { depth, tokens, steps } = this;
    if (depth === 0) return tokens.length === 0 || undefined;
    const key = stringIn(tokens.at(-1));
    if (depth <= steps.length)
      return isStep(steps[depth - 1], (id) => this.reader.plain(id).fields.find(key)?.key);
    const isWrapper = tokens.length === 3 && isCollectionType(stringIn(tokens[0]), stringIn(tokens[1]));
    return (isWrapper && key === WRAPPED_ITEMS) || undefined;
  }
}

/** The string that a token holds, or `""` if it holds none. */
function stringIn(token = ""): string {
  return token[0] === '"' && isStandardJson(token) ? new JsonScanner(token, 0).string() : "";
}
