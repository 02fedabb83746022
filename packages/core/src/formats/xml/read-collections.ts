import { quote } from "../../errors/wording.js";
import type { ArrayRef, MapRef } from "../../model/model.js";
import { countCheck, sealItems } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/context.js";
import { MapBuilder, keyRefOf } from "../../runtime/maps.js";
import { keepChild } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { keepAttribute, keepElement, refuseText } from "./read-extras.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";

/** The key under which unknown elements follow the items of a collection. */
export const ITEMS = "items";

/** DataContract derives an item's namespace from CLR types, so there the name alone decides. */
export function itemTest({ dialect }: XmlReader, ref: ArrayRef, outer: string): (cursor: Cursor) => boolean {
  const { name, namespace } = dialect.item(ref, outer);
  if (dialect.dataContract) return (cursor) => cursor.name === name || cursor.name === ref.itemName;
  return (cursor) => cursor.name === name && cursor.namespace === namespace;
}

export function xmlArrayReader(reader: XmlReader, ref: ArrayRef, outer: string): XmlRead {
  const { name, namespace } = reader.dialect.item(ref, outer);
  const isItem = itemTest(reader, ref, outer);
  const read = reader.element(ref.item, namespace);
  const check = countCheck(reader.definition, ref);
  return (cursor, context) => {
    const { offset } = cursor;
    const { depth } = context;
    const items: unknown[] = [];
    let kept: UnknownData | undefined;
    for (;;) {
      const more = cursor.next(name, false);
      if (cursor.text !== "") refuseText(cursor, offset, context);
      if (!more) break;
      if (isItem(cursor)) {
        context.enter(depth, items.length);
        const item = read(cursor, context);
        context.depth = depth;
        if (context.kept !== undefined) kept = keepChild(kept, items.length, context.takeKept()!);
        items.push(item);
      } else {
        kept = keepElement(kept, cursor, context, { after: ITEMS, index: items.length - 1 });
      }
    }
    check?.(items.length, context);
    context.kept = sealItems(kept, items);
    return items;
  };
}

export function xmlMapReader(reader: XmlReader, ref: MapRef, outer: string): XmlRead {
  const { dialect } = reader;
  const entry = dialect.item(ref, outer);
  const [keyName, valueName] = dialect.entry(ref, entry.namespace).map(({ name }) => name);
  const readKey = reader.element(keyRefOf(ref), entry.namespace);
  const readValue = reader.element(ref.value, entry.namespace);

  const readEntry = (cursor: Cursor, context: ReadContext, map: MapBuilder): void => {
    for (let i = 0; i < cursor.attributeCount; i++) {
      if (keepAttribute(undefined, cursor, i, context).attributes === undefined) continue;
      context.fail("invalid", `a map's entry has no attributes, got ${quote(cursor.attributeNames[i])}`);
    }
    const { offset } = cursor;
    const { depth } = context;
    const parts = new Map<string, { value: unknown; kept: UnknownData | undefined }>();
    for (;;) {
      const more = cursor.next(parts.size === 0 ? keyName : valueName, false);
      if (cursor.text !== "") refuseText(cursor, offset, context);
      if (!more) break;
      const { name } = cursor;
      if ((name !== keyName && name !== valueName) || parts.has(name)) {
        context.fail(
          "invalid",
          `expected one ${keyName} and one ${valueName}, got the element ${quote(name)}`,
        );
        cursor.skip();
        continue;
      }
      const key = parts.get(keyName);
      if (key !== undefined) context.enter(depth, map.step(key.value, key.kept));
      parts.set(name, {
        value: (name === keyName ? readKey : readValue)(cursor, context),
        kept: context.takeKept(),
      });
      context.depth = depth;
    }
    const [key, value] = [keyName, valueName].map(
      (name) =>
        parts.get(name) ?? { value: context.fail("missing", `an entry has no ${name}`), kept: undefined },
    );
    if (value.value !== FAILED) map.add(key.value, key.kept, value.value, value.kept, context);
  };

  return (cursor, context) => {
    const { offset } = cursor;
    const map = new MapBuilder();
    for (;;) {
      const more = cursor.next(entry.name, false);
      if (cursor.text !== "") refuseText(cursor, offset, context);
      if (!more) return map.finish();
      // .NET ends some entries' names in a hash of CLR namespaces, which the contract may not know.
      if (cursor.name === entry.name || cursor.name.startsWith("KeyValueOf")) readEntry(cursor, context, map);
      else map.kept = keepElement(map.kept, cursor, context, { after: ITEMS, index: map.count - 1 });
    }
  };
}
