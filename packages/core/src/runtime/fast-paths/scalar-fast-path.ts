import { tableOf } from "../../model/enum-table.js";
import type { EnumMember, TypeRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import { hasLeadingZero, parseInteger } from "../../scalars/numbers.js";
import { INTEGER_RANGES, SCALARS } from "../../scalars/table.js";
import type { Scalar } from "../../scalars/table.js";
import { usesFastPath } from "../definition.js";
import type { Definition } from "../definition.js";
import type { WriteContext } from "../write-context.js";

const STRING = 0;
const INTEGER = 1;
const DECIMAL = 2;
const ENUM = 3;
const OTHER = 4;
const TOKEN = 5;
const DOUBLE = 6;
const SHORTEST_DOUBLE = 7;

/** Up to this length, a loop is quicker than a regular expression. Every safe integer is shorter than this. */
const SHORT = 24;

/** Text that needs no escape in XML or in JSON, and is not blank. */
function needsNoEscape(text: string): boolean {
  if (text.length > SHORT) return !/^ |[^ !#-%'-.0-;=?-[\]-\ud7ff]/.test(text);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 62 ? code === 92 || code > 0xd7ff : SPECIAL[code] === 1) return false;
  }
  return text !== "" && text.charCodeAt(0) !== 32;
}

const SPECIAL = Uint8Array.from({ length: 63 }, (_, code) =>
  Number(code < 32 || '"&/<>'.includes(String.fromCharCode(code))),
);

/** Text that XSD's handling of white space leaves as it is. */
function isCollapsed(text: string): boolean {
  for (let i = 0, previous = 32; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= 32 && (code < 32 || previous === 32 || i === text.length - 1)) return false;
    previous = code;
  }
  return true;
}

/** `12.50`, in the one form that XML and JSON share. */
function isPlainDecimal(text: string): boolean {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let point = text.length;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 46 && point === text.length) point = i;
    else if (code < 48 || code > 57) return false;
  }
  return point > start && point !== text.length - 1 && (point === start + 1 || text.charCodeAt(start) !== 48);
}

/** A decimal that a writer prints with the same digits, so that its form need not be kept. */
function isShortestDouble(text: string): boolean {
  if (text.length > 15 || !isPlainDecimal(text) || text === "-0") return false;
  return !text.includes(".") || (text.charCodeAt(text.length - 1) !== 48 && !text.includes("0.0000"));
}

/** Takes a plain decimal. Up to 15 digits and their power of ten are exact, so their quotient is correctly rounded. */
function toNumber(text: string): number {
  if (text.length > 15) return Number(text);
  const isNegative = text.charCodeAt(0) === 45;
  let digits = 0;
  let scale = 0;
  for (let i = isNegative ? 1 : 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code !== 46) digits = digits * 10 + code - 48;
    scale = code === 46 ? 1 : scale * 10;
  }
  return (isNegative ? -digits : digits) / (scale || 1);
}

/**
 * Reads and writes ordinary values of the commonest types without the calls that a codec makes. It decides
 * nothing itself: if there is anything to report, keep, escape or normalize, it returns `undefined` and the codec runs.
 */
export class ScalarFastPath {
  private constructor(
    private readonly kind: number,
    /** In JSON the text stands in quotes. */
    readonly quoted: boolean,
    private readonly min = 0,
    private readonly max = Infinity,
    private readonly scalar: Scalar = SCALARS.string,
    private readonly bySpelling = new Map<string, EnumMember>(),
    private readonly spellings = new Map<unknown, string>(),
  ) {}

  /** Returns `undefined` for a type that has no fast path. */
  static of(definition: Definition, ref: TypeRef): ScalarFastPath | undefined {
    const { model, hooks } = definition;
    if (hooks.steps.has(ref) || !usesFastPath(definition, "scalars")) return undefined;
    if (ref.kind === "enum") {
      const type = enumType(model, ref.id);
      if (type.flags) return undefined;
      const isNumber = type.encoding === "number";
      // One table serves XML and JSON only if each number is also its member's spelling.
      const isSpelledAsNumber = ({ wire, value, aliases }: EnumMember): boolean =>
        wire === null || (wire === `${value}` && !aliases);
      if (isNumber && !type.members.every(isSpelledAsNumber)) return undefined;
      const plain = type.members.filter(({ wire }) => wire !== null && needsNoEscape(wire));
      const spellings = new Map(plain.map(({ name, wire }) => [name, wire!]));
      return new ScalarFastPath(ENUM, !isNumber, 0, Infinity, undefined, tableOf(type).bySpelling, spellings);
    }
    if (ref.kind !== "scalar" || ref.as === "Date" || ref.xmlType !== undefined) return undefined;

    const { type, facets = {} } = ref;
    const only = (...names: string[]): boolean => Object.keys(facets).every((name) => names.includes(name));
    const scalar = SCALARS[type];
    // Facets count characters, and `length` counts UTF-16 units. That is safe for a maximum, and for a minimum of 1.
    if (scalar.isFreeText && only("minLength", "maxLength") && (facets.minLength ?? 0) <= 1) {
      return new ScalarFastPath(type === "string" ? STRING : TOKEN, true, facets.minLength, facets.maxLength);
    }
    if (scalar.family === "integer" && (!scalar.wide || ref.as === "number")) {
      if (!only("minInclusive", "maxInclusive")) return undefined;
      const [low, high] = INTEGER_RANGES[type as keyof typeof INTEGER_RANGES];
      const min = Math.max(
        Number(low ?? -Infinity),
        Number(facets.minInclusive ?? -Infinity),
        Number.MIN_SAFE_INTEGER,
      );
      const max = Math.min(
        Number(high ?? Infinity),
        Number(facets.maxInclusive ?? Infinity),
        Number.MAX_SAFE_INTEGER,
      );
      return new ScalarFastPath(INTEGER, false, min, max);
    }
    if (!only()) return undefined;
    if (type === "double") return new ScalarFastPath(model.exactJson ? SHORTEST_DOUBLE : DOUBLE, false);
    if (type === "decimal") return new ScalarFastPath(DECIMAL, false);
    const isText = ["guid", "date", "dateTime", "dateTimeOffset", "ID", "IDREF", "NCName"].includes(type);
    return isText || scalar.family === "integer"
      ? new ScalarFastPath(OTHER, isText, 0, Infinity, scalar)
      : undefined;
  }

  parse(text: string, digits: number): unknown {
    switch (this.kind) {
      case STRING:
        return text.length >= this.min && text.length <= this.max ? text : undefined;
      case INTEGER: {
        const value = text.length > digits || hasLeadingZero(text) ? undefined : parseInteger(text);
        return value !== undefined && value >= this.min && value <= this.max ? value : undefined;
      }
      case DECIMAL:
        return text.length <= digits && isPlainDecimal(text) ? text : undefined;
      case ENUM:
        return this.bySpelling.get(text)?.name;
      default:
        return this.parseOther(text, digits);
    }
  }

  /** Apart from `parse`, so that `parse` stays small enough for the engine to inline. */
  private parseOther(text: string, digits: number): unknown {
    switch (this.kind) {
      case TOKEN:
        return text.length >= this.min && text.length <= this.max && isCollapsed(text) ? text : undefined;
      case DOUBLE:
        return text.length <= digits && isPlainDecimal(text) ? toNumber(text) : undefined;
      case SHORTEST_DOUBLE:
        return text.length <= digits && isShortestDouble(text) ? toNumber(text) : undefined;
      default:
        return this.quoted || (text.length <= digits && !hasLeadingZero(text))
          ? this.scalar.parse(text)
          : undefined;
    }
  }

  /** Like `parse`, for a number that a JSON parser has made. */
  fromNumber(value: number, digits: number): unknown {
    if (this.kind !== INTEGER || digits < SHORT) return this.parse(`${value}`, digits);
    return Number.isInteger(value) && value >= this.min && value <= this.max ? value : undefined;
  }

  print(value: unknown, { limits: { digits }, enumsAsNumbers }: WriteContext): string | undefined {
    switch (this.kind) {
      case STRING:
      case TOKEN:
        return typeof value === "string" && value.length <= this.max && needsNoEscape(value)
          ? value
          : undefined;

      case DOUBLE:
      case SHORTEST_DOUBLE:
        return undefined;
      case INTEGER:
        if (!Number.isInteger(value) || digits < SHORT) return undefined;
        return (value as number) >= this.min && (value as number) <= this.max ? `${value}` : undefined;
      case DECIMAL:
        return typeof value === "string" && value.length <= digits && isPlainDecimal(value)
          ? value
          : undefined;
      case ENUM:
        return enumsAsNumbers ? undefined : this.spellings.get(value);
      default: {
        const text = this.scalar.print(value);
        return this.quoted || (text !== undefined && text.length <= digits) ? text : undefined;
      }
    }
  }
}
