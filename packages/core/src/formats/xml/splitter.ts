import type { Limits } from "../../errors/limits.js";
import { DepthError, ParseError } from "../../errors/parse-error.js";
import { noteOtherControlCharacters } from "../../runtime/lenient.js";
import { ReadContext } from "../../runtime/read-context.js";
import { PieceBuffer, isStep } from "../splitter.js";
import type { Piece, RecordSplitter, RecordStep, StreamTarget } from "../splitter.js";
import { XmlFramer } from "./framer.js";
import { itemFinder } from "./items.js";
import type { ItemFinder } from "./items.js";
import { isNil } from "./read-extras.js";
import type { XmlField } from "./read-fields.js";
import type { XmlReader } from "./read.js";
import type { Cursor, NamespaceBinding } from "./syntax/cursor.js";

/** An open element on the way from the root to the records. */
interface Container {
  scope: ReadonlyMap<string, NamespaceBinding>;
  endTag: string;
}

export class XmlSplitter implements RecordSplitter {
  readonly buffer = new PieceBuffer();
  private readonly framer = new XmlFramer();
  private depth = 0;
  private readonly containers: Container[] = [];
  /** The members whose elements lie between the root and the records. */
  private steps: RecordStep[] = [];
  /** The depth of the elements that may be records. It is 0 outside their parent. */
  private recordDepth = 0;
  /** No record can follow. */
  private finished = false;
  private findRecord: ItemFinder = () => undefined;

  constructor(
    private readonly reader: XmlReader,
    private readonly target: StreamTarget,
    private readonly limits: Limits,
  ) {}

  get isInRecord(): boolean {
    return this.recordDepth > 0 && this.depth >= this.recordDepth;
  }

  *push(chunk: string): Generator<Piece> {
    const { buffer, framer } = this;
    for (let i = framer.next(chunk, 0); i >= 0; i = framer.next(chunk, i)) {
      const { boundary } = framer;
      const wasInRecord = this.isInRecord;
      if (boundary === "start") this.depth++;
      if (boundary === "end") this.depth--;
      if (this.isInRecord) continue;

      if (boundary === "open") {
        yield buffer.cut(chunk, i - 1, "other");
      } else if (wasInRecord || (boundary === "empty" && this.recordDepth > 0)) {
        yield buffer.cut(chunk, i, "candidate");
      } else {
        const piece = buffer.cut(chunk, i, "other");
        yield piece;
        if (boundary !== "end") this.enter(piece.text, boundary === "empty");
        else if (this.depth < this.containers.length) this.finish();
      }
    }
    buffer.endChunk(chunk);
  }

  closing(): string {
    return this.containers
      .map(({ endTag }) => endTag)
      .reverse()
      .join("");
  }

  read(text: string, context: ReadContext): { result: unknown } | undefined {
    const { containers } = this;
    return this.reader.walk(
      text,
      this.limits.depth - containers.length,
      context.lenient,
      containers.at(-1)!.scope,
      (cursor) => {
        const read = this.findRecord(cursor);
        if (read === undefined) return void cursor.skip();
        context.source = cursor;
        const result = read(cursor, context);
        noteOtherControlCharacters(text, this.reader.names.dialect.textStyle, context);
        return { result };
      },
    );
  }

  private finish(): void {
    this.finished = true;
    this.recordDepth = 0;
  }

  /** Looks at a start tag outside the records, to see whether it leads to them. */
  private enter(tag: string, isEmpty: boolean): void {
    const { containers } = this;
    const depth = isEmpty ? this.depth + 1 : this.depth;
    if (depth === 1 && containers.length > 0)
      throw new ParseError("malformed", "found a second root element, but a document can have only one", 0);
    if (depth > this.limits.depth) throw new DepthError(this.limits.depth, 0);
    if (this.finished || depth !== containers.length + 1) return;

    this.reader.walk(isEmpty ? tag : `${tag.slice(0, -1)}/>`, 1, true, containers.at(-1)?.scope, (cursor) => {
      const leadsOn = depth === 1 ? this.aim(cursor) : this.isMember(this.steps[depth - 2], cursor);
      if (
        leadsOn === undefined ||
        (leadsOn && (isEmpty || isNil(cursor, new ReadContext({ limits: this.limits }))))
      ) {
        this.finish();
      } else if (leadsOn) {
        containers.push({
          scope: cursor.scope(),
          endTag: `</${cursor.prefix && `${cursor.prefix}:`}${cursor.name}>`,
        });
        if (depth > this.steps.length) this.recordDepth = depth + 1;
      }
      cursor.skip();
    });
  }

  private fieldOf(id: string, cursor: Cursor): XmlField | undefined {
    const { fields } = this.reader.plain(id);
    return fields.element(cursor, fields.start);
  }

  private isMember(step: RecordStep, cursor: Cursor): boolean | undefined {
    return isStep(step, (id) => this.fieldOf(id, cursor)?.key);
  }

  /** Finds the way to the records from the root's start tag. Returns `undefined` if they cannot be split off. */
  private aim(cursor: Cursor): true | undefined {
    const { reader } = this;
    const { names } = reader;
    const root = reader.roots.find(cursor, this.target.settings.roots);
    if (root instanceof ParseError) throw root;
    const path = this.target.pathBelow(root);
    if (path === undefined) return undefined;

    const { array, steps } = path;
    const last = steps.at(-1);
    const member =
      last && names.binding(last.owners[0], false).wireMembers.find(({ key }) => key === last.key);
    if (last !== undefined && member?.repeated) {
      this.steps = steps.slice(0, -1);
      const read = reader.element(array.item, member.namespace, member);
      this.findRecord = (element) => {
        const isRecord = this.isMember(last, element);
        if (isRecord === undefined) this.finish();
        return isRecord ? read : undefined;
      };
    } else {
      this.steps = steps;
      this.findRecord = itemFinder(reader, array, (member ?? root).namespace);
    }
    return true;
  }
}
