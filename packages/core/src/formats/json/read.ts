import { ParseError } from "../../errors/issues.js";
import type { AnyValueRef, ObjectRef, ScalarName, ScalarRef, TypeRef } from "../../model/model.js";
import { objectType } from "../../model/queries.js";
import { refOfType, shortClrName, typed, unknownTyped } from "../../runtime/any-values.js";
import type { ReadContext } from "../../runtime/context.js";
import { withDecoder } from "../../runtime/hooks.js";
import type { Definition } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { scalarCodec } from "../../runtime/scalar-codec.js";
import { compareDecimals, isDecimal, isInteger, toPlainDecimal } from "../../scalars/numbers.js";
import { SCALARS } from "../../scalars/table.js";
import { OFFSET_PARTS, OFFSET_PARTS_REF, fromOffsetParts } from "../dotnet/date-time-offset.js";
import { CLR_NAMESPACES, jsonTypeName } from "../dotnet/names.js";
import { captureElement } from "../xml/syntax/capture.js";
import { walkXml } from "../xml/syntax/open.js";
import { jsonArrayReader, jsonMapReader } from "./read-collections.js";
import { JsonObjectReader } from "./read-object.js";
import { enumReader, mismatch, scalarReader, unionReader } from "./read-simple.js";
import { LETTER_N, MINUS, OPEN_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

/** Takes the next value. What the result cannot hold is left in `reading.kept`. */
export type JsonRead = (json: JsonScanner, context: ReadContext) => unknown;

export function discriminatorOf(ref: ObjectRef | undefined, dataContract: boolean): string {
  return dataContract ? "__type" : (ref?.discriminator ?? "$type");
}

/** Gives values in either JSON format. */
export class JsonReader {
  private readonly objects = memoize((variant: string) =>
    memoize((id: string) => new JsonObjectReader(this, id, variant[0] === "+", variant.slice(1))),
  );

  constructor(
    readonly definition: Definition,
    readonly dataContract: boolean,
  ) {}

  /** With `optional`, null is absence: .NET has one way to say both. */
  value(ref: TypeRef, optional = false): JsonRead {
    const read = withDecoder(this.definition.hooks.steps.get(ref), this.content(ref));
    if (!ref.nullable && !optional) return read;
    const none = ref.nullable ? null : undefined;
    return (json, context) => (json.peek() === LETTER_N && json.takes("null") ? none : read(json, context));
  }

  private content(ref: TypeRef): JsonRead {
    switch (ref.kind) {
      case "scalar":
        return ref.type === "dateTimeOffset" ? this.dateTimeOffset(ref) : scalarReader(this.definition, ref);
      case "enum":
        return enumReader(this.definition, ref);
      case "union":
        return unionReader(this.definition, ref);
      case "list":
      case "array":
        return jsonArrayReader(this, ref);
      case "map":
        return jsonMapReader(this, ref);
      case "object":
        return this.object(ref);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return readXmlText;
    }
  }

  private dateTimeOffset(ref: ScalarRef): JsonRead {
    const readText = scalarReader(this.definition, ref);
    if (!this.dataContract) return readText;
    const codec = scalarCodec(this.definition, ref, false);
    const parts = new JsonReader(OFFSET_PARTS, true).object(OFFSET_PARTS_REF);
    return (json, context) => {
      if (json.peek() !== OPEN_OBJECT) return readText(json, context);
      const before = context.issueCount;
      return fromOffsetParts(parts(json, context), before, codec, context);
    };
  }

  /** Finds which of `ids` a document names. Nothing but these is ever looked up. */
  findType(ids: string[], text: string): string | undefined {
    const { dataContract } = this;
    const types = ids.map((id) => objectType(this.definition.model, id));
    const spelled = dataContract ? text.replace(`:${CLR_NAMESPACES}`, ":#") : text;
    let index = types.findIndex((type) => jsonTypeName(type, dataContract) === spelled);
    if (index < 0 && !dataContract) {
      // The assembly may be given in full or not at all. A type without a jsonName goes by its bare name.
      const className = (name: string): string => name.split(",", 1)[0].trim();
      index = types.findIndex(({ jsonName, name }) =>
        jsonName === undefined
          ? name === shortClrName(text)
          : className(String(jsonName)) === className(text),
      );
    }
    return ids[index];
  }

  private object(ref: ObjectRef): JsonRead {
    const discriminator = discriminatorOf(ref, this.dataContract);
    const readerOf = this.objects((ref.subtypes === undefined ? "-" : "+") + discriminator);
    const ids = [ref.id, ...(ref.subtypes ?? [])];
    const exact = new Map(
      ids.map((id) => [jsonTypeName(objectType(this.definition.model, id), this.dataContract), id]),
    );
    let own: JsonObjectReader | undefined;
    return (json, context) => {
      if (json.peek() !== OPEN_OBJECT) return mismatch(json, context, "an object");
      const text = ids.length > 1 ? json.lookAhead(discriminator) : undefined;
      const id = text === undefined ? undefined : (exact.get(text) ?? this.findType(ids, text));
      if (id !== undefined) return readerOf(id).read(json, context, id !== ref.id);
      return (own ??= readerOf(ref.id)).read(json, context, false);
    };
  }

  private anyValue(ref: AnyValueRef): JsonRead {
    const { model } = this.definition;
    const discriminator = discriminatorOf(undefined, this.dataContract);
    const objects = ref.known.filter((id) => model.types[id].kind === "object");
    const readerOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    return (json, context) => {
      const code = json.peek();
      const { depth } = context;
      const named = code === OPEN_OBJECT ? json.lookAhead(discriminator) : undefined;
      const isOffset = this.dataContract && named === "DateTimeOffset:#System";
      const id = named === undefined ? undefined : this.findType(objects, named);
      const type = id ?? (isOffset ? "dateTimeOffset" : scalarTypeOf(json, code));
      if (type === undefined) {
        if (code === LETTER_N) return mismatch(json, context, "a value");
        return unknownTyped(
          named ?? "",
          { name: "", after: undefined, index: 0, json: json.skip(this.dataContract) },
          context,
        );
      }
      context.enter(depth, "value");
      const value =
        id === undefined
          ? readerOf(type)(json, context)
          : this.objects(`-${discriminator}`)(id).read(json, context, true);
      context.depth = depth;
      return typed(type, value, context);
    };
  }
}

/** JSON says no more of a scalar's type than its looks do. */
function scalarTypeOf(json: JsonScanner, code: number): ScalarName | undefined {
  if (code === QUOTE) return "string";
  if (code === 116 || code === 102) return "boolean";
  if (!json.seesNumber(code)) return code === 78 || code === 73 || code === MINUS ? "double" : undefined;
  const { index } = json;
  const text = json.number();
  json.index = index;
  if (isInteger(text))
    return (
      (["int", "long"] as const).find(
        (type) => text.length <= 20 && SCALARS[type].parse(text) !== undefined,
      ) ?? "integer"
    );
  const nearest = toPlainDecimal(String(Number(text)));
  return nearest === undefined || (isDecimal(text) && compareDecimals(nearest, text) !== 0)
    ? "decimal"
    : "double";
}

/** An untyped element stands in JSON as a string of XML. */
function readXmlText(json: JsonScanner, context: ReadContext): unknown {
  if (json.peek() !== QUOTE) return mismatch(json, context, "a string of XML");
  const text = json.string();
  try {
    return walkXml(text, { maxDepth: context.limits.depth, namespaces: new Map() }, captureElement);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return context.fail(
      thrown.code === "limit" ? "limit" : "invalid",
      `expected a string of XML: ${thrown.message}`,
    );
  }
}
