import { openTyped, refOfType, wholeOf } from "../../binding/any-values.js";
import { asArray, countCheck, isDropped, isNull, keptForItems } from "../../binding/arrays.js";
import { encoding } from "../../binding/hooks.js";
import type { Definition } from "../../binding/hooks.js";
import { entriesOf, keyRefOf } from "../../binding/maps.js";
import { memoize } from "../../binding/memoize.js";
import { typeIdOf } from "../../binding/subtypes.js";
import { textCodec } from "../../binding/text-codec.js";
import { keptOf } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import type { AnyValueRef, ArrayRef, ListRef, MapRef, ObjectRef, TypeRef } from "../../model/model.js";
import type { Writing } from "../../report/session.js";
import { isInteger } from "../../scalars/numbers.js";
import { printElement } from "../../xml-syntax/print.js";
import { Chunks } from "../chunks.js";
import { discriminatorOf } from "./read.js";
import { ObjectWriter, keepsJson, refuseXmlParts } from "./write-object.js";
import { enumWriter, jsonString, scalarWriter, unionWriter } from "./write-simple.js";

export type Write = (value: unknown, kept: Kept | undefined, writing: Writing) => string;

/** Writes either JSON format, without white space. */
export class JsonWriter {
  private readonly plain = memoize((id: string) => new ObjectWriter(this, id, false));
  private readonly named = memoize((id: string) => new ObjectWriter(this, id, true));

  constructor(
    readonly definition: Definition,
    readonly dataContract: boolean,
    readonly camelCase: boolean,
  ) {}

  value(ref: TypeRef): Write {
    const write = encoding(this.definition.hooks.steps.get(ref), this.content(ref));
    if (!ref.nullable) return write;
    return (value, kept, writing) => (isNull(value, kept, writing) ? "null" : write(value, kept, writing));
  }

  private content(ref: TypeRef): Write {
    const { definition, dataContract } = this;
    switch (ref.kind) {
      case "scalar":
        return scalarWriter(definition, ref, dataContract);
      case "enum":
        return enumWriter(definition, ref, dataContract);
      case "union":
        return unionWriter(definition, ref, dataContract);
      case "list":
      case "array":
        return this.array(ref);
      case "map":
        return this.map(ref);
      case "object":
        return this.object(ref);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return (value, _, writing) => jsonString(printElement(value, "", writing), dataContract);
    }
  }

  private array(ref: ArrayRef | ListRef): Write {
    const write = this.value(ref.item);
    const check = countCheck(this.definition, asArray(this.definition, ref));
    return (items, kept, writing) => {
      if (!Array.isArray(items)) return writing.refuse("an array", items);
      const { depth } = writing;
      const keptItems = keptForItems(items, kept);
      writing.descend();
      const text = new Chunks();
      let count = 0;
      for (let i = 0; i < items.length; i++) {
        writing.enter(depth, i);
        const keptItem = keptItems?.[i];
        if (keptItem !== undefined) refuseXmlParts(keptItem, writing);
        if (isDropped(items[i], keptItem, writing)) continue;
        text.add((count++ === 0 ? "[" : ",") + write(items[i], keptItem, writing));
      }
      writing.depth = depth;
      writing.level--;
      check?.(count, writing);
      return count === 0 ? "[]" : `${text.end()}]`;
    };
  }

  private map(ref: MapRef): Write {
    const { dataContract } = this;
    const writeName = textCodec(this.definition, keyRefOf(ref), false).write;
    const writeKey = this.value(keyRefOf(ref));
    const writeValue = this.value(ref.value);
    return (map, _, writing) => {
      const { depth } = writing;
      writing.descend();
      const parts: string[] = [];
      const entries = entriesOf(ref, map, writing);
      if (typeof map === "object" && map !== null) refuseXmlParts(keptOf(map), writing);
      for (const { step, key, keptKey, value, kept } of entries) {
        if (isDropped(value, kept, writing)) continue;
        writing.enter(depth, step);
        refuseXmlParts(kept, writing);
        const text = writeValue(value, kept, writing);
        if (dataContract) parts.push(`{"Key":${writeKey(key, keptKey, writing)},"Value":${text}}`);
        else parts.push(`${jsonString(writeName(key, keptKey, writing), false)}:${text}`);
      }
      writing.depth = depth;
      writing.level--;
      return dataContract ? `[${parts.join(",")}]` : `{${parts.join(",")}}`;
    };
  }

  private object(ref: ObjectRef): Write {
    const discriminator = discriminatorOf(ref, this.dataContract);
    const writerOf = ref.subtypes === undefined ? this.plain : this.named;
    let own: ObjectWriter | undefined;
    return (value, _, writing) => {
      const id = typeIdOf(ref, value, writing);
      if (id === undefined) return "";
      const writer = id === ref.id ? (own ??= writerOf(id)) : writerOf(id);
      return writer.write(value as Record<string, unknown>, writing, discriminator, id !== ref.id);
    };
  }

  private anyValue(ref: AnyValueRef): Write {
    const { model } = this.definition;
    const discriminator = discriminatorOf(undefined, this.dataContract);
    const writerOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    return (given, _, writing) => {
      const whole = wholeOf(given);
      if (whole !== undefined && !writing.drop) {
        return keepsJson(whole, writing) ? whole.json! : "";
      }
      const opened = openTyped(model, ref, given, writing);
      if (opened === undefined) return "";
      const { type, value, kept, ref: target } = opened;
      const { depth } = writing;
      writing.enter(depth, "value");
      refuseXmlParts(kept, writing);
      let text = "";
      if (target.kind !== "object") text = writerOf(type)(value, kept, writing);
      else if (typeIdOf(target, value, writing))
        text = this.plain(type).write(value as Record<string, unknown>, writing, discriminator, true);
      writing.depth = depth;
      if (this.dataContract && type === "dateTimeOffset")
        return `{"__type":"DateTimeOffset:#System",${text.slice(1)}`;
      // Without a point, a reader would take it for an integer.
      return (type === "double" || type === "float") && isInteger(text) ? `${text}.0` : text;
    };
  }
}
