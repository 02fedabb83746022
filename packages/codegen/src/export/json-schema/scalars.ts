import type { Facets, ScalarName, ScalarRef } from "@leeway/core";
import { SCALARS } from "@leeway/core/internal";
import { boundsOf, rangeOf } from "../bounds.js";
import { unchecked, uncheckedFacet } from "../descriptions.js";
import { toUnicodeSource } from "../patterns/code-points.js";
import { toEcmaScript } from "../patterns/to-ecmascript.js";
import { checkKeywords } from "./checks.js";
import { anyOf, described, keywords } from "./keywords.js";
import type { JsonSchema } from "./keywords.js";

const HEX = "[0-9a-fA-F]";
const YEAR = "-?[0-9]{4,}";
const MONTH = "(0[1-9]|1[0-2])";
const DAY = "(0[1-9]|[12][0-9]|3[01])";
const CLOCK = String.raw`([01][0-9]|2[0-4]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?`;
const ZONE = "(Z|[+-](0[0-9]|1[0-4]):[0-5][0-9])";
const DECIMAL = String.raw`([0-9]+(\.[0-9]*)?|\.[0-9]+)`;
const DURATION = `-?P(?=.)([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T(?=.)([0-9]+H)?([0-9]+M)?(${DECIMAL}S)?)?`;
const TIME_SPAN = String.raw`-?([0-9]+\.)?${CLOCK}`;

/** JSON Schema's formats for times demand an offset or forbid one, where XSD's types leave it open. */
const LEXICAL: Partial<Record<ScalarName | "integer", string>> = {
  dateTime: `${YEAR}-${MONTH}-${DAY}T${CLOCK}${ZONE}?`,
  dateTimeOffset: `${YEAR}-${MONTH}-${DAY}T${CLOCK}${ZONE}`,
  date: `${YEAR}-${MONTH}-${DAY}${ZONE}?`,
  time: `${CLOCK}${ZONE}?`,
  duration: DURATION,
  gYear: `${YEAR}${ZONE}?`,
  gYearMonth: `${YEAR}-${MONTH}${ZONE}?`,
  gMonth: `--${MONTH}(--)?${ZONE}?`,
  gMonthDay: `--${MONTH}-${DAY}${ZONE}?`,
  gDay: `---${DAY}${ZONE}?`,
  guid: `${HEX}{8}(-${HEX}{4}){3}-${HEX}{12}`,
  hexBinary: `(${HEX}{2})*`,
  base64Binary: "[A-Za-z0-9+/]*={0,2}",
  language: "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
  decimal: `[+-]?${DECIMAL}`,
  integer: "-?[0-9]+",
  // These two are strings only as keys. .NET writes `True`, and a relay keeps that.
  boolean: "([Tt]rue|[Ff]alse)",
  float: `(-?(${DECIMAL}([eE][+-]?[0-9]+)?|Infinity)|NaN)`,
};

const NC_NAME = String.raw`[\i-[:]][\c-[:]]*`;

/** As XSD patterns. */
const NAMES: Partial<Record<ScalarName, string>> = {
  Name: String.raw`\i\c*`,
  NMTOKEN: String.raw`\c+`,
  NCName: NC_NAME,
  ID: NC_NAME,
  IDREF: NC_NAME,
  ENTITY: NC_NAME,
};

const KEYWORDS = {
  minInclusive: "minimum",
  maxInclusive: "maximum",
  minExclusive: "exclusiveMinimum",
  maxExclusive: "exclusiveMaximum",
};

/** Returns `undefined` for a number that would lose digits as a double. */
export function exactNumber(text: string): number | undefined {
  const digits = (each: string): string => each.replace(/[eE].*|\D/g, "").replace(/^0+|0+$/g, "");
  const number = Number(text);
  return Number.isFinite(number) && digits(`${number}`) === digits(text) ? number : undefined;
}

function noteFacets(facets: Facets, names: (keyof Facets)[], notes: string[]): void {
  for (const name of names) {
    if (facets[name] !== undefined) notes.push(uncheckedFacet(name, facets[name] as string | number));
  }
}

/**
 * Translates the facets' patterns. Without `applies`, the JSON text differs from the XML text that the
 * patterns describe, so they only become notes.
 */
export function patternsOf(facets: Facets | undefined, applies: boolean, notes: string[]): string[] {
  const translated = [
    ...(facets?.patterns ?? []).map((pattern) => [toEcmaScript(pattern), `the XSD pattern ${pattern}`]),
    ...(facets?.regexes ?? []).map((regex) => [toUnicodeSource(regex), `/${regex.source}/${regex.flags}`]),
  ];
  return translated.flatMap(([pattern, original]) => {
    if (applies && pattern !== undefined) return pattern;
    notes.push(unchecked(`the text matches ${original}`));
    return [];
  });
}

function lengthsOf({ type, facets = {} }: ScalarRef): JsonSchema {
  if (type === "char") return { minLength: 1, maxLength: 1 };
  const characters = (count: number | undefined): number | undefined =>
    count && (type === "hexBinary" ? count * 2 : type === "base64Binary" ? Math.ceil(count / 3) * 4 : count);
  return { minLength: characters(facets.minLength), maxLength: characters(facets.maxLength) };
}

/** A scalar as a JSON string. `timeSpan` is for a duration outside a union, which is written as a .NET `TimeSpan`. */
function textSchema(ref: ScalarRef, timeSpan = false): JsonSchema {
  const { type, facets = {} } = ref;
  const { family } = SCALARS[type];
  const notes = boundsOf(ref).map(({ facet, text }) => uncheckedFacet(facet, text));
  noteFacets(facets, ["totalDigits", "fractionDigits"], notes);
  const lexical = timeSpan
    ? `(${TIME_SPAN}|${DURATION})`
    : LEXICAL[family === "integer" || family === "float" ? family : type];
  const asInXml = !timeSpan && family !== "integer" && family !== "float" && family !== "boolean";
  const [pattern, ...others] = [
    ...(lexical === undefined ? [] : [`^${lexical}$`]),
    ...(NAMES[type] === undefined ? [] : [toEcmaScript(NAMES[type])]),
    ...patternsOf(facets, asInXml, notes),
  ];
  const schema = {
    type: "string",
    contentEncoding: type === "base64Binary" ? "base64" : undefined,
    ...(timeSpan ? {} : lengthsOf(ref)),
    pattern,
    format: checkKeywords(facets.checks, notes).format,
    allOf: others.length === 0 ? undefined : others.map((other) => ({ type: "string", pattern: other })),
  };
  return described(schema, undefined, notes);
}

/** The key of a map is a string, whatever its type. */
export function keySchema(ref: ScalarRef): JsonSchema {
  return textSchema(ref, ref.type === "duration");
}

function numberSchema(ref: ScalarRef): JsonSchema {
  const { family } = SCALARS[ref.type];
  const notes: string[] = [];
  // The nearest doubles to the ends of the 64-bit types lie outside them, so no value is refused.
  const [minimum, maximum] = (rangeOf(ref) ?? []).map((end) => (end === undefined ? end : Number(end)));
  const schema: JsonSchema = { type: family === "integer" ? "integer" : "number", minimum, maximum };
  for (const { facet, text } of boundsOf(ref)) {
    const number = exactNumber(text);
    if (number !== undefined) schema[KEYWORDS[facet]] = number;
    else if (!text.endsWith("INF")) notes.push(uncheckedFacet(facet, text));
  }
  noteFacets(
    ref.facets ?? {},
    family === "integer" ? ["totalDigits"] : ["totalDigits", "fractionDigits"],
    notes,
  );
  noteFacets(ref.facets ?? {}, ["minLength", "maxLength"], notes);
  if (family === "decimal") patternsOf(ref.facets, false, notes);
  return described({ ...schema, ...checkKeywords(ref.facets?.checks, notes) }, undefined, notes);
}

/** JSON has no NaN or infinity, so those values are written as strings. */
function nonFinite(ref: ScalarRef, infinity: string): string[] {
  if (ref.facets?.finite || ref.facets?.checks) return [];
  const bounds = boundsOf(ref);
  const isOpen = (side: string): boolean =>
    bounds.every(
      ({ facet, text }) => !facet.startsWith(side) || (text.endsWith("INF") && facet.includes("Incl")),
    );
  return [bounds.length === 0 && "NaN", isOpen("max") && infinity, isOpen("min") && `-${infinity}`].filter(
    (word) => word !== false,
  );
}

/** In a union, whatever is not held as a number or a boolean is its XSD text. */
export function scalarSchema(ref: ScalarRef, inUnion: boolean, format: string | undefined): JsonSchema {
  const formatted = (schema: JsonSchema): JsonSchema =>
    keywords({ ...schema, format: format ?? schema.format });
  switch (SCALARS[ref.type].family) {
    case "boolean":
      return { type: "boolean", ...checkKeywords(ref.facets?.checks, []) };
    case "integer":
      return formatted(numberSchema(ref));
    case "decimal":
      return inUnion ? textSchema(ref) : formatted(numberSchema(ref));
    case "float": {
      const words = nonFinite(ref, inUnion ? "INF" : "Infinity");
      return anyOf([
        formatted(numberSchema(ref)),
        ...(words.length > 0 ? [{ type: "string", enum: words }] : []),
      ]);
    }
    default:
      return formatted(textSchema(ref, ref.type === "duration" && !inUnion));
  }
}
