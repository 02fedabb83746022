import { quote } from "../../errors/wording.js";
import type { ArrayRef, ListRef, MapRef } from "../../model/model.js";
import { ArrayBuilder, asArray, countCheck } from "../../runtime/arrays.js";
import { MapBuilder, PairBuilder, keyRefOf } from "../../runtime/maps.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { jsonFastPath } from "./dialect.js";
import { jsonKeyCodec } from "./map-keys.js";
import { WRAPPED_ITEMS, takesMetadata, unwrap } from "./metadata.js";
import { mismatch } from "./read-simple.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "./syntax/cursor.js";
import type { JsonCursor } from "./syntax/cursor.js";

export function jsonArrayReader(reader: JsonReader, ref: ArrayRef | ListRef): JsonRead {
  const read = reader.value(ref.item);
  const fastPath = jsonFastPath(reader.definition, reader.dialect, ref.item);
  const check = countCheck(reader.definition, asArray(reader.definition, ref));
  return function readArray(json, context): unknown {
    const code = json.peek();
    if (code !== OPEN_ARRAY) {
      const unwrapped = code === OPEN_OBJECT ? unwrap(json, context, WRAPPED_ITEMS, readArray) : undefined;
      return unwrapped ?? mismatch(json, context, "an array");
    }
    const { offset } = json;
    const array = new ArrayBuilder();
    for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
      const value = fastPath && json.takeLeaf(fastPath, context.limits.digits);
      array.add(value ?? context.at(array.items.length, read, json));
    }
    json.offset = offset;
    check?.(array.items.length, context);
    return array.finish();
  };
}

export function jsonMapReader(reader: JsonReader, ref: MapRef): JsonRead {
  const { mapsAsPairs } = reader.dialect;
  const readName = jsonKeyCodec(reader.definition, ref).read;
  const readers = { key: reader.value(keyRefOf(ref)), value: reader.value(ref.value) };

  const readPair = (json: JsonCursor, context: ReadContext, map: MapBuilder): void => {
    if (json.peek() !== OPEN_OBJECT) return void mismatch(json, context, "an object with Key and Value");
    const pair = new PairBuilder(map);
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      const name = json.key();
      const part = name.toLowerCase();
      if ((part === "key" || part === "value") && !pair.has(part)) {
        pair.read(part, readers[part], json, context);
        continue;
      }
      if (part !== reader.dialect.discriminator(undefined)) {
        context.fail("invalid", `expected one Key and one Value, got the key ${quote(name)}`);
      }
      json.skip(true);
    }
    pair.finish({ key: "Key", value: "Value" }, context);
  };

  const readEntries = (json: JsonCursor, context: ReadContext, map: MapBuilder): void => {
    let isFirst = true;
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      const name = json.key();
      if (!isFirst || (reader.isExact && name !== "$type") || !takesMetadata(name, json, context)) {
        const key = readName(name, context);
        map.add(key, context.at(map.stepOf(key), readers.value, json), context);
      }
      isFirst = false;
    }
  };

  return (json, context) => {
    const code = json.peek();
    const map = new MapBuilder();
    if (code === OPEN_OBJECT) readEntries(json, context, map);
    else if (code !== OPEN_ARRAY || !mapsAsPairs)
      return mismatch(json, context, mapsAsPairs ? "an array of Key and Value pairs" : "an object");
    else
      for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY))
        readPair(json, context, map);
    return map.finish();
  };
}
