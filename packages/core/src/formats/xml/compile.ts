import type { Root } from "../../model/model.js";
import type { Definition } from "../../runtime/definition.js";
import { HookLog } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import type { CompiledFormat } from "../format.js";
import type { XmlDialect } from "./dialect.js";
import { XmlNames } from "./names.js";
import { Prefixes } from "./prefixes.js";
import { XmlReader } from "./read.js";
import { xmlRecovery } from "./recovery.js";
import { XmlSplitter } from "./splitter.js";
import { XmlWriter } from "./write.js";

export function compileXml(definition: Definition, dialect: XmlDialect): CompiledFormat {
  const names = new XmlNames(definition, dialect);
  const reader = new XmlReader(names);
  const writers = memoize((asDotnet: boolean) => {
    const written = asDotnet ? new XmlNames(definition, dialect, true) : names;
    return memoize(
      (defaultNamespace: string) => new XmlWriter(written, new Prefixes(written, defaultNamespace)),
    );
  });
  const rootNamespace = memoize((root: Root) => names.root(root).namespace);
  return {
    read: (text, context, { roots }) => reader.document(text, context, roots),
    recovery: () => xmlRecovery(reader),
    createSplitter: (target, limits) => new XmlSplitter(reader, target, limits),
    write(value, settings) {
      const writerFor = writers(settings.escapeNames === "dotnet");
      if (names.hasUnqualified) return writerFor("").document(value, settings);
      const hookLog = new HookLog();
      const first = writerFor(rootNamespace(settings.root)).document(value, settings, hookLog);
      if (!first.context.needsNoDefault || first.context.issueCount > 0) return first;
      // The value holds a QName or an xsi:type in no namespace, which cannot be written under a default namespace.
      // That shows only while writing, and changes every tag. The log keeps the user's code from running again.
      hookLog.replaying = true;
      return writerFor("").document(value, settings, hookLog);
    },
  };
}
