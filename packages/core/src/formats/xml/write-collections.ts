import type { ArrayRef, MapRef } from "../../model/model.js";
import { countCheck } from "../../runtime/arrays.js";
import type { Definition } from "../../runtime/definition.js";
import { entriesOf, keyRefOf } from "../../runtime/maps.js";
import type { MapEntry } from "../../runtime/maps.js";
import { StringBuilder } from "../../runtime/string-builder.js";
import { ITEMS, MemberQueue } from "../../runtime/unknown/member-queue.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { isDropped } from "../../runtime/unknown/stand-ins.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { itemWriter } from "./items.js";
import type { Tag } from "./prefixes.js";
import type { XmlWriteContext } from "./write-context.js";
import type { XmlWrite, XmlWriter } from "./write.js";

/** Writes a member's attributes or content. For an array, `queue` holds the unknown elements among its items. */
export type XmlMemberWrite = (
  value: unknown,
  context: XmlWriteContext,
  kept: UnknownData | undefined,
  queue: MemberQueue | undefined,
) => string;

/** Writes an array's items, with the unknown elements that stood between them. `key` is that of their member. */
export function itemsWriter(
  definition: Definition,
  ref: ArrayRef,
  key: string,
  writeItem: XmlWrite,
): XmlMemberWrite {
  const check = countCheck(definition, ref);
  return (items, context, kept, queue) => {
    if (!Array.isArray(items)) return context.refuse("an array", items);
    const keptItems = unknownDataOfItems(items, kept);
    const text = new StringBuilder();
    let count = 0;
    for (let i = 0; i < items.length; i++) {
      if (queue !== undefined) text.add(context.unknownElements(queue.after(key, i - 1)));
      const keptItem = keptItems?.[i];
      if (isDropped(items[i], keptItem, context)) continue;
      text.add(context.at(i, writeItem, items[i], keptItem));
      count++;
    }
    check?.(count, context);
    return text.end();
  };
}

export function xmlArrayWriter(writer: XmlWriter, ref: ArrayRef, tag: Tag): XmlWrite {
  const writeItems = itemsWriter(
    writer.definition,
    ref,
    ITEMS,
    onItsLine(itemWriter(writer, ref, tag.namespace)),
  );
  return (items, context, kept, attributes = "") => {
    const outerLine = context.openChildren(false);
    const queue = kept?.members && new MemberQueue(kept.members);
    let content = writeItems(items, context, kept, queue);
    if (queue !== undefined) content += context.unknownElements(queue.rest());
    return context.closeChildren(outerLine, tag, attributes + context.unknownAttributes(kept), content);
  };
}

export function xmlMapWriter(writer: XmlWriter, ref: MapRef, tag: Tag): XmlWrite {
  const { item, key, value } = writer.names.collection(ref, tag.namespace);
  const entryTag = writer.prefixes.tag(item);
  const writeKey = onItsLine(writer.element(keyRefOf(ref), writer.prefixes.tag(key)));
  const writeValue = onItsLine(writer.element(ref.value, writer.prefixes.tag(value)));
  const writeEntry = (entry: MapEntry, context: XmlWriteContext): string => {
    const outerLine = context.openChildren(false);
    const content =
      writeKey(entry.key, context, entry.keptKey) + writeValue(entry.value, context, entry.kept);
    return outerLine + context.closeChildren(outerLine, entryTag, "", content);
  };
  return (map, context, kept, attributes = "") => {
    const outerLine = context.openChildren(false);
    const queue = new MemberQueue(unknownDataOf(map)?.members ?? []);
    let content = "";
    entriesOf(ref, map, context).forEach((entry, i) => {
      content += context.unknownElements(queue.after(ITEMS, i - 1));
      if (!isDropped(entry.value, entry.kept, context)) content += context.at(entry.step, writeEntry, entry);
    });
    content += context.unknownElements(queue.rest());
    return context.closeChildren(outerLine, tag, attributes + context.unknownAttributes(kept), content);
  };
}

/** Puts the line end and the indentation before an element. */
export function onItsLine(write: XmlWrite): XmlWrite {
  return (value, context, kept) => context.line + write(value, context, kept);
}
