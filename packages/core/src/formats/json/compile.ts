import type { NamingPolicy, Root } from "../../model/model.js";
import type { Definition } from "../../runtime/definition.js";
import { memoize } from "../../runtime/memoize.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import { WriteContext } from "../../runtime/write-context.js";
import type { CompiledFormat, Syntax } from "../format.js";
import type { JsonDialect } from "./dialect.js";
import { withEnumPolicy } from "./naming-policy.js";
import { JsonReader, readJsonText } from "./read.js";
import { jsonRecovery } from "./recovery.js";
import { JsonSplitter } from "./splitter.js";
import { indentJson } from "./syntax/indent.js";
import { ParsedCursor } from "./syntax/parsed-cursor.js";
import { JsonRepairer } from "./syntax/repairer.js";
import { refuseXmlParts } from "./write-unknown.js";
import { JsonWriter } from "./write.js";

export const JSON_SYNTAX: Syntax = {
  name: "json",
  firstCharacters: '{["',
  createRepairer: (context) => new JsonRepairer(context),
};

export function compileJson(definition: Definition, dialect: JsonDialect): CompiledFormat {
  const variants = memoize((enumText: NamingPolicy | undefined) => {
    const respelled = withEnumPolicy(definition, enumText);
    return memoize((keys: NamingPolicy | undefined) => {
      const reader = new JsonReader(respelled, dialect, keys);
      const writer = new JsonWriter(respelled, dialect, keys);
      return {
        reader,
        readerOf: memoize((root: Root) => reader.value(root.type)),
        writerOf: memoize((root: Root) => writer.value(root.type)),
      };
    });
  });
  return {
    read(text, context, { roots: [root], keys, enumText }) {
      return {
        result: readJsonText(text, context.limits.depth, variants(enumText)(keys).readerOf(root), context),
        root,
      };
    },
    readParsed: (data, context, { roots: [root], keys, enumText }) =>
      variants(enumText)(keys).readerOf(root)(new ParsedCursor(data, context.limits.depth), context),
    recovery: ({ keys, enumText }) => jsonRecovery(variants(enumText)(keys).reader),
    createSplitter: (target, limits) =>
      new JsonSplitter(variants(target.settings.enumText)(target.settings.keys).reader, target, limits),
    write(value, settings) {
      const { root, indent, keys, enumText } = settings;
      const context = new WriteContext(settings);
      const kept = unknownDataOf(value);
      if (Array.isArray(value)) refuseXmlParts(kept, context);
      const text = variants(enumText)(keys).writerOf(root)(value, context, kept);
      return { text: indent === "" || context.issueCount > 0 ? text : indentJson(text, indent), context };
    },
  };
}
