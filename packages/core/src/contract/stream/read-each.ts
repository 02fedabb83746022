import { PieceBuffer } from "../../formats/splitter.js";
import type { RecordSplitter } from "../../formats/splitter.js";
import { isRecord } from "../../model/records.js";
import { countCheck } from "../../runtime/arrays.js";
import { Context } from "../../runtime/context.js";
import { ReadContext } from "../../runtime/read-context.js";
import type { Chunked, ReadOptions, ReadResult } from "../contract.js";
import { Engine } from "../engine.js";
import { formatOf } from "../options.js";
import { rootsToRead } from "../roots.js";
import { textOf } from "./chunks.js";
import { RecordReader } from "./record-reader.js";
import { Target } from "./target.js";

/** For a format that cannot be split: everything goes into the envelope. */
function noSplitter(): RecordSplitter {
  return {
    buffer: new PieceBuffer(),
    push: (text) => [{ text, kind: "other" }],
    isInRecord: false,
    closing: () => "",
    read: () => undefined,
  };
}

/** Yields the records as they arrive. What is left of the document is then read like any other document. */
export async function* readEach(
  engine: Engine,
  stream: Chunked,
  key: string | undefined,
  options: ReadOptions,
): AsyncGenerator<ReadResult<unknown>, ReadResult<unknown>> {
  const { definition } = engine;
  const format = formatOf(options);
  const settings = engine.readSettings(options);
  const { limits } = settings;
  const target = new Target(definition, settings, key);
  const splitter = engine.compiled(format).createSplitter?.(target, limits) ?? noSplitter();
  const checker = engine.withoutHooks.compiled(format);
  const reader = new RecordReader(splitter, target, settings, checker);
  const restContext = new ReadContext(settings);
  const repairer = settings.lenient ? format.syntax.createRepairer?.(restContext) : undefined;
  try {
    for await (const text of textOf(stream, format.syntax)) {
      for (const record of reader.push(repairer?.push(text, false) ?? text)) yield record;
    }
    if (repairer !== undefined) yield* reader.push(repairer.push("", true));
    reader.end();
  } catch (thrown) {
    throw reader.explain(thrown);
  }

  if (target.chosen === undefined && !format.rootName(definition.model, target.settings.roots[0]))
    target.pathBelow(target.settings.roots[0]);
  const envelope = target.envelope();
  const rest = new Engine(envelope).readText(
    reader.envelope.text,
    { ...settings, roots: rootsToRead(envelope.model, options.root) },
    restContext,
    reader.envelope.locate,
  );
  const remaining = takeRecords(rest, target.path);
  // If records were split off, any that remain are only the array's default.
  if (reader.count === 0) yield* remaining;

  const context = new Context(limits, target.path);
  if (target.chosen !== undefined)
    countCheck(definition, target.chosen.array)?.(reader.count || remaining.length, context);
  if (context.issueCount > 0) throw context.error();
  return rest;
}

/** Takes the records that the splitter left in the document out of the result, each with its notices. */
function takeRecords(rest: ReadResult<unknown>, path: string[]): ReadResult<unknown>[] {
  const array = path.reduce((value, key) => (isRecord(value) ? value[key] : undefined), rest.value);
  if (!Array.isArray(array)) return [];
  const records = array.splice(0).map((value): ReadResult<unknown> => ({ value, notices: [] }));
  rest.notices = rest.notices.filter((notice) => {
    const record = path.every((key, i) => notice.path[i] === key)
      ? records[notice.path[path.length] as number]
      : undefined;
    record?.notices.push(notice);
    return record === undefined;
  });
  return records;
}
