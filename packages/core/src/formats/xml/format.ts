import type { Definition } from "../../binding/hooks.js";
import { memoize } from "../../binding/memoize.js";
import { rootName } from "../../model/wire-names.js";
import { Reading } from "../../report/session.js";
import type { Writing } from "../../report/session.js";
import { walkXml } from "../../xml-syntax/open.js";
import type { CompiledFormat, Outcome, ReadSettings, WriteSettings } from "../format.js";
import { XmlReader } from "./read.js";
import { XmlWriter } from "./write.js";
import { NeedsNoDefault, Prefixes, XmlWriting } from "./writing.js";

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
        const reading = new Reading(limits, strict);
        reading.source = cursor;
        const { value, root } = reader.document(cursor, roots, reading);
        return { value, root, reading };
      },
      only,
    );
  }

  write(
    value: unknown,
    { limits, root, indent, drop, enums }: WriteSettings,
  ): { text: string; writing: Writing } {
    const { model, dataContract, hasUnqualified } = this.reader.dialect;
    const options = { format: dataContract ? "datacontract-xml" : "xml", drop, numbers: enums === "number" };
    const attempt = (defaultNamespace: string): { text: string; writing: Writing } => {
      const writer = this.writer(defaultNamespace);
      const writing = new XmlWriting(limits, options, indent, writer.prefixes);
      return { text: writer.document(value, root, writing), writing };
    };
    try {
      return attempt(hasUnqualified ? "" : rootName(model, root, dataContract).namespace);
    } catch (thrown) {
      if (thrown instanceof NeedsNoDefault) return attempt("");
      throw thrown;
    }
  }
}
