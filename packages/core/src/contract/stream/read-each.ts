import { ParseError } from "../../errors/issues.js";
import { DepthError, tooLarge } from "../../errors/limits.js";
import { advance, locatorFor } from "../../errors/position.js";
import { EncodingError } from "../../formats/decoder.js";
import { JsonSplitter } from "../../formats/json/splitter.js";
import type { Piece, Splitter } from "../../formats/splitter.js";
import { XmlFormat } from "../../formats/xml/format.js";
import { XmlSplitter } from "../../formats/xml/splitter.js";
import { countCheck } from "../../runtime/arrays.js";
import { Context, toContractError } from "../../runtime/context.js";
import type { Chunked, ReadOptions, ReadResult } from "../contract.js";
import { Engine, conclude } from "../engine.js";
import { textOf } from "./chunks.js";
import { Envelope } from "./envelope.js";
import { Target } from "./target.js";

/** Reads records with the readers of whole documents, and then what is left around them. */
export async function* readEach(
  engine: Engine,
  stream: Chunked,
  key: string | undefined,
  options: ReadOptions,
): AsyncGenerator<ReadResult<unknown>, ReadResult<unknown>> {
  const { format = "xml" } = options;
  const compiled = engine.format(format);
  const settings = engine.settings(options);
  const { inputSize } = settings.limits;
  const target = new Target(engine.definition, key);
  if (settings.roots.length === 1) target.choose(settings.roots[0]);
  const splitter: Splitter =
    compiled instanceof XmlFormat
      ? new XmlSplitter(compiled.reader, settings, target)
      : new JsonSplitter(compiled.reader, settings, target);
  const envelope = new Envelope();
  let count = 0;
  /** The piece that an offset in a `ParseError` counts from. */
  let current = { text: "", position: envelope.position };

  /** Refuses a fault in what has passed so far, such as declared entities. That it is not yet ended is none. */
  const checkBefore = (): void => {
    try {
      compiled.read(envelope.text + splitter.closing(), settings);
    } catch (thrown) {
      if (thrown instanceof ParseError && thrown.offset >= envelope.text.length) return;
      throw toContractError(thrown, envelope.locate);
    }
  };
  let opened = false;
  const take = ({ text, candidate, separator }: Piece): ReadResult<unknown> | undefined => {
    current = { text, position: envelope.position };
    if (text.length > inputSize) throw tooLarge("a record", inputSize);
    if (candidate && !opened) checkBefore();
    opened ||= candidate;
    const outcome = candidate ? splitter.read(text, [...target.path, count]) : undefined;
    if (outcome !== undefined || separator) envelope.skip(text);
    else envelope.add(text);
    if (envelope.size > inputSize) throw tooLarge("what stands around the records", inputSize);
    if (outcome === undefined) return undefined;
    count++;
    return conclude(outcome.value, outcome.context, locatorFor(text, current.position));
  };

  try {
    for await (const text of textOf(stream, compiled.syntax)) {
      for (const piece of splitter.push(text)) {
        const record = take(piece);
        if (record !== undefined) yield record;
      }
      if (splitter.waiting > inputSize) throw tooLarge("a record", inputSize);
    }
    take(splitter.rest());
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw toContractError(thrown);
    checkBefore();
    if (thrown instanceof EncodingError)
      throw toContractError(thrown, () => advance(envelope.position, splitter.rest().text));
    // A record is read with what is left of the depth.
    const refusal =
      thrown instanceof DepthError ? new DepthError(settings.limits.depth, thrown.offset) : thrown;
    throw toContractError(refusal, locatorFor(current.text, current.position));
  }

  envelope.resume();
  const rest = new Engine(target.envelope());
  const result = rest.readText(envelope.text, format, rest.settings(options), envelope.locate);
  const context = new Context(settings.limits);
  target.path.forEach((step, i) => context.enter(i, step));
  if (target.records !== undefined) countCheck(engine.definition, target.records.array)?.(count, context);
  if (context.issueCount > 0) throw context.error();
  return result;
}
