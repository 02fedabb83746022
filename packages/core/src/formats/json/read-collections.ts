import { asArray, countCheck, sealItems } from "../../binding/arrays.js";
import { MapBuilder, keyRefOf } from "../../binding/maps.js";
import { textCodec } from "../../binding/text-codec.js";
import { keepChild } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import type { ArrayRef, ListRef, MapRef } from "../../model/model.js";
import type { Reading } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import { takesMetadata, unwrap } from "./metadata.js";
import { mismatch } from "./read-simple.js";
import type { JsonReader, Read } from "./read.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

export function arrayReader(reader: JsonReader, ref: ArrayRef | ListRef): Read {
  const read = reader.value(ref.item);
  const check = countCheck(reader.definition, asArray(reader.definition, ref));
  return function readArray(json, reading): unknown {
    const code = json.peek();
    if (code !== OPEN_ARRAY) {
      return (
        (code === OPEN_OBJECT && unwrap(json, reading, "$values", readArray)) ||
        mismatch(json, reading, "an array")
      );
    }
    const { offset } = json;
    const { depth } = reading;
    const items: unknown[] = [];
    let kept: Kept | undefined;
    for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
      reading.enter(depth, items.length);
      const item = read(json, reading);
      if (reading.kept !== undefined) kept = keepChild(kept, items.length, reading.takeKept()!);
      items.push(item);
    }
    reading.depth = depth;
    json.offset = offset;
    check?.(items.length, reading);
    reading.kept = sealItems(kept, items);
    return items;
  };
}

export function mapReader(reader: JsonReader, ref: MapRef): Read {
  const readName = textCodec(reader.definition, keyRefOf(ref), false).read;
  const readKey = reader.value(keyRefOf(ref));
  const readValue = reader.value(ref.value);

  const readPair = (json: JsonScanner, reading: Reading, map: MapBuilder): void => {
    if (json.peek() !== OPEN_OBJECT) return void mismatch(json, reading, "an object with Key and Value");
    const { depth } = reading;
    const parts = new Map<string, { value: unknown; kept: Kept | undefined }>();
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      const given = json.key();
      const name = given.toLowerCase();
      if ((name !== "key" && name !== "value") || parts.has(name)) {
        if (name !== "__type")
          reading.fail("invalid", `expected one Key and one Value, got the key ${quote(given)}`);
        json.skip(true);
        continue;
      }
      const key = parts.get("key");
      if (key !== undefined) reading.enter(depth, map.step(key.value, key.kept));
      parts.set(name, {
        value: (name === "key" ? readKey : readValue)(json, reading),
        kept: reading.takeKept(),
      });
      reading.depth = depth;
    }
    const [key, value] = [parts.get("key"), parts.get("value")];
    if (key === undefined || value === undefined)
      reading.fail("missing", `an entry has no ${key ? "Value" : "Key"}`);
    else map.add(key.value, key.kept, value.value, value.kept, reading);
  };

  return (json, reading) => {
    const code = json.peek();
    const { depth } = reading;
    const map = new MapBuilder();
    if (code === OPEN_ARRAY && reader.dataContract) {
      for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY))
        readPair(json, reading, map);
    } else if (code === OPEN_OBJECT) {
      for (
        let more = json.open(CLOSE_OBJECT), first = true;
        more;
        more = json.more(CLOSE_OBJECT), first = false
      ) {
        const name = json.key();
        if (first && takesMetadata(name, json, reading)) continue;
        const key = readName(name, reading);
        const keptKey = reading.takeKept();
        reading.enter(depth, map.step(key, keptKey));
        const value = readValue(json, reading);
        reading.depth = depth;
        map.add(key, keptKey, value, reading.takeKept(), reading);
      }
    } else {
      return mismatch(json, reading, reader.dataContract ? "an array of Key and Value pairs" : "an object");
    }
    return map.finish();
  };
}
