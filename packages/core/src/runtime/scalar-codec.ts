import { quote } from "../errors/wording.js";
import type { Facets, ScalarRef, SimpleRef } from "../model/model.js";
import { compileFacets } from "../scalars/facets.js";
import { hasLeadingZero, parseInteger } from "../scalars/numbers.js";
import { isNumeric, scalarOf } from "../scalars/table.js";
import { collapse, replaceSpace, trim } from "../scalars/white-space.js";
import { expandedName, isNcName, splitExpandedName, splitPrefix } from "../scalars/xml-names.js";
import { FAILED } from "./context.js";
import type { ReadContext, WriteContext } from "./context.js";
import type { Definition } from "./hooks.js";
import { lexicalFormOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** Between a value and one piece of text, unescaped. */
export interface TextCodec {
  read(text: string, context: ReadContext): unknown;
  write(value: unknown, kept: UnknownData | undefined, context: WriteContext): string;
}

/** The facets that are ours to check. */
export function facetsOf(
  { hooks }: Definition,
  ref: Exclude<SimpleRef, { kind: "enum" }>,
): Facets | undefined {
  return (hooks.steps.get(ref)?.checked ?? ref).facets;
}

const LONGEST_PADDING = 40;

/** A scalar in its XSD form. It does not run the scalar's hook. */
export function scalarCodec(definition: Definition, ref: ScalarRef, xml: boolean): TextCodec {
  const scalar = scalarOf(ref);
  const { parse, print, family } = scalar;
  const facets = facetsOf(definition, ref);
  const check = compileFacets(facets, ref.type);
  const whiteSpace =
    family === "bytes" && facets?.patterns ? "collapse" : family === "text" ? facets?.whiteSpace : undefined;
  const normalize = whiteSpace === "collapse" ? collapse : (scalar.normalize ?? (whiteSpace && replaceSpace));
  const numeric = isNumeric(scalar);
  const hasForms = xml && (family === "integer" || family === "float" || family === "boolean");
  const patterned = hasForms && facets?.patterns !== undefined;

  const codec: TextCodec = {
    read(raw, context) {
      const text = normalize === undefined ? raw : normalize(raw);
      if (numeric && context.isTooLong(text)) return FAILED;
      const value = parse(text);
      const expected = value === undefined ? scalar.expected : check?.(value, text, context);
      if (expected !== undefined) return context.fail("invalid", `expected ${expected}, got ${quote(raw)}`);
      if (hasForms && (patterned ? text !== print(value) : hasLeadingZero(text))) {
        context.kept = { spelling: { kind: "form", text, used: value } };
      }
      return value;
    },
    write(value, kept, context) {
      const printed = print(value);
      if (printed === undefined) return context.refuse(scalar.held, value);
      if (numeric && context.isTooLong(printed)) return "";
      const form = hasForms && kept !== undefined ? lexicalFormOf(value, kept) : undefined;
      const text = form?.kind === "form" && form.text !== "" ? form.text : printed;
      if (check === undefined) return text;
      const normal = normalize === undefined ? text : normalize(text);
      const expected = check(family === "text" ? normal : value, normal, context);
      if (expected === undefined) return text;
      const other =
        facets?.patterns && otherForms(printed, family).find((each) => !check(value, each, context));
      return other || context.refuse(expected, value);
    },
  };

  if (!xml) {
    // A pattern constrains XML's way of writing a number; JSON has its own.
    if (
      facets?.patterns === undefined ||
      !(family === "integer" || family === "float" || family === "boolean")
    )
      return codec;
    return scalarCodec(definition, { ...ref, facets: { ...facets, patterns: undefined } }, false);
  }
  if (ref.type === "char") return charCodec(codec);
  return ref.type === "QName" || ref.type === "NOTATION" ? qualifiedNameCodec(codec) : codec;
}

/** What a pattern such as `\d{3}` or `0|1` may want instead of the usual text. */
function otherForms(text: string, family: string): string[] {
  if (family === "boolean") return [text === "true" ? "1" : "0"];
  if (family !== "integer" && family !== "float") return [];
  const [, sign, digits] = /^(-?)(.*)$/.exec(text)!;
  return Array.from({ length: LONGEST_PADDING }, (_, i) => "0".repeat(i + 1))
    .flatMap((zeros) => [sign + zeros + digits, `${text}${text.includes(".") ? "" : "."}${zeros}`])
    .filter((form) => family === "float" || !form.includes("."));
}

/** Both of .NET's XML serializers write a `char` as its number. */
function charCodec(codec: TextCodec): TextCodec {
  return {
    read(text, context) {
      const code = parseInteger(trim(text)) ?? -1;
      if (code >= 0 && code <= 0xffff) return codec.read(String.fromCharCode(code), context);
      return context.fail("invalid", `expected a character's number from 0 to 65535, got ${quote(text)}`);
    },
    write: (value, kept, context) => String(codec.write(value, kept, context).charCodeAt(0)),
  };
}

function qualifiedNameCodec(codec: TextCodec): TextCodec {
  return {
    read(text, context) {
      const { prefix, name } = splitPrefix(trim(text));
      const namespace = context.source.resolve(prefix);
      if (namespace === undefined || !isNcName(name) || trim(text)[0] === ":") {
        return context.fail("invalid", `expected a name whose prefix is declared, got ${quote(text)}`);
      }
      const used = codec.read(expandedName(namespace, name), context);
      if (prefix !== "") context.kept = { spelling: { kind: "form", text: trim(text), used } };
      return used;
    },
    write(value, kept, context) {
      const { namespace, name } = splitExpandedName(codec.write(value, kept, context));
      const form = lexicalFormOf(value, kept);
      return context.qualify(namespace, form && (splitPrefix(form.text).prefix || undefined)) + name;
    },
  };
}
