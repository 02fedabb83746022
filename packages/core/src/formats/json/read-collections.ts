import { quote } from "../../errors/wording.js";
import type { ArrayRef, ListRef, MapRef } from "../../model/model.js";
import { asArray, countCheck, sealItems } from "../../runtime/arrays.js";
import type { ReadContext } from "../../runtime/context.js";
import { MapBuilder, keyRefOf } from "../../runtime/maps.js";
import { textCodec } from "../../runtime/text-codec.js";
import { keepChild } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { takesMetadata, unwrap } from "./metadata.js";
import { mismatch } from "./read-simple.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

export function jsonArrayReader(reader: JsonReader, ref: ArrayRef | ListRef): JsonRead {
  const read = reader.value(ref.item);
  const check = countCheck(reader.definition, asArray(reader.definition, ref));
  return function readArray(json, context): unknown {
    const code = json.peek();
    if (code !== OPEN_ARRAY) {
      return (
        (code === OPEN_OBJECT && unwrap(json, context, "$values", readArray)) ||
        mismatch(json, context, "an array")
      );
    }
    const { offset } = json;
    const { depth } = context;
    const items: unknown[] = [];
    let kept: UnknownData | undefined;
    for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY)) {
      context.enter(depth, items.length);
      const item = read(json, context);
      if (context.kept !== undefined) kept = keepChild(kept, items.length, context.takeKept()!);
      items.push(item);
    }
    context.depth = depth;
    json.offset = offset;
    check?.(items.length, context);
    context.kept = sealItems(kept, items);
    return items;
  };
}

export function jsonMapReader(reader: JsonReader, ref: MapRef): JsonRead {
  const readName = textCodec(reader.definition, keyRefOf(ref), false).read;
  const readKey = reader.value(keyRefOf(ref));
  const readValue = reader.value(ref.value);

  const readPair = (json: JsonScanner, context: ReadContext, map: MapBuilder): void => {
    if (json.peek() !== OPEN_OBJECT) return void mismatch(json, context, "an object with Key and Value");
    const { depth } = context;
    const parts = new Map<string, { value: unknown; kept: UnknownData | undefined }>();
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      const given = json.key();
      const name = given.toLowerCase();
      if ((name !== "key" && name !== "value") || parts.has(name)) {
        if (name !== "__type")
          context.fail("invalid", `expected one Key and one Value, got the key ${quote(given)}`);
        json.skip(true);
        continue;
      }
      const key = parts.get("key");
      if (key !== undefined) context.enter(depth, map.step(key.value, key.kept));
      parts.set(name, {
        value: (name === "key" ? readKey : readValue)(json, context),
        kept: context.takeKept(),
      });
      context.depth = depth;
    }
    const [key, value] = [parts.get("key"), parts.get("value")];
    if (key === undefined || value === undefined)
      context.fail("missing", `an entry has no ${key ? "Value" : "Key"}`);
    else map.add(key.value, key.kept, value.value, value.kept, context);
  };

  return (json, context) => {
    const code = json.peek();
    const { depth } = context;
    const map = new MapBuilder();
    if (code === OPEN_ARRAY && reader.dataContract) {
      for (let more = json.open(CLOSE_ARRAY); more; more = json.more(CLOSE_ARRAY))
        readPair(json, context, map);
    } else if (code === OPEN_OBJECT) {
      for (
        let more = json.open(CLOSE_OBJECT), first = true;
        more;
        more = json.more(CLOSE_OBJECT), first = false
      ) {
        const name = json.key();
        if (first && takesMetadata(name, json, context)) continue;
        const key = readName(name, context);
        const keptKey = context.takeKept();
        context.enter(depth, map.step(key, keptKey));
        const value = readValue(json, context);
        context.depth = depth;
        map.add(key, keptKey, value, context.takeKept(), context);
      }
    } else {
      return mismatch(json, context, reader.dataContract ? "an array of Key and Value pairs" : "an object");
    }
    return map.finish();
  };
}
