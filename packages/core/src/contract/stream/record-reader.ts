import { DepthError, ParseError, SizeError, toContractError } from "../../errors/parse-error.js";
import { advance, locatorFor } from "../../errors/position.js";
import { EncodingError } from "../../formats/decoder.js";
import type { CompiledFormat } from "../../formats/format.js";
import type { Piece, RecordSplitter } from "../../formats/splitter.js";
import { ReadContext } from "../../runtime/read-context.js";
import type { ReadPolicy } from "../../runtime/read-context.js";
import type { ReadResult } from "../contract.js";
import { toReadResult } from "../engine.js";
import { Envelope } from "./envelope.js";
import type { Target } from "./target.js";

/** Reads the records that a splitter finds, and collects the rest of the document in an envelope. */
export class RecordReader {
  readonly envelope = new Envelope();
  count = 0;
  private hasSeenCandidate = false;
  /** The piece that the offset of a `ParseError` counts from. */
  private current = { text: "", position: this.envelope.position };

  constructor(
    private readonly splitter: RecordSplitter,
    private readonly target: Target,
    private readonly policy: ReadPolicy,
    /** The format for the contract without the user's code, which must not run on the envelope more than once. */
    private readonly checker: CompiledFormat,
  ) {}

  *push(chunk: string): Generator<ReadResult<unknown>> {
    for (const piece of this.splitter.push(chunk)) {
      const record = this.take(piece);
      if (record !== undefined) yield record;
    }
    if (this.splitter.buffer.held.length > this.policy.limits.inputSize)
      throw new SizeError("a record", this.policy.limits.inputSize);
  }

  end(): void {
    this.take({ text: this.splitter.buffer.held, kind: this.splitter.isInRecord ? "candidate" : "other" });
    this.envelope.resume();
  }

  /** Turns what ended the stream early into the error that `read` would give. */
  explain(thrown: unknown): unknown {
    if (!(thrown instanceof ParseError)) return toContractError(thrown);
    this.checkEnvelope();
    const { envelope, splitter, current } = this;
    if (thrown instanceof EncodingError)
      return toContractError(thrown, () => advance(envelope.position, splitter.buffer.held));
    // A record is read with only the depth that is left, but the message must name the whole limit.
    const error =
      thrown instanceof DepthError ? new DepthError(this.policy.limits.depth, thrown.offset) : thrown;
    return toContractError(error, locatorFor(current.text, current.position));
  }

  private take({ text, kind }: Piece): ReadResult<unknown> | undefined {
    const { envelope } = this;
    const { limits } = this.policy;
    this.current = { text, position: envelope.position };
    if (text.length > limits.inputSize) throw new SizeError("a record", limits.inputSize);
    const record = kind === "candidate" ? this.read(text) : undefined;
    if (record !== undefined || kind === "separator") envelope.skip(text);
    else envelope.add(text);
    if (envelope.size > limits.inputSize)
      throw new SizeError("the text around the records", limits.inputSize);
    return record;
  }

  private read(text: string): ReadResult<unknown> | undefined {
    if (!this.hasSeenCandidate) this.checkEnvelope();
    this.hasSeenCandidate = true;
    const context = new ReadContext(this.policy, [...this.target.path, this.count]);
    const found = this.splitter.read(text, context);
    if (found === undefined) return undefined;
    this.count++;
    return toReadResult(found.result, context, locatorFor(text, this.current.position));
  }

  /** Throws if the envelope so far has a fault, such as declared entities. Being unfinished is not a fault. */
  private checkEnvelope(): void {
    const { text, locate } = this.envelope;
    try {
      this.checker.read(text + this.splitter.closing(), new ReadContext(this.policy), this.target.settings);
    } catch (thrown) {
      if (!(thrown instanceof ParseError) || thrown.offset < text.length)
        throw toContractError(thrown, locate);
    }
  }
}
