import type { AnyValueRef, ArrayRef, ListRef, MapRef, ObjectRef, TypeRef } from "../../model/model.js";
import { openTyped, refOfType, wholeOf } from "../../runtime/any-values.js";
import { asArray, countCheck, isDropped, isNull, keptForItems } from "../../runtime/arrays.js";
import type { WriteContext } from "../../runtime/context.js";
import { withEncoder } from "../../runtime/hooks.js";
import type { Definition } from "../../runtime/hooks.js";
import { entriesOf, keyRefOf } from "../../runtime/maps.js";
import { memoize } from "../../runtime/memoize.js";
import { StringBuilder } from "../../runtime/string-builder.js";
import { typeIdOf } from "../../runtime/subtypes.js";
import { textCodec } from "../../runtime/text-codec.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { isInteger } from "../../scalars/numbers.js";
import { printElement } from "../xml/syntax/print.js";
import { discriminatorOf } from "./read.js";
import { JsonObjectWriter, keepsJson, refuseXmlParts } from "./write-object.js";
import { enumWriter, jsonString, scalarWriter, unionWriter } from "./write-simple.js";

export type JsonWrite = (value: unknown, kept: UnknownData | undefined, context: WriteContext) => string;

/** Writes either JSON format, without white space. */
export class JsonWriter {
  private readonly plain = memoize((id: string) => new JsonObjectWriter(this, id, false));
  private readonly named = memoize((id: string) => new JsonObjectWriter(this, id, true));

  constructor(
    readonly definition: Definition,
    readonly dataContract: boolean,
    readonly camelCase: boolean,
  ) {}

  value(ref: TypeRef): JsonWrite {
    const write = withEncoder(this.definition.hooks.steps.get(ref), this.content(ref));
    if (!ref.nullable) return write;
    return (value, kept, context) => (isNull(value, kept, context) ? "null" : write(value, kept, context));
  }

  private content(ref: TypeRef): JsonWrite {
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
        return (value, _, context) => jsonString(printElement(value, "", context), dataContract);
    }
  }

  private array(ref: ArrayRef | ListRef): JsonWrite {
    const write = this.value(ref.item);
    const check = countCheck(this.definition, asArray(this.definition, ref));
    return (items, kept, context) => {
      if (!Array.isArray(items)) return context.refuse("an array", items);
      const { depth } = context;
      const keptItems = keptForItems(items, kept);
      context.descend();
      const text = new StringBuilder();
      let count = 0;
      for (let i = 0; i < items.length; i++) {
        context.enter(depth, i);
        const keptItem = keptItems?.[i];
        if (keptItem !== undefined) refuseXmlParts(keptItem, context);
        if (isDropped(items[i], keptItem, context)) continue;
        text.add((count++ === 0 ? "[" : ",") + write(items[i], keptItem, context));
      }
      context.depth = depth;
      context.level--;
      check?.(count, context);
      return count === 0 ? "[]" : `${text.end()}]`;
    };
  }

  private map(ref: MapRef): JsonWrite {
    const { dataContract } = this;
    const writeName = textCodec(this.definition, keyRefOf(ref), false).write;
    const writeKey = this.value(keyRefOf(ref));
    const writeValue = this.value(ref.value);
    return (map, _, context) => {
      const { depth } = context;
      context.descend();
      const parts: string[] = [];
      const entries = entriesOf(ref, map, context);
      if (typeof map === "object" && map !== null) refuseXmlParts(unknownDataOf(map), context);
      for (const { step, key, keptKey, value, kept } of entries) {
        if (isDropped(value, kept, context)) continue;
        context.enter(depth, step);
        refuseXmlParts(kept, context);
        const text = writeValue(value, kept, context);
        if (dataContract) parts.push(`{"Key":${writeKey(key, keptKey, context)},"Value":${text}}`);
        else parts.push(`${jsonString(writeName(key, keptKey, context), false)}:${text}`);
      }
      context.depth = depth;
      context.level--;
      return dataContract ? `[${parts.join(",")}]` : `{${parts.join(",")}}`;
    };
  }

  private object(ref: ObjectRef): JsonWrite {
    const discriminator = discriminatorOf(ref, this.dataContract);
    const writerOf = ref.subtypes === undefined ? this.plain : this.named;
    let own: JsonObjectWriter | undefined;
    return (value, _, context) => {
      const id = typeIdOf(ref, value, context);
      if (id === undefined) return "";
      const writer = id === ref.id ? (own ??= writerOf(id)) : writerOf(id);
      return writer.write(value as Record<string, unknown>, context, discriminator, id !== ref.id);
    };
  }

  private anyValue(ref: AnyValueRef): JsonWrite {
    const { model } = this.definition;
    const discriminator = discriminatorOf(undefined, this.dataContract);
    const writerOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    return (given, _, context) => {
      const whole = wholeOf(given);
      if (whole !== undefined && !context.drop) {
        return keepsJson(whole, context) ? whole.json! : "";
      }
      const opened = openTyped(model, ref, given, context);
      if (opened === undefined) return "";
      const { type, value, kept, ref: target } = opened;
      const { depth } = context;
      context.enter(depth, "value");
      refuseXmlParts(kept, context);
      let text = "";
      if (target.kind !== "object") text = writerOf(type)(value, kept, context);
      else if (typeIdOf(target, value, context))
        text = this.plain(type).write(value as Record<string, unknown>, context, discriminator, true);
      context.depth = depth;
      if (this.dataContract && type === "dateTimeOffset")
        return `{"__type":"DateTimeOffset:#System",${text.slice(1)}`;
      // Without a point, a reader would take it for an integer.
      return (type === "double" || type === "float") && isInteger(text) ? `${text}.0` : text;
    };
  }
}
