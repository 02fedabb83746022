import { quote } from "../errors/wording.js";
import type { ScalarRef, SimpleRef } from "../model/model.js";
import { compileFacets } from "../scalars/facets.js";
import { correctSpelling } from "../scalars/misspellings.js";
import { hasLeadingZero, parseInteger } from "../scalars/numbers.js";
import { otherForms } from "../scalars/other-forms.js";
import { isNumeric, scalarOf } from "../scalars/table.js";
import type { Facets } from "../scalars/types.js";
import { collapse, replaceSpace, trim } from "../scalars/white-space.js";
import { expandedName, isNcName, splitExpandedName, splitPrefix } from "../scalars/xml-names.js";
import { FAILED } from "./context.js";
import type { Definition } from "./definition.js";
import { coerce, coerceRemedies, noteControlCharacters } from "./lenient.js";
import type { ReadContext } from "./read-context.js";
import { withForm } from "./unknown/annotated.js";
import { lexicalFormOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";
import { withXmlType } from "./xml-type.js";

/** Converts between a value and one piece of unescaped text. */
export interface TextCodec {
  read(text: string, context: ReadContext): unknown;
  write(value: unknown, context: WriteContext, kept: UnknownData | undefined): string;
}

/** How a syntax writes simple values as text. */
export interface TextStyle {
  /** XSD's lexical rules apply: `007` is a number, a pattern constrains a number's text, and a QName has a prefix. */
  lexical: boolean;
  flagSeparator: string;
  /** An enum value can always be written as a number, whether or not the enum has `acceptNumbers`. */
  hasNumbers: boolean;
  /** The XSD type governs the text: its white space is normalized, and `xmlType` applies. */
  followsXsd: boolean;
  holdsControlCharacters: boolean;
}

export const XML_TEXT: TextStyle = {
  lexical: true,
  flagSeparator: " ",
  hasNumbers: false,
  followsXsd: true,
  holdsControlCharacters: false,
};
export const JSON_TEXT: TextStyle = {
  lexical: false,
  flagSeparator: ", ",
  hasNumbers: true,
  followsXsd: false,
  holdsControlCharacters: true,
};

/** The facets that a codec must check. The type's hook checks any others. */
export function facetsOf(
  { hooks }: Definition,
  ref: Exclude<SimpleRef, { kind: "enum" }>,
): Facets | undefined {
  return (hooks.steps.get(ref)?.checked ?? ref).facets;
}

/** The codec of a scalar in its XSD form. It does not run the scalar's hook. */
export function scalarCodec(definition: Definition, ref: ScalarRef, style: TextStyle): TextCodec {
  const { lexical } = style;
  const scalar = scalarOf(ref);
  const { parse, print, family } = scalar;
  const hasManyForms = family === "integer" || family === "float" || family === "boolean";
  const keepsForms = hasManyForms && lexical;
  let facets = facetsOf(definition, ref);
  // A pattern constrains how XML writes a number. JSON has its own way to write one.
  if (hasManyForms && !lexical && facets?.patterns !== undefined) facets = { ...facets, patterns: undefined };
  const hasPatterns = facets?.patterns !== undefined;
  const check = compileFacets(facets, ref.type);
  const whiteSpace =
    family === "bytes" && hasPatterns ? "collapse" : family === "text" ? facets?.whiteSpace : undefined;
  const normalize = whiteSpace === "collapse" ? collapse : (scalar.normalize ?? (whiteSpace && replaceSpace));
  const numeric = isNumeric(scalar);
  // Outside XSD, a string is data as it stands. Its facets are still checked as XML would have it.
  const keepsWhiteSpace = scalar.isFreeText && !style.followsXsd;

  const codec: TextCodec = {
    read(raw, context) {
      const text = normalize === undefined ? raw : normalize(raw);
      if (numeric && context.hasTooManyDigits(text)) return FAILED;
      const value = parse(text);
      const proper = value === undefined ? correctSpelling(ref.type, text) : undefined;
      if (proper !== undefined)
        return coerce(raw, scalar.expected, context, () => codec.read(proper, context));
      const expected = value === undefined ? scalar.expected : check?.(value, text, context.patternBudget);
      if (expected !== undefined) {
        return context.fail(
          "invalid",
          `expected ${expected}, got ${quote(raw)}`,
          [],
          coerceRemedies(definition, ref),
        );
      }
      if (context.lenient && !style.holdsControlCharacters) noteControlCharacters(text, context);
      if (keepsWhiteSpace) return raw;
      const isOtherForm = keepsForms && (hasPatterns ? text !== print(value) : hasLeadingZero(text));
      return isOtherForm ? withForm(value, "form", text) : value;
    },
    write(value, context, kept) {
      const printed = print(value);
      if (printed === undefined) return context.refuse(scalar.expectedValue, value);
      if (numeric && context.hasTooManyDigits(printed)) return "";
      const form = keepsForms ? lexicalFormOf(value, kept) : undefined;
      const text = form?.kind === "form" && Object.is(parse(form.text), value) ? form.text : printed;
      if (check === undefined) return text;
      const { patternBudget } = context;
      const normal = normalize === undefined ? text : normalize(text);
      const expected = check(family === "text" ? normal : value, normal, patternBudget);
      if (expected === undefined) return text;
      for (const other of hasPatterns ? otherForms(printed, family) : [])
        if (!check(value, other, patternBudget)) return other;
      return context.refuse(expected, value);
    },
  };

  if (!lexical) return codec;
  if (style.followsXsd && ref.xmlType !== undefined) return withXmlType(codec, ref.xmlType, ref.type);
  if (ref.type === "char") return charCodec(codec);
  return ref.type === "QName" || ref.type === "NOTATION"
    ? qualifiedNameCodec(codec, check !== undefined)
    : codec;
}

/** Both of .NET's XML serializers write a `char` as its number. */
function charCodec(codec: TextCodec): TextCodec {
  return {
    read(text, context) {
      const code = parseInteger(trim(text)) ?? -1;
      if (code >= 0 && code <= 0xffff) return codec.read(String.fromCharCode(code), context);
      return context.fail("invalid", `expected a character's number from 0 to 65535, got ${quote(text)}`);
    },
    write: (value, context, kept) => String(codec.write(value, context, kept).charCodeAt(0)),
  };
}

function qualifiedNameCodec(codec: TextCodec, hasFacets: boolean): TextCodec {
  return {
    read(raw, context) {
      const text = trim(raw);
      const { prefix, name } = splitPrefix(text);
      const namespace = context.source.resolve(prefix);
      if (namespace === undefined || !isNcName(name) || text[0] === ":") {
        return context.fail("invalid", `expected a name whose prefix is declared, got ${quote(raw)}`);
      }
      const value = hasFacets
        ? codec.read(expandedName(namespace, name), context)
        : expandedName(namespace, name);
      return prefix === "" ? value : withForm(value, "form", text);
    },
    write(value, context, kept) {
      const text = codec.write(value, context, kept);
      if (text === "") return text;
      const { namespace, name } = splitExpandedName(text);
      const form = lexicalFormOf(value, kept);
      return context.qualify(namespace, form && (splitPrefix(form.text).prefix || undefined)) + name;
    },
  };
}
