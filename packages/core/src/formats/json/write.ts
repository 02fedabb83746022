import type {
  AnyValueRef,
  ArrayRef,
  ListRef,
  MapRef,
  NamingPolicy,
  ObjectRef,
  ScalarRef,
  TypeRef,
  UnionRef,
} from "../../model/model.js";
import { objectType, tagKeyOf } from "../../model/queries.js";
import { checkTypedValue, rawContentOf, refOfType } from "../../runtime/any-values.js";
import { asArray, countCheck } from "../../runtime/arrays.js";
import type { Definition } from "../../runtime/definition.js";
import { withEncoder } from "../../runtime/hooks.js";
import { entriesOf, keyRefOf } from "../../runtime/maps.js";
import type { MapEntry } from "../../runtime/maps.js";
import { memoize } from "../../runtime/memoize.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { StringBuilder } from "../../runtime/string-builder.js";
import { typeIdOf } from "../../runtime/subtypes.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { isDropped, isNull, isOptionDropped } from "../../runtime/unknown/stand-ins.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { WriteContext } from "../../runtime/write-context.js";
import { isInteger } from "../../scalars/numbers.js";
import { printElement } from "../xml/syntax/print.js";
import { discriminatorUnder, isExact } from "./dialect.js";
import type { JsonDialect } from "./dialect.js";
import { hasForms, preferringExactForms } from "./exact-forms.js";
import { jsonKeyCodec } from "./map-keys.js";
import { writeFreeForm } from "./syntax/free-form.js";
import { printJsonString } from "./syntax/print-string.js";
import { JsonObjectWriter } from "./write-object.js";
import { enumWriter, scalarWriter, thenPrint, unionWriter } from "./write-simple.js";
import { keepsJson, refuseXmlParts } from "./write-unknown.js";

export type JsonWrite = (value: unknown, context: WriteContext, kept: UnknownData | undefined) => string;

/** Compiles one contract's writers for one JSON dialect. They write no white space. */
export class JsonWriter {
  private readonly plain = memoize((id: string) => new JsonObjectWriter(this, id, false));
  private readonly polymorphic = memoize((id: string) => new JsonObjectWriter(this, id, true));

  constructor(
    readonly definition: Definition,
    readonly dialect: JsonDialect,
    readonly keys?: NamingPolicy,
  ) {}

  value(ref: TypeRef): JsonWrite {
    const content = this.content(ref);
    const orNull: JsonWrite = (value, context, kept) =>
      isNull(value, kept, context) ? "null" : content(value, context, kept);
    return withEncoder(this.definition.hooks.steps.get(ref), ref.nullable ? orNull : content);
  }

  /** The writer of a member, an item or an entry, whose unknown data may have parts that only XML can hold. */
  child(ref: TypeRef): JsonWrite {
    const write = this.value(ref);
    return (value, context, kept) => {
      refuseXmlParts(kept, context);
      return write(value, context, kept);
    };
  }

  private content(ref: TypeRef): JsonWrite {
    const { definition, dialect } = this;
    switch (ref.kind) {
      case "scalar":
        return this.withForms(ref, this.scalar(ref, false));
      case "enum":
        return enumWriter(definition, ref, dialect);
      case "union":
        return this.withForms(ref, unionWriter(definition, ref, dialect));
      case "list":
      case "array":
        return this.array(ref);
      case "map":
        return this.map(ref);
      case "object":
        return this.object(ref, tagKeyOf(definition.model, ref) !== undefined);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return (value, context) => dialect.printString(printElement(value, "", context));
      case "json":
        return writeFreeForm;
    }
  }

  private withForms(ref: ScalarRef | UnionRef, write: JsonWrite): JsonWrite {
    return isExact(this.definition, this.dialect) && hasForms(ref) ? preferringExactForms(write) : write;
  }

  private scalar(ref: ScalarRef, isAlwaysNamed: boolean): JsonWrite {
    const { definition, dialect } = this;
    const composite = dialect.compositeOf(ref);
    if (composite === undefined) return scalarWriter(definition, ref, dialect);
    const writeParts = new JsonWriter(composite.definition, dialect).object(composite.ref, isAlwaysNamed);
    const { write } = scalarCodec(definition, ref, JSON_TEXT);
    return thenPrint(write, (text, _, context) => writeParts(composite.toParts(text), context, undefined));
  }

  private array(ref: ArrayRef | ListRef): JsonWrite {
    const write = this.child(ref.item);
    const isChoice =
      ref.item.kind === "object" && objectType(this.definition.model, ref.item.id).choice === true;
    const check = countCheck(this.definition, asArray(this.definition, ref));
    return (items, context, kept) => {
      if (!Array.isArray(items)) return context.refuse("an array", items);
      const keptItems = unknownDataOfItems(items, kept);
      const text = new StringBuilder();
      let count = 0;
      context.descend();
      for (let i = 0; i < items.length; i++) {
        const keptItem = keptItems?.[i];
        if (isDropped(items[i], keptItem, context) || (isChoice && isOptionDropped(items[i], context)))
          continue;
        text.add((count++ === 0 ? "[" : ",") + context.at(i, write, items[i], keptItem));
      }
      context.ascend();
      check?.(count, context);
      return count === 0 ? "[]" : `${text.end()}]`;
    };
  }

  private map(ref: MapRef): JsonWrite {
    const { mapsAsPairs } = this.dialect;
    const writeKey = mapsAsPairs ? this.value(keyRefOf(ref)) : jsonKeyCodec(this.definition, ref).write;
    const writeValue = this.child(ref.value);
    const writeEntry = (entry: MapEntry, context: WriteContext): string => {
      const key = writeKey(entry.key, context, entry.keptKey);
      const value = writeValue(entry.value, context, entry.kept);
      return mapsAsPairs ? `{"Key":${key},"Value":${value}}` : `${printJsonString(key)}:${value}`;
    };
    return (map, context) => {
      context.descend();
      const entries = entriesOf(ref, map, context).filter(
        ({ value, kept }) => !isDropped(value, kept, context),
      );
      refuseXmlParts(unknownDataOf(map), context);
      const text = entries.map((entry) => context.at(entry.step, writeEntry, entry)).join(",");
      context.ascend();
      return mapsAsPairs ? `[${text}]` : `{${text}}`;
    };
  }

  private object(ref: ObjectRef, isAlwaysNamed: boolean): JsonWrite {
    const { model } = this.definition;
    const discriminator = discriminatorUnder(this.keys, model, this.dialect, ref);
    const writerOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    let own: JsonObjectWriter | undefined;
    return (value, context) => {
      const id = typeIdOf(model, ref, value, context);
      if (id === undefined) return "";
      const object = value as Record<string, unknown>;
      if (id !== ref.id) return writerOf(id).write(object, context, discriminator, true);
      own ??= writerOf(id);
      return own.write(object, context, discriminator, isAlwaysNamed);
    };
  }

  private anyValue(ref: AnyValueRef): JsonWrite {
    const { model } = this.definition;
    const writerOf = memoize((type: string) => {
      const target = refOfType(model, ref, type)!;
      if (target.kind === "scalar") return this.scalar(target, true);
      return target.kind === "object" ? this.object(target, true) : this.value(target);
    });
    return (given, context) => {
      const raw = rawContentOf(given);
      if (raw !== undefined && !context.dropUnknown)
        return keepsJson(raw, this.dialect, context) ? raw.json! : "";
      const checked = checkTypedValue(model, ref, given, context);
      if (checked === undefined) return "";
      const { type, value, kept } = checked;
      const text = context.at("value", () => {
        refuseXmlParts(kept, context);
        return writerOf(type)(value, context, kept);
      });
      // Without a decimal point, a reader would take the number for an integer.
      return (type === "double" || type === "float") && isInteger(text) ? `${text}.0` : text;
    };
  }
}
