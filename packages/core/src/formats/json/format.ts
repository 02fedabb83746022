import type { Root } from "../../model/model.js";
import { ReadContext, WriteContext } from "../../runtime/context.js";
import type { Definition } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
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
    const context = new ReadContext(limits, strict);
    context.source = json;
    const value = this.rootReader(root)(json, context);
    json.end();
    return { value, root, context };
  }

  write(
    value: unknown,
    { limits, root, indent, drop, enums, camelCase }: WriteSettings,
  ): { text: string; context: WriteContext } {
    const { dataContract } = this.reader;
    const numbers = enums === undefined ? dataContract : enums === "number";
    const context = new WriteContext(limits, dataContract ? "datacontract-json" : "json", drop, numbers);
    const kept = typeof value === "object" && value !== null ? unknownDataOf(value) : undefined;
    if (Array.isArray(value)) refuseXmlParts(kept, context);
    const text = this.rootWriter(camelCase)(root)(value, kept, context);
    return { text: indent === "" || context.issueCount > 0 ? text : indentJson(text, indent), context };
  }
}
