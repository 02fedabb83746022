import { ReadContext } from "../../runtime/context.js";
import type { WriteContext } from "../../runtime/context.js";
import type { Definition } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { rootName } from "../dotnet/names.js";
import type { CompiledFormat, Outcome, ReadSettings, WriteSettings } from "../format.js";
import { XmlReader } from "./read.js";
import { walkXml } from "./syntax/open.js";
import { NeedsNoDefault, Prefixes, XmlWriteContext } from "./write-context.js";
import { XmlWriter } from "./write.js";

export class XmlFormat implements CompiledFormat {
  readonly syntax = "xml";
  readonly reader: XmlReader;
  private readonly writer = memoize((defaultNamespace: string) => {
    const { dialect } = this.reader;
    return new XmlWriter(dialect, new Prefixes(dialect, defaultNamespace));
  });

  constructor(definition: Definition, dataContract: boolean) {
    this.reader = new XmlReader(definition, dataContract);
  }

  read(text: string, { limits, strict, roots, cursor: only }: ReadSettings): Outcome {
    const { reader } = this;
    return walkXml(
      text,
      { maxDepth: limits.depth, namespaces: reader.namespaces },
      (cursor) => {
        const context = new ReadContext(limits, strict);
        context.source = cursor;
        const { value, root } = reader.document(cursor, roots, context);
        return { value, root, context };
      },
      only,
    );
  }

  write(
    value: unknown,
    { limits, root, indent, drop, enums }: WriteSettings,
  ): { text: string; context: WriteContext } {
    const { model, dataContract, hasUnqualified } = this.reader.dialect;
    const options = { format: dataContract ? "datacontract-xml" : "xml", drop, numbers: enums === "number" };
    const attempt = (defaultNamespace: string): { text: string; context: WriteContext } => {
      const writer = this.writer(defaultNamespace);
      const context = new XmlWriteContext(limits, options, indent, writer.prefixes);
      return { text: writer.document(value, root, context), context };
    };
    try {
      return attempt(hasUnqualified ? "" : rootName(model, root, dataContract).namespace);
    } catch (thrown) {
      if (thrown instanceof NeedsNoDefault) return attempt("");
      throw thrown;
    }
  }
}
