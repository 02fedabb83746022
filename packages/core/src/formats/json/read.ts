import { ParseError } from "../../errors/parse-error.js";
import type {
  AnyValueRef,
  NamingPolicy,
  ObjectRef,
  ScalarRef,
  TypeRef,
  UnionRef,
} from "../../model/model.js";
import { isRepeated, objectType, tagKeyOf } from "../../model/queries.js";
import { relaxRemedies } from "../../model/relax.js";
import type { WireMember } from "../../model/wire-member.js";
import { refOfType, typedValue, unknownTypedValue } from "../../runtime/any-values.js";
import type { Definition } from "../../runtime/definition.js";
import { withDecoder } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { refuseTag, refusesUnknownTags } from "../../runtime/subtypes.js";
import { enumCodec } from "../../runtime/text-codec.js";
import { inPlaceOfNull, takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";
import { compareDecimals, isDecimal, isInteger, toPlainDecimal } from "../../scalars/numbers.js";
import { SCALARS } from "../../scalars/table.js";
import type { ScalarName } from "../../scalars/types.js";
import { compositeReader } from "../composite-scalar.js";
import { captureElement } from "../xml/syntax/capture.js";
import { untypedOptions, walkXml } from "../xml/syntax/walk.js";
import { discriminatorUnder, isExact } from "./dialect.js";
import type { JsonDialect } from "./dialect.js";
import { hasForms, withExactForms } from "./exact-forms.js";
import { applyPolicy } from "./naming-policy.js";
import { jsonArrayReader, jsonMapReader } from "./read-collections.js";
import { JsonObjectReader } from "./read-object.js";
import { enumReader, mismatch, scalarReader, takeRaw, unionReader } from "./read-simple.js";
import { LETTER_N, MINUS, OPEN_OBJECT, QUOTE } from "./syntax/cursor.js";
import type { JsonCursor } from "./syntax/cursor.js";
import { readFreeForm } from "./syntax/free-form.js";
import { JsonScanner } from "./syntax/scanner.js";

/** Reads the next value. The result is a value, or an `Annotated` one. */
export type JsonRead = (json: JsonCursor, context: ReadContext) => unknown;

/** Reads text that must be one JSON value and nothing more. */
export function readJsonText(text: string, maxDepth: number, read: JsonRead, context: ReadContext): unknown {
  const json = new JsonScanner(text, maxDepth);
  context.source = json;
  const result = read(json, context);
  json.end();
  return result;
}

/** Compiles one contract's readers for one JSON dialect. */
export class JsonReader {
  readonly plain = memoize((id: string) => new JsonObjectReader(this, id, false));
  private readonly polymorphic = memoize((id: string) => new JsonObjectReader(this, id, true));

  constructor(
    readonly definition: Definition,
    readonly dialect: JsonDialect,
    readonly keys?: NamingPolicy,
  ) {}

  get isExact(): boolean {
    return isExact(this.definition, this.dialect);
  }

  /** `member` is the member that has the type. If it may be absent, a null that the type does not allow reads as that. */
  value(ref: TypeRef, member?: WireMember): JsonRead {
    const mayBeAbsent = member !== undefined && takesNullAsAbsent(member);
    const content = this.content(ref, mayBeAbsent);
    // OpenAPI 3.0 cannot say that a reference to an enum is nullable, so generators leave that out.
    const codec =
      this.isExact && ref.kind === "enum" ? enumCodec(this.definition, ref, JSON_TEXT) : undefined;
    const orNull: JsonRead = (json, context) => {
      if (json.peek() !== LETTER_N || !json.takes("null")) return content(json, context);
      if (ref.nullable) return null;
      if (mayBeAbsent) return inPlaceOfNull(undefined);
      if (codec?.readNull) return codec.readNull(context);
      const remedies = isRepeated(member!) ? [] : relaxRemedies(member, "nullable");
      return context.fail("invalid", "expected a value, got null; the member is not nullable", [], remedies);
    };
    return withDecoder(
      this.definition.hooks.steps.get(ref),
      ref.nullable || member !== undefined || codec?.readNull ? orNull : content,
    );
  }

  private content(ref: TypeRef, mayBeAbsent: boolean): JsonRead {
    switch (ref.kind) {
      case "scalar":
        return this.withForms(ref, this.scalar(ref, mayBeAbsent));
      case "enum":
        return enumReader(this.definition, ref);
      case "union":
        return this.withForms(ref, unionReader(this.definition, ref));
      case "list":
      case "array":
        return jsonArrayReader(this, ref);
      case "map":
        return jsonMapReader(this, ref);
      case "object":
        return tagKeyOf(this.definition.model, ref) === undefined ? this.object(ref) : this.taggedObject(ref);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return readXmlText;
      case "json":
        return readFreeForm;
    }
  }

  private withForms(ref: ScalarRef | UnionRef, read: JsonRead): JsonRead {
    return this.isExact && hasForms(ref) ? withExactForms(ref, read) : read;
  }

  private scalar(ref: ScalarRef, mayBeAbsent: boolean): JsonRead {
    const readText = scalarReader(this.definition, ref, mayBeAbsent);
    const composite = this.dialect.compositeOf(ref);
    if (composite === undefined) return readText;
    const readParts = new JsonReader(composite.definition, this.dialect).object(composite.ref);
    const readObject = compositeReader(composite, readParts, scalarCodec(this.definition, ref, JSON_TEXT));
    return (json, context) =>
      json.peek() === OPEN_OBJECT ? readObject(json, context) : readText(json, context);
  }

  /** Makes the look-up for which of `ids` a document names. No other type is ever looked up. */
  private typeFinder(ids: string[]): (name: string | undefined) => string | undefined {
    const { dialect } = this;
    const { types } = this.definition.model;
    const exact = new Map(ids.toReversed().map((id) => [dialect.typeName(types[id]).name, id]));
    return (name) =>
      name === undefined ? name : (exact.get(name) ?? ids.find((id) => dialect.answersTo(types[id], name)));
  }

  private object(ref: ObjectRef): JsonRead {
    const discriminator = this.dialect.discriminator(ref);
    const readerOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    const findType = ref.subtypes?.length ? this.typeFinder([ref.id, ...ref.subtypes]) : undefined;
    let own: JsonObjectReader | undefined;
    return (json, context) => {
      if (json.peek() !== OPEN_OBJECT) return mismatch(json, context, "an object");
      const id = findType?.(json.lookAhead(discriminator)) ?? ref.id;
      if (id !== ref.id) return readerOf(id).read(json, context, discriminator, true);
      own ??= readerOf(id);
      return own.read(json, context, discriminator, false);
    };
  }

  /** The tag of a discriminated union is a member to its users, so it follows naming policies as members do. */
  private taggedObject(ref: ObjectRef): JsonRead {
    const { model } = this.definition;
    const own = this.dialect.discriminator(ref);
    const written = discriminatorUnder(this.keys, model, this.dialect, ref);
    const otherCases = this.isExact
      ? []
      : [applyPolicy("camelCase", own), own[0].toUpperCase() + own.slice(1)];
    const keys = [...new Set([written, own, ...otherCases])];
    // An abstract fallback is only for readers, so no document names it. It also takes an object without a tag.
    const isOpen = this.isExact && objectType(model, ref.id).abstract === true;
    const named = isOpen ? ref.subtypes! : [ref.id, ...ref.subtypes!];
    const findType = this.typeFinder(named.filter((id) => objectType(model, id).tag));
    const fallback = refusesUnknownTags(model, ref) ? undefined : ref.id;
    return (json, context) => {
      if (json.peek() !== OPEN_OBJECT) return mismatch(json, context, "an object");
      let name: string | undefined;
      const key = keys.find((each) => (name = json.lookAhead(each)) !== undefined);
      const id = key === undefined && !isOpen ? undefined : (findType(name) ?? fallback);
      if (id) return this.polymorphic(id).read(json, context, key ?? written, true);
      json.skip(true);
      return refuseTag(model, ref, name, context);
    };
  }

  private anyValue(ref: AnyValueRef): JsonRead {
    const { dialect } = this;
    const { model } = this.definition;
    const discriminator = dialect.discriminator(undefined);
    const findType = this.typeFinder(ref.known.filter((id) => model.types[id].kind === "object"));
    const readerOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    const composites = new Map<string | undefined, ScalarName>();
    for (const type of Object.keys(SCALARS) as ScalarName[]) {
      const composite = dialect.compositeOf({ kind: "scalar", type });
      if (composite)
        composites.set(dialect.typeName(composite.definition.model.types[composite.ref.id]).name, type);
    }
    return (json, context) => {
      const code = json.peek();
      const name = code === OPEN_OBJECT ? json.lookAhead(discriminator) : undefined;
      const id = findType(name);
      if (id !== undefined)
        return typedValue(
          id,
          context.at("value", () => this.plain(id).read(json, context, discriminator, true)),
        );
      const type = composites.get(name) ?? scalarTypeOf(json, code);
      if (type !== undefined) return typedValue(type, context.at("value", readerOf(type), json));
      if (code === LETTER_N) return mismatch(json, context, "a value");
      const raw = { name: "", after: undefined, index: 0, format: context.format, ...takeRaw(json, dialect) };
      return unknownTypedValue(name ?? "", raw, context);
    };
  }
}

/** In JSON, a scalar's type is inferred from its syntax. */
function scalarTypeOf(json: JsonCursor, code: number): ScalarName | undefined {
  if (code === QUOTE) return "string";
  if (code === 116 || code === 102) return "boolean";
  if (!json.seesNumber(code)) return code === 78 || code === 73 || code === MINUS ? "double" : undefined;
  const start = json.mark();
  const text = json.number();
  json.reset(start);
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

/** In JSON, an untyped element is a string of XML. */
function readXmlText(json: JsonCursor, context: ReadContext): unknown {
  if (json.peek() !== QUOTE) return mismatch(json, context, "a string of XML");
  const text = json.string();
  try {
    return walkXml(text, untypedOptions(context.limits.depth), captureElement);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return context.fail(
      thrown.code === "limit" ? "limit" : "invalid",
      `expected a string of XML: ${thrown.message}`,
      [],
      thrown.code === "limit" ? thrown.remedies : [],
    );
  }
}
