import { resolveLimits } from "../../errors/limits.js";
import { toContractError } from "../../errors/parse-error.js";
import { withEnumPolicy } from "../../formats/json/naming-policy.js";
import type { NamingPolicy, Root } from "../../model/model.js";
import { isRecord, withoutUndefined } from "../../model/records.js";
import { FAILED } from "../../runtime/context.js";
import { memoize } from "../../runtime/memoize.js";
import { ReadContext } from "../../runtime/read-context.js";
import { Annotated, annotate } from "../../runtime/unknown/annotated.js";
import { STORED, isEmptyData, markupOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { WriteContext } from "../../runtime/write-context.js";
import type { ReadOptions, ReadResult, StoreOptions } from "../contract.js";
import type { Engine } from "../engine.js";
import { findRoot, rootToWrite, rootWithName, withRoot } from "../roots.js";
import { Loader } from "./load.js";
import { NOTES_KEY, writeNotes } from "./notes.js";
import type { Row } from "./notes.js";
import { readNotes } from "./read-notes.js";
import { Storer } from "./store.js";
import { Upgrader } from "./upgrader.js";

/** A root that cannot hold its own notes, such as an array, is stored under this key of an object that can. */
const WRAPPED = "$value";

/** Turns the values of one definition into rows, and back. */
export class ValueStorage {
  private readonly storer: Storer;
  private readonly loaders = memoize((enumText: NamingPolicy | undefined) =>
    memoize((keys: NamingPolicy | undefined) => {
      const upgrader = new Upgrader(this.engine.withoutHooks, { keys, enumText });
      return new Loader(withEnumPolicy(this.engine.definition, enumText), upgrader);
    }),
  );

  constructor(private readonly engine: Engine) {
    this.storer = new Storer(engine.definition);
  }

  store(value: unknown, options: StoreOptions): unknown {
    const { model } = this.engine.definition;
    const root = rootToWrite(model, value, options.root);
    const context = new WriteContext({
      limits: resolveLimits(options.limits),
      format: STORED,
      lenient: true,
    });
    try {
      const own = unknownDataOf(value);
      const kept =
        root.type.kind === "object"
          ? undefined
          : Array.isArray(value)
            ? own
            : markupOf({ ...own, members: undefined });
      const stored = this.storer.value(root.type)(value, context, kept);
      const result = withRoot(model, annotate(stored, documentPartsOf(own)), root);
      if (context.issueCount > 0) throw context.error();
      return result instanceof Annotated ? withRootNotes(result, root) : result;
    } catch (thrown) {
      throw toContractError(thrown);
    }
  }

  load(row: unknown, options: ReadOptions): ReadResult<unknown> {
    const { model } = this.engine.definition;
    const settings = this.engine.readSettings(options);
    const context = new ReadContext({ ...settings, format: STORED });
    const loader = this.loaders(settings.enumText)(settings.keys);
    return this.engine.finish(context, undefined, () => {
      const notes = isRecord(row) && isRecord(row[NOTES_KEY]) ? row[NOTES_KEY] : undefined;
      const isWrapped = notes?.wraps !== undefined;
      const outer =
        isWrapped || (notes?.root ?? notes?.prefixes ?? notes?.layout) !== undefined
          ? readNotes(row as Row, context)
          : undefined;
      if (context.issueCount > 0) return { result: FAILED, root: undefined };
      const named = outer?.root && (rootWithName(model, outer.root) ?? findRoot(model, outer.root.name));
      const root = options.root === undefined && named ? named : settings.roots[0];
      const load = loader.value(root.type);
      const result = isWrapped
        ? load((row as Row)[WRAPPED], context, outer?.wraps)
        : load(row, context, undefined);
      return { root, result: annotate(result, documentPartsOf(outer)) };
    });
  }
}

/** What a root keeps about its whole document. */
function documentPartsOf(kept: UnknownData | undefined): UnknownData | undefined {
  return (
    (kept?.prefixes ?? kept?.layout) && withoutUndefined({ prefixes: kept!.prefixes, layout: kept!.layout })
  );
}

function withRootNotes(
  { value, kept: { root, prefixes, layout, ...rest } }: Annotated,
  { type }: Root,
): unknown {
  const holdsNotes = (type.kind === "object" || type.kind === "map") && isRecord(value) && isEmptyData(rest);
  if (!holdsNotes) return writeNotes({ [WRAPPED]: value }, { wraps: rest, root, prefixes, layout });
  return {
    ...value,
    [NOTES_KEY]: {
      ...(value[NOTES_KEY] as Row),
      ...(writeNotes({}, { root, prefixes, layout })[NOTES_KEY] as Row),
    },
  };
}
