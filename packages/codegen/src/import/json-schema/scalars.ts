import type { Facets, ScalarName, ScalarRef } from "@leeway/core";
import { INTEGER_RANGES, SCALARS, getOwn, quote, withoutUndefined } from "@leeway/core/internal";
import type { ScalarKind } from "./kinds.js";
import type { JsonNode } from "./node.js";
import { keywordOf } from "./schema-set.js";
import type { Parts } from "./schema-set.js";

export type Warn = (node: JsonNode, message: string) => void;

const INTEGER_FORMATS: Record<string, ScalarName> = {
  int8: "byte",
  sbyte: "byte",
  uint8: "unsignedByte",
  byte: "unsignedByte",
  int16: "short",
  uint16: "unsignedShort",
  int32: "int",
  uint32: "unsignedInt",
  int64: "long",
  long: "long",
  uint64: "unsignedLong",
};

/**
 * Any other format stays a string, which is exact whatever a server means by it. A `uuid` may lack its hyphens, a
 * `date` may have a time, and a `duration` is ISO 8601 from one server and a .NET `TimeSpan` from another.
 */
const STRING_FORMATS: Record<string, ScalarName> = { "date-time": "dateTime", byte: "base64Binary" };

function scalarType(kind: ScalarKind, parts: Parts): Pick<ScalarRef, "type" | "as"> {
  const stated = keywordOf(parts, "format");
  const format = typeof stated === "string" ? stated : "";
  const integer = getOwn(INTEGER_FORMATS, format);
  switch (kind) {
    case "boolean":
      return { type: "boolean" };
    case "string":
      return {
        type:
          keywordOf(parts, "contentEncoding") === "base64"
            ? "base64Binary"
            : (getOwn(STRING_FORMATS, format) ?? "string"),
      };
    case "integer":
      return integer === undefined ? { type: "long", as: "number" } : { type: integer };
    case "number":
      return { type: format === "decimal" ? "decimal" : /int/.test(format) && integer ? integer : "double" };
  }
}

function numbersOf(parts: Parts, keyword: string): number[] {
  return parts.map((part) => part.get(keyword)).filter((value): value is number => Number.isFinite(value));
}

/** The tightest pair of counts among the parts, such as `minItems` and `maxItems`. */
export function countsOf(parts: Parts, suffix: string): { min?: number; max?: number } {
  const counts = (keyword: string): number[] =>
    numbersOf(parts, keyword + suffix).filter((count) => Number.isSafeInteger(count) && count >= 0);
  const max = Math.min(...counts("max"));
  return { min: Math.max(0, ...counts("min")) || undefined, max: max === Infinity ? undefined : max };
}

/** Before draft 6, `exclusiveMinimum: true` changed the meaning of `minimum`. Since then it is a number itself. */
function boundOf(parts: Parts, side: "min" | "max", type: ScalarName): Facets {
  const [keyword, exclusive] =
    side === "min" ? ["minimum", "exclusiveMinimum"] : ["maximum", "exclusiveMaximum"];
  const sign = side === "min" ? -1 : 1;
  const bounds = parts.flatMap((part) => [
    ...numbersOf([part], exclusive).map((value) => ({ value, isOpen: true })),
    ...numbersOf([part], keyword).map((value) => ({ value, isOpen: part.get(exclusive) === true })),
  ]);
  const [tightest] = bounds.sort((a, b) => sign * (a.value - b.value) || Number(b.isOpen) - Number(a.isOpen));
  // A bound that has lost digits stands for the end of the sender's own type.
  if (tightest === undefined || Math.abs(tightest.value) >= Number.MAX_SAFE_INTEGER) return {};
  const text = String(tightest.value);
  const end = (getOwn(INTEGER_RANGES, type) as readonly (bigint | undefined)[] | undefined)?.[
    side === "min" ? 0 : 1
  ];
  if (text.includes("e") || (!tightest.isOpen && text === String(end))) return {};
  return { [`${side}${tightest.isOpen ? "Exclusive" : "Inclusive"}`]: text };
}

function toRegex(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

/** JSON Schema asks for Unicode mode, but many patterns have escapes such as `\-` that only the older mode takes. */
function regexesOf(parts: Parts, warn: Warn): Facets["regexes"] {
  const regexes = parts.flatMap((part) => {
    const pattern = part.text("pattern");
    if (pattern === undefined) return [];
    // The older mode would take these parts of other dialects for plain letters, and a regex literal for slashes.
    const isForeign = /(?<!\\)\\[AZzpPhQ]|\[:\w+:\]/.test(pattern);
    const isLiteral = /^\/\^.*\/[a-z]*$/s.test(pattern);
    const regex = isLiteral
      ? undefined
      : (toRegex(pattern, "u") ?? (isForeign ? undefined : toRegex(pattern, "")));
    if (regex === undefined)
      warn(
        part,
        `the pattern ${quote(pattern)} is not a JavaScript regular expression, so it is not checked`,
      );
    return regex === undefined ? [] : [{ source: regex.source, flags: regex.flags }];
  });
  return regexes.length === 0 ? undefined : regexes;
}

function facetsOf(type: ScalarName, parts: Parts, warn: Warn): Facets {
  if (type === "string") {
    const { min: minLength, max: maxLength } = countsOf(parts, "Length");
    return withoutUndefined({ minLength, maxLength, regexes: regexesOf(parts, warn) });
  }
  const isNumber = ["integer", "decimal", "float"].includes(SCALARS[type].family);
  return isNumber ? { ...boundOf(parts, "min", type), ...boundOf(parts, "max", type) } : {};
}

export function scalarRef(
  given: ScalarKind | Pick<ScalarRef, "type" | "as">,
  parts: Parts,
  warn: Warn,
): ScalarRef {
  const scalar = typeof given === "string" ? scalarType(given, parts) : given;
  const facets = facetsOf(scalar.type, parts, warn);
  return { kind: "scalar", ...scalar, ...(Object.keys(facets).length > 0 && { facets }) };
}
