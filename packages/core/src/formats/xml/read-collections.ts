import { countCheck, sealItems } from "../../binding/arrays.js";
import { MapBuilder, keyRefOf } from "../../binding/maps.js";
import { keepChild } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import type { ArrayRef, MapRef } from "../../model/model.js";
import { FAILED } from "../../report/session.js";
import type { Reading } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import type { Cursor } from "../../xml-syntax/cursor.js";
import { keepAttribute, keepElement, refuseText } from "./read-extras.js";
import type { Read, XmlReader } from "./read.js";

/** The key under which unknown elements follow the items of a collection. */
export const ITEMS = "items";

/** DataContract derives an item's namespace from CLR types, so there the name alone decides. */
export function itemTest({ dialect }: XmlReader, ref: ArrayRef, outer: string): (cursor: Cursor) => boolean {
  const { name, namespace } = dialect.item(ref, outer);
  if (dialect.dataContract) return (cursor) => cursor.name === name || cursor.name === ref.itemName;
  return (cursor) => cursor.name === name && cursor.namespace === namespace;
}

export function arrayReader(reader: XmlReader, ref: ArrayRef, outer: string): Read {
  const { name, namespace } = reader.dialect.item(ref, outer);
  const isItem = itemTest(reader, ref, outer);
  const read = reader.element(ref.item, namespace);
  const check = countCheck(reader.definition, ref);
  return (cursor, reading) => {
    const { offset } = cursor;
    const { depth } = reading;
    const items: unknown[] = [];
    let kept: Kept | undefined;
    for (;;) {
      const more = cursor.next(name, false);
      if (cursor.text !== "") refuseText(cursor, offset, reading);
      if (!more) break;
      if (isItem(cursor)) {
        reading.enter(depth, items.length);
        const item = read(cursor, reading);
        reading.depth = depth;
        if (reading.kept !== undefined) kept = keepChild(kept, items.length, reading.takeKept()!);
        items.push(item);
      } else {
        kept = keepElement(kept, cursor, reading, { after: ITEMS, index: items.length - 1 });
      }
    }
    check?.(items.length, reading);
    reading.kept = sealItems(kept, items);
    return items;
  };
}

export function mapReader(reader: XmlReader, ref: MapRef, outer: string): Read {
  const { dialect } = reader;
  const entry = dialect.item(ref, outer);
  const [keyName, valueName] = dialect.entry(ref, entry.namespace).map(({ name }) => name);
  const readKey = reader.element(keyRefOf(ref), entry.namespace);
  const readValue = reader.element(ref.value, entry.namespace);

  const readEntry = (cursor: Cursor, reading: Reading, map: MapBuilder): void => {
    for (let i = 0; i < cursor.attributeCount; i++) {
      if (keepAttribute(undefined, cursor, i, reading).attributes === undefined) continue;
      reading.fail("invalid", `a map's entry has no attributes, got ${quote(cursor.attributeNames[i])}`);
    }
    const { offset } = cursor;
    const { depth } = reading;
    const parts = new Map<string, { value: unknown; kept: Kept | undefined }>();
    for (;;) {
      const more = cursor.next(parts.size === 0 ? keyName : valueName, false);
      if (cursor.text !== "") refuseText(cursor, offset, reading);
      if (!more) break;
      const { name } = cursor;
      if ((name !== keyName && name !== valueName) || parts.has(name)) {
        reading.fail(
          "invalid",
          `expected one ${keyName} and one ${valueName}, got the element ${quote(name)}`,
        );
        cursor.skip();
        continue;
      }
      const key = parts.get(keyName);
      if (key !== undefined) reading.enter(depth, map.step(key.value, key.kept));
      parts.set(name, {
        value: (name === keyName ? readKey : readValue)(cursor, reading),
        kept: reading.takeKept(),
      });
      reading.depth = depth;
    }
    const [key, value] = [keyName, valueName].map(
      (name) =>
        parts.get(name) ?? { value: reading.fail("missing", `an entry has no ${name}`), kept: undefined },
    );
    if (value.value !== FAILED) map.add(key.value, key.kept, value.value, value.kept, reading);
  };

  return (cursor, reading) => {
    const { offset } = cursor;
    const map = new MapBuilder();
    for (;;) {
      const more = cursor.next(entry.name, false);
      if (cursor.text !== "") refuseText(cursor, offset, reading);
      if (!more) return map.finish();
      // .NET ends some entries' names in a hash of CLR namespaces, which the contract may not know.
      if (cursor.name === entry.name || cursor.name.startsWith("KeyValueOf")) readEntry(cursor, reading, map);
      else map.kept = keepElement(map.kept, cursor, reading, { after: ITEMS, index: map.count - 1 });
    }
  };
}
