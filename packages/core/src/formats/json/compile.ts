import type { Root } from "../../model/model.js";
import type { Definition } from "../../runtime/definition.js";
import { memoize } from "../../runtime/memoize.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import { WriteContext } from "../../runtime/write-context.js";
import type { CompiledFormat, Syntax } from "../format.js";
import type { JsonDialect } from "./dialect.js";
import { indentJson } from "./indent.js";
import { JsonReader, readJsonText } from "./read.js";
import { JsonSplitter } from "./splitter.js";
import { refuseXmlParts } from "./write-unknown.js";
import { JsonWriter } from "./write.js";

export const JSON_SYNTAX: Syntax = { name: "json", firstCharacters: '{["' };

export function compileJson(definition: Definition, dialect: JsonDialect): CompiledFormat {
  const reader = new JsonReader(definition, dialect);
  const rootReader = memoize((root: Root) => reader.value(root.type));
  const rootWriter = memoize((camelCase: boolean) => {
    const writer = new JsonWriter(definition, dialect, camelCase);
    return memoize((root: Root) => writer.value(root.type));
  });
  return {
    read: (text, context, [root]) => ({
      result: readJsonText(text, context.limits.depth, rootReader(root), context),
      root,
    }),
    createSplitter: (target, limits) => new JsonSplitter(reader, target, limits),
    write(value, settings) {
      const { root, indent, camelCase } = settings;
      const context = new WriteContext(settings);
      const kept = unknownDataOf(value);
      if (Array.isArray(value)) refuseXmlParts(kept, context);
      const text = rootWriter(camelCase)(root)(value, context, kept);
      return { text: indent === "" || context.issueCount > 0 ? text : indentJson(text, indent), context };
    },
  };
}
