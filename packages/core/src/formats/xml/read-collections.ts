import { quote } from "../../errors/wording.js";
import type { ArrayRef, MapRef } from "../../model/model.js";
import { ArrayBuilder, countCheck } from "../../runtime/arrays.js";
import { MapBuilder, PairBuilder, keyRefOf } from "../../runtime/maps.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { ITEMS } from "../../runtime/unknown/member-queue.js";
import { itemFinder } from "./items.js";
import { keepAttribute, keepElement, refuseText } from "./read-extras.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";

export function xmlArrayReader(reader: XmlReader, ref: ArrayRef, outer: string): XmlRead {
  const findItem = itemFinder(reader, ref, outer);

  const check = countCheck(reader.definition, ref);
  return (cursor, context) => {
    const { offset } = cursor;
    const array = new ArrayBuilder();
    const { items } = array;
    while (nextElement(cursor, offset, context)) {
      const read = findItem(cursor);
      if (read !== undefined) array.add(context.at(items.length, read, cursor));
      else array.kept = keepElement(array.kept, cursor, context, { after: ITEMS, index: items.length - 1 });
    }
    check?.(items.length, context);
    return array.finish();
  };
}

export function xmlMapReader(reader: XmlReader, ref: MapRef, outer: string): XmlRead {
  const { item: entry, key, value } = reader.names.collection(ref, outer);
  const readers = {
    key: reader.element(keyRefOf(ref), entry.namespace),
    value: reader.element(ref.value, entry.namespace),
  };

  const readEntry = (cursor: Cursor, context: ReadContext, map: MapBuilder): void => {
    for (let i = 0; i < cursor.attributeCount; i++) {
      if (keepAttribute(undefined, cursor, i, context).attributes === undefined) continue;
      context.fail(
        "invalid",
        `expected no attributes on a map's entry, got ${quote(cursor.attributeNames[i])}`,
      );
    }
    const { offset } = cursor;
    const pair = new PairBuilder(map);
    while (nextElement(cursor, offset, context)) {
      const part = key.spellings.includes(cursor.name)
        ? "key"
        : value.spellings.includes(cursor.name)
          ? "value"
          : undefined;
      if (part !== undefined && !pair.has(part)) {
        pair.read(part, readers[part], cursor, context);
      } else {
        context.fail(
          "invalid",
          `expected one ${key.name} and one ${value.name}, got the element ${quote(cursor.name)}`,
        );
        cursor.skip();
      }
    }
    pair.finish({ key: key.name, value: value.name }, context);
  };

  return (cursor, context) => {
    const { offset } = cursor;
    const map = new MapBuilder();
    while (nextElement(cursor, offset, context)) {
      // .NET ends the names of some entries with a hash of CLR namespaces, which the contract may not know.
      if (entry.spellings.includes(cursor.name) || cursor.name.startsWith("KeyValueOf"))
        readEntry(cursor, context, map);
      else map.kept = keepElement(map.kept, cursor, context, { after: ITEMS, index: map.count - 1 });
    }
    return map.finish();
  };
}

/** Moves to the next child of the element at `offset`, which may not hold text. */
function nextElement(cursor: Cursor, offset: number, context: ReadContext): boolean {
  const more = cursor.next(false);
  if (cursor.text !== "") refuseText(cursor, offset, context);
  return more;
}
