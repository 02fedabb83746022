import type { Root } from "../../model/model.js";
import type { Definition } from "../../runtime/definition.js";
import { HookLog } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { CompiledFormat, WriteSettings } from "../format.js";
import type { XmlDialect } from "./dialect.js";
import { xmlLayout } from "./layout/patch.js";
import { XmlNames } from "./names.js";
import { Prefixes, defaultNamespaceFor } from "./prefixes.js";
import type { PrefixChoice } from "./prefixes.js";
import { XmlReader } from "./read.js";
import { xmlRecovery } from "./recovery.js";
import { XmlSplitter } from "./splitter.js";
import type { Cursor } from "./syntax/cursor.js";
import { XmlWriter } from "./write.js";

/** A writer is compiled for one choice of prefixes. Senders make that choice, so only so many are remembered. */
const MOST_WRITERS = 16;

export function compileXml(definition: Definition, dialect: XmlDialect): CompiledFormat {
  const names = new XmlNames(definition, dialect);
  const reader = new XmlReader(names);
  const namesFor = memoize((asDotnet: boolean) =>
    asDotnet ? new XmlNames(definition, dialect, true) : names,
  );
  const writers = new Map<string, XmlWriter>();
  const rootNamespace = memoize((root: Root) => names.root(root).namespace);
  function writerFor(defaultNamespace: string, choice: PrefixChoice, asDotnet: boolean): XmlWriter {
    const isUsual = !asDotnet && choice.asked === undefined && choice.received === undefined;
    const key = isUsual ? defaultNamespace : `\0${JSON.stringify([defaultNamespace, choice, asDotnet])}`;
    let writer = writers.get(key);
    if (writer === undefined) {
      if (writers.size >= MOST_WRITERS) writers.clear();
      writer = new XmlWriter(namesFor(asDotnet), new Prefixes(namesFor(asDotnet), defaultNamespace, choice));
      writers.set(key, writer);
    }
    return writer;
  }

  function write(value: unknown, settings: WriteSettings): ReturnType<CompiledFormat["write"]> {
    const own = unknownDataOf(value)?.prefixes;
    const choice = {
      asked: settings.prefixes,
      received: own?.format === settings.format ? own.declared : undefined,
    };
    const asDotnet = settings.escapeNames === "dotnet";

    const withoutDefault = (): XmlWriter =>
      writerFor("", { ...choice, received: choice.received?.filter(([prefix]) => prefix !== "") }, asDotnet);
    if (names.hasUnqualified) return withoutDefault().document(value, settings);
    const hookLog = new HookLog();
    const first = writerFor(
      defaultNamespaceFor(rootNamespace(settings.root), choice),
      choice,
      asDotnet,
    ).document(value, settings, hookLog);
    if (!first.context.needsNoDefault || first.context.issueCount > 0) return first;
    // The value holds a QName or an xsi:type in no namespace, which cannot be written under a default namespace.
    // That shows only while writing, and changes every tag. The log keeps the user's code from running again.
    hookLog.replaying = true;
    return withoutDefault().document(value, settings, hookLog);
  }

  return {
    read: (text, context, { roots }) => reader.document(text, context, roots),
    readEmbedded: (text, { offset, after }, context, { roots }) =>
      reader.embedded(text, offset, context, roots, after as (cursor: Cursor) => void),
    write,
    recovery: () => xmlRecovery(reader),
    createSplitter: (target, limits) => new XmlSplitter(reader, target, limits),
    layout: xmlLayout(reader),
  };
}
