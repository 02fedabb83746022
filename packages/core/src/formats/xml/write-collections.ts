import type { ArrayRef, MapRef } from "../../model/model.js";
import { countCheck, isDropped, keptForItems } from "../../runtime/arrays.js";
import { entriesOf, keyRefOf } from "../../runtime/maps.js";
import { StringBuilder } from "../../runtime/string-builder.js";
import { MemberQueue } from "../../runtime/unknown/member-queue.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { ITEMS } from "./read-collections.js";
import type { Tag, XmlWriteContext } from "./write-context.js";
import type { XmlWrite, XmlWriter } from "./write.js";

/** Gives the elements of an array's items, with the unknown elements that `places` has after `key`. */
export type WriteItems = (
  value: unknown,
  kept: UnknownData | undefined,
  context: XmlWriteContext,
  places: MemberQueue | undefined,
) => string;

export function itemsWriter(
  writer: XmlWriter,
  ref: ArrayRef,
  key: string,
  tag: Tag,
  write: XmlWrite,
): WriteItems {
  const check = countCheck(writer.definition, ref);
  return (items, kept, context, places) => {
    if (!Array.isArray(items)) return context.refuse("an array", items);
    const { depth } = context;
    const keptItems = keptForItems(items, kept);
    const line = ref.item.kind === "object" && tag.name === "" ? "" : context.line;
    const text = new StringBuilder();
    let count = 0;
    for (let i = 0; i < items.length; i++) {
      if (places !== undefined) text.add(context.keptElements(places.after(key, i - 1)));
      const keptItem = keptItems?.[i];
      if (isDropped(items[i], keptItem, context)) continue;
      context.enter(depth, i);
      text.add(line + write(items[i], keptItem, context, tag, ""));
      context.depth = depth;
      count++;
    }
    check?.(count, context);
    return places === undefined ? text.end() : text.end() + context.keptElements(places.after(key));
  };
}

export function arrayWriter(writer: XmlWriter, ref: ArrayRef, outer: string): XmlWrite {
  const item = writer.prefixes.tag(writer.dialect.item(ref, outer));
  const writeItems = itemsWriter(writer, ref, ITEMS, item, writer.element(ref.item, item.namespace));
  return (value, kept, context, tag, attributes) => {
    context.descend();
    const { line } = context;
    const inner = (context.line = line && line + context.indent);
    const content = writeItems(value, kept, context, kept?.members && new MemberQueue(kept.members));
    context.line = line;
    context.level--;
    return context.element(tag, attributes + context.keptAttributes(kept), content, inner);
  };
}

export function mapWriter(writer: XmlWriter, ref: MapRef, outer: string): XmlWrite {
  const { prefixes, dialect } = writer;
  const entryTag = prefixes.tag(dialect.item(ref, outer));
  const [keyTag, valueTag] = dialect.entry(ref, entryTag.namespace).map((name) => prefixes.tag(name));
  const writeKey = writer.element(keyRefOf(ref), entryTag.namespace);
  const writeValue = writer.element(ref.value, entryTag.namespace);
  return (map, kept, context, tag, attributes) => {
    context.descend();
    const { depth, line } = context;
    const inner = line && line + context.indent;
    const innermost = line && inner + context.indent;
    const entries = entriesOf(ref, map, context);
    const places = new MemberQueue(
      (typeof map === "object" && map !== null && unknownDataOf(map)?.members) || [],
    );
    let content = "";
    context.line = inner;
    entries.forEach((entry, i) => {
      content += context.keptElements(places.after(ITEMS, i - 1));
      if (isDropped(entry.value, entry.kept, context)) return;
      context.enter(depth, entry.step);
      context.line = innermost;
      context.descend();
      const key = writeKey(entry.key, entry.keptKey, context, keyTag, "");
      const value = writeValue(entry.value, entry.kept, context, valueTag, "");
      context.level--;
      context.line = inner;
      context.depth = depth;
      content += inner + context.element(entryTag, "", innermost + key + innermost + value, innermost);
    });
    content += context.keptElements(places.rest());
    context.line = line;
    context.level--;
    return context.element(tag, attributes + context.keptAttributes(kept), content, inner);
  };
}
