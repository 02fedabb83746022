import type { Definition } from "../../binding/hooks.js";
import { memoize } from "../../binding/memoize.js";
import { keptOf } from "../../keeping/kept.js";
import type { Root } from "../../model/model.js";
import { Reading, Writing } from "../../report/session.js";
import type { CompiledFormat, Outcome, ReadSettings, WriteSettings } from "../format.js";
import { indentJson } from "./indent.js";
import { JsonReader } from "./read.js";
import { JsonScanner } from "./scanner.js";
import { refuseXmlParts } from "./write-object.js";
import { JsonWriter } from "./write.js";

export class JsonFormat implements CompiledFormat {
  readonly syntax = "json";
  readonly reader: JsonReader;
  private readonly rootReader = memoize((root: Root) => this.reader.value(root.type));
  private readonly rootWriter = memoize((camelCase: boolean) => {
    const writer = new JsonWriter(this.reader.definition, this.reader.dataContract, camelCase);
    return memoize((root: Root) => writer.value(root.type));
  });

  constructor(definition: Definition, dataContract: boolean) {
    this.reader = new JsonReader(definition, dataContract);
  }

  read(text: string, { limits, strict, roots: [root] }: ReadSettings): Outcome {
    const json = new JsonScanner(text, limits.depth);
    const reading = new Reading(limits, strict);
    reading.source = json;
    const value = this.rootReader(root)(json, reading);
    json.end();
    return { value, root, reading };
  }

  write(
    value: unknown,
    { limits, root, indent, drop, enums, camelCase }: WriteSettings,
  ): { text: string; writing: Writing } {
    const { dataContract } = this.reader;
    const numbers = enums === undefined ? dataContract : enums === "number";
    const writing = new Writing(limits, dataContract ? "datacontract-json" : "json", drop, numbers);
    const kept = typeof value === "object" && value !== null ? keptOf(value) : undefined;
    if (Array.isArray(value)) refuseXmlParts(kept, writing);
    const text = this.rootWriter(camelCase)(root)(value, kept, writing);
    return { text: indent === "" || writing.issueCount > 0 ? text : indentJson(text, indent), writing };
  }
}
