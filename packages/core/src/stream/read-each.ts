import { countCheck } from "../binding/arrays.js";
import type { Chunked, ReadOptions, ReadResult } from "../contract/contract.js";
import { Engine, conclude } from "../contract/engine.js";
import { XmlFormat } from "../formats/xml/format.js";
import { Undecodable } from "../input/decoder.js";
import { Refusal } from "../report/errors.js";
import { TooDeep, tooLarge } from "../report/limits.js";
import { advance, locatorFor } from "../report/position.js";
import { Session, toContractError } from "../report/session.js";
import { textOf } from "./chunks.js";
import { Envelope } from "./envelope.js";
import { JsonSplitter } from "./json-splitter.js";
import type { Piece, Splitter } from "./splitter.js";
import { Target } from "./target.js";
import { XmlSplitter } from "./xml-splitter.js";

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
  /** The piece that an offset in a `Refusal` counts from. */
  let current = { text: "", position: envelope.position };

  /** Refuses a fault in what has passed so far, such as declared entities. That it is not yet ended is none. */
  const checkBefore = (): void => {
    try {
      compiled.read(envelope.text + splitter.closing(), settings);
    } catch (thrown) {
      if (thrown instanceof Refusal && thrown.offset >= envelope.text.length) return;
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
    return conclude(outcome.value, outcome.reading, locatorFor(text, current.position));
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
    if (!(thrown instanceof Refusal)) throw toContractError(thrown);
    checkBefore();
    if (thrown instanceof Undecodable)
      throw toContractError(thrown, () => advance(envelope.position, splitter.rest().text));
    // A record is read with what is left of the depth.
    const refusal = thrown instanceof TooDeep ? new TooDeep(settings.limits.depth, thrown.offset) : thrown;
    throw toContractError(refusal, locatorFor(current.text, current.position));
  }

  envelope.resume();
  const rest = new Engine(target.envelope());
  const result = rest.readText(envelope.text, format, rest.settings(options), envelope.locate);
  const session = new Session(settings.limits);
  target.path.forEach((step, i) => session.enter(i, step));
  if (target.records !== undefined) countCheck(engine.definition, target.records.array)?.(count, session);
  if (session.issueCount > 0) throw session.error();
  return result;
}
