import type { Target } from "../../contract/stream/target.js";
import { ParseError } from "../../errors/issues.js";
import type { Path } from "../../errors/issues.js";
import { DepthError } from "../../errors/limits.js";
import { ReadContext } from "../../runtime/context.js";
import type { Outcome, ReadSettings } from "../format.js";
import type { Piece, Splitter } from "../splitter.js";
import { itemTest } from "./read-collections.js";
import { isNil } from "./read-extras.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor, NamespaceBinding } from "./syntax/cursor.js";
import { walkXml } from "./syntax/open.js";

enum State {
  Text,
  Opened,
  StartTag,
  Quoted,
  EndTag,
  Bang,
  Declaration,
  /** In a comment, a CDATA section or a processing instruction, until `closer`. */
  Until,
}

export class XmlSplitter implements Splitter {
  private state = State.Text;
  private afterQuote = State.StartTag;
  private delimiter = "";
  private closer = "";
  /** The characters just passed, where a marker may lie across two chunks. */
  private recent = "";
  private previous = 0;
  private depth = 0;
  private held = "";
  /** The depth of the elements that may be records; 0 outside their container. */
  private recordDepth = 0;
  private readonly scopes: ReadonlyMap<string, NamespaceBinding>[] = [];
  private readonly endTags: string[] = [];
  private isRecord: (cursor: Cursor) => boolean = () => false;
  /** A test for each element between the root and the records. */
  private containers: ((cursor: Cursor) => boolean)[] = [];
  /** One of those elements has ended, so no record can follow. */
  private past = false;
  private readRecord!: XmlRead;

  constructor(
    private readonly reader: XmlReader,
    private readonly settings: ReadSettings,
    private readonly target: Target,
  ) {}

  get waiting(): number {
    return this.held.length;
  }

  private get inCandidate(): boolean {
    return this.recordDepth > 0 && this.depth >= this.recordDepth;
  }

  *push(text: string): Generator<Piece> {
    let start = 0;
    const cut = (end: number, candidate: boolean): Piece => {
      const piece = { text: this.held + text.slice(start, end), candidate };
      this.held = "";
      start = end;
      return piece;
    };
    for (let i = 0; (i = this.scan(text, i)) >= 0;) {
      if (this.state === State.Opened) {
        // Only pieces that begin at a "<" can be tags or records.
        if (i - 1 > start || this.held !== "") yield cut(i - 1, false);
      } else if (this.state === State.EndTag) {
        this.state = State.Text;
        const closesRecord = this.depth === this.recordDepth;
        if (--this.depth < this.scopes.length) this.past = true;
        if (this.past) this.recordDepth = 0;
        yield cut(i, closesRecord && this.recordDepth > 0);
      } else {
        this.state = State.Text;
        const empty = this.previous === 47;
        const isCandidate = this.depth + 1 === this.recordDepth;
        if (!empty) this.depth++;
        if (isCandidate && !empty) continue;
        const piece = cut(i, isCandidate);
        yield piece;
        if (!isCandidate && !empty) this.enter(piece.text);
      }
    }
    this.held += text.slice(start);
  }

  closing(): string {
    return this.endTags.toReversed().join("");
  }

  rest(): Piece {
    return { text: this.held, candidate: this.inCandidate };
  }

  /** Runs to just after the next "<" or tag that matters at this depth, or gives -1 at the end of the text. */
  private scan(text: string, from: number): number {
    for (let i = from; i < text.length; i++) {
      const code = text.charCodeAt(i);
      switch (this.state) {
        case State.Text:
          if (code !== 60) break;
          this.state = State.Opened;
          if (!this.inCandidate) return i + 1;
          break;
        case State.Opened:
          this.recent = "";
          this.closer = "?>";
          this.previous = code;
          this.state =
            code === 47
              ? State.EndTag
              : code === 33
                ? State.Bang
                : code === 63
                  ? State.Until
                  : State.StartTag;
          break;
        case State.StartTag:
          if (code === 62) {
            if (!this.inCandidate) return i + 1;
            if (this.previous !== 47) this.depth++;
            this.state = State.Text;
          } else if (code === 34 || code === 39) {
            this.quote(text[i]);
          }
          this.previous = code;
          break;
        case State.Quoted:
          i = text.indexOf(this.delimiter, i);
          if (i < 0) return -1;
          this.state = this.afterQuote;
          break;
        case State.EndTag:
          if (code !== 62) break;
          if (!this.inCandidate || this.depth === this.recordDepth) return i + 1;
          this.depth--;
          this.state = State.Text;
          break;
        case State.Bang:
          this.recent += text[i];
          if (this.recent === "-") break;
          this.closer = this.recent === "--" ? "-->" : "]]>";
          this.state = this.recent === "--" || this.recent === "[" ? State.Until : State.Declaration;
          this.recent = "";
          break;
        case State.Declaration:
          if (code === 34 || code === 39) this.quote(text[i]);
          else if (code === 62 || code === 91) this.state = State.Text;
          break;
        case State.Until:
          this.recent = (this.recent + text[i]).slice(-this.closer.length);
          if (this.recent === this.closer) this.state = State.Text;
      }
    }
    return -1;
  }

  private quote(delimiter: string): void {
    this.afterQuote = this.state;
    this.state = State.Quoted;
    this.delimiter = delimiter;
  }

  /** Looks at the start tag of the root, or of an element below it, for the place of the records. */
  private enter(tag: string): void {
    const { depth } = this;
    if (depth === 1 && this.scopes.length > 0)
      throw new ParseError("malformed", "a document has one root element; here is a second", 0);
    if (depth > this.settings.limits.depth) throw new DepthError(this.settings.limits.depth, 0);
    if (this.past || depth !== this.scopes.length + 1) return;
    this.walk(`${tag.slice(0, -1)}/>`, this.scopes.at(-1), 1, (cursor) => {
      if (depth === 1) this.aim(cursor);
      if (depth === 1 || this.containers[depth - 2](cursor)) {
        this.scopes[depth - 1] = cursor.scope();
        this.endTags[depth - 1] = `</${cursor.prefix && `${cursor.prefix}:`}${cursor.name}>`;
        if (depth > this.containers.length) this.recordDepth = depth + 1;
      }
      cursor.skip();
    });
  }

  private aim(cursor: Cursor): void {
    const { reader, settings } = this;
    const context = new ReadContext(settings.limits, false);
    const root = reader.findRoot(cursor, settings.roots, context);
    if (root === undefined) throw new ParseError("wrong-root", context.error().issues[0].message, 0);
    const { array, steps } = this.target.choose(root);
    const members = steps.map(({ owner, key }) =>
      reader.dialect.members(owner).find((each) => each.key === key)!,
    );
    const tests = members.map(
      ({ name, aliases = [], namespace }) =>
        (at: Cursor) =>
          (at.name === name || aliases.includes(at.name)) && at.namespace === namespace,
    );
    const member = members.at(-1);
    const outer = member?.namespace ?? root.namespace;
    if (member?.repeated) {
      this.isRecord = tests.pop()!;
      this.readRecord = reader.element(array.item, outer, member);
    } else {
      this.isRecord = itemTest(reader, array, outer);
      this.readRecord = reader.element(array.item, reader.dialect.item(array, outer).namespace);
    }
    this.containers = tests.map((test) => (at) => test(at) && !isNil(at, context));
  }

  read(text: string, path: Path): Outcome | undefined {
    const { limits, strict } = this.settings;
    const level = this.scopes.length;
    return this.walk(text, this.scopes[level - 1], limits.depth - level, (cursor) => {
      if (!this.isRecord(cursor)) return void cursor.skip();
      const context = new ReadContext(limits, strict);
      context.source = cursor;
      path.forEach((step, i) => context.enter(i, step));
      return { value: this.readRecord(cursor, context), context };
    });
  }

  private walk<T>(
    text: string,
    outer: ReadonlyMap<string, NamespaceBinding> | undefined,
    maxDepth: number,
    walk: (cursor: Cursor) => T,
  ): T {
    return walkXml(text, { maxDepth, namespaces: this.reader.namespaces, outer }, walk, this.settings.cursor);
  }
}
