// Proves, where it can, that every value of one scalar type is read by another as the same value.
import type { Facets, ScalarName, ScalarRef, SimpleRef } from "@leeway/core";
import { INTEGER_RANGES, SCALARS } from "@leeway/core/internal";
import type { WireFormat } from "@leeway/core/internal";
import { meetsChecks } from "./check-gaps.js";

/** A constraint of the reader's type that the writer's type is not proved to satisfy. */
export type Gap = "type" | keyof Facets;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const FLOAT_EXACT = 2n ** 24n;

/** XML Schema 1.0 part 2, section 3.3, as far as the texts of one type are texts of the next. */
const WIDER: Partial<Record<ScalarName, ScalarName>> = {
  language: "NCName",
  ID: "NCName",
  IDREF: "NCName",
  ENTITY: "NCName",
  NCName: "Name",
  Name: "NMTOKEN",
  float: "double",
};

const FREE_TEXT: ScalarName[] = ["string", "normalizedString", "token", "anyURI"];

interface Endpoint {
  text: string;
  open: boolean;
  gap: Gap;
}

function fits(writer: ScalarRef, reader: ScalarRef, format: WireFormat): boolean {
  const [from, to] = [writer.type, reader.type];
  const [sent, read] = [SCALARS[from].family, SCALARS[to].family];
  if (from === to) return true;
  if (sent === "integer" && (read === "integer" || read === "decimal" || read === "float")) return true;
  if (from === "dateTimeOffset" && to === "dateTime") return !format.traits.offsetAsObject;
  if (FREE_TEXT.includes(to)) {
    // These are written in a form of their own.
    if (["QName", "NOTATION", "char", "dateTimeOffset"].includes(from)) return false;
    return sent === "text" || !format.traits.hasTypedScalars;
  }
  const wanted = WIDER[to] === "NCName" && to !== "language" ? "NCName" : to;
  for (let type: ScalarName | undefined = from; type !== undefined; type = WIDER[type])
    if (type === wanted) return true;
  return false;
}

/** 0 keeps white space, 1 replaces it and 2 collapses it. */
function whiteSpaceOf({ type, facets }: ScalarRef): number {
  const own = type === "string" || type === "char" ? 0 : type === "normalizedString" ? 1 : 2;
  return Math.max(own, ["", "replace", "collapse"].indexOf(facets?.whiteSpace ?? ""));
}

/** The lower bounds for `side` -1, the upper ones for 1. */
function boundsOf(ref: ScalarRef, side: -1 | 1): Endpoint[] {
  const { type, as, facets = {} } = ref;
  const integer = SCALARS[type].family === "integer";
  const bounds: Endpoint[] = [];
  const add = (end: bigint | undefined, gap: Gap): unknown =>
    end !== undefined && bounds.push({ text: `${end}`, open: false, gap });
  if (integer) add(INTEGER_RANGES[type as keyof typeof INTEGER_RANGES][side < 0 ? 0 : 1], "type");
  if (integer && as === "number") add(BigInt(side) * SAFE, "type");
  for (const gap of side < 0
    ? (["minInclusive", "minExclusive"] as const)
    : (["maxInclusive", "maxExclusive"] as const)) {
    const text = facets[gap];
    const open = gap.endsWith("Exclusive");
    if (text === undefined) continue;
    if (integer && open && /^-?\d+$/.test(text)) add(BigInt(text) - BigInt(side), gap);
    else bounds.push({ text, open, gap });
  }
  if (integer && facets.totalDigits !== undefined && facets.totalDigits <= 1000)
    add(BigInt(side) * (10n ** BigInt(facets.totalDigits) - 1n), "totalDigits");
  return bounds;
}

function boundGaps(writer: ScalarRef, reader: ScalarRef): Gap[] {
  const [sent, read] = [SCALARS[writer.type], SCALARS[reader.type]];
  const compare = read.compare!;
  return ([-1, 1] as const).flatMap((side) => {
    const demands = boundsOf(reader, side);
    if (sent.family === "integer" && read.family === "float") {
      const exact = reader.type === "float" ? FLOAT_EXACT : SAFE;
      demands.push({ text: `${BigInt(side) * exact}`, open: false, gap: "type" });
    }
    const promises = boundsOf(writer, side);
    const isMet = (demand: Endpoint): boolean =>
      promises.some(({ text, open }) => {
        const order = text === demand.text ? 0 : compare(demand.text, text) * side;
        return order > 0 || (order === 0 && (open || !demand.open));
      });
    return demands.filter((demand) => !isMet(demand)).map(({ gap }) => gap);
  });
}

/** The gaps in the facets that lists and unions have too. */
export function textGaps(sent: Facets = {}, read: Facets = {}): Gap[] {
  const hasAll = (name: "patterns" | "regexes"): boolean =>
    (read[name] ?? []).every((each) =>
      sent[name]?.some((own) => JSON.stringify(own) === JSON.stringify(each)),
    );
  const gaps: (Gap | false)[] = [
    (sent.minLength ?? 0) < (read.minLength ?? 0) && "minLength",
    (sent.maxLength ?? Infinity) > (read.maxLength ?? Infinity) && "maxLength",
    !hasAll("patterns") && "patterns",
    !hasAll("regexes") && "regexes",
  ];
  return gaps.filter((gap) => gap !== false);
}

/** Whether the `dataType` of a reader's string, which only validators enforce, refuses some of the writer's texts. */
export function narrowsDataType(writer: SimpleRef, reader: SimpleRef, format: WireFormat): boolean {
  if (!format.traits.mirrorsXsd || writer.kind !== "scalar" || reader.kind !== "scalar") return false;
  if (reader.type !== "string" || reader.xmlType === undefined) return false;
  const declared = ({ type, xmlType = type }: ScalarRef): ScalarRef => ({ kind: "scalar", type: xmlType });
  return gapsBetween(declared(writer), declared(reader), format).length > 0;
}

export function scalarGaps(writer: ScalarRef, reader: ScalarRef, format: WireFormat): Gap[] {
  const isAlike = writer.type === reader.type && writer.xmlType === reader.xmlType;
  if (isAlike || !format.traits.mirrorsXsd) return gapsBetween(writer, reader, format);
  // A string is its own text under any `dataType`.
  const asInXml = (ref: ScalarRef): ScalarRef =>
    ref.type === "string" ? ref : { ...ref, type: ref.xmlType ?? ref.type };
  return gapsBetween(asInXml(writer), asInXml(reader), format);
}

function gapsBetween(writer: ScalarRef, reader: ScalarRef, format: WireFormat): Gap[] {
  if (!fits(writer, reader, format)) return ["type"];
  const [sent, read] = [writer.facets ?? {}, reader.facets ?? {}];
  const { family } = SCALARS[writer.type];
  const integer = family === "integer";
  // A length counts bytes in a binary type and characters in a text type.
  const sameUnit = writer.type === reader.type || !writer.type.endsWith("Binary");
  const neverEmpty = !FREE_TEXT.includes(writer.type) && !writer.type.endsWith("Binary");
  const lengths = sameUnit ? { ...sent, minLength: Math.max(sent.minLength ?? 0, neverEmpty ? 1 : 0) } : {};
  const isBounded = [-1, 1].every((side) =>
    boundsOf(writer, side as 1).some(({ text }) => !text.endsWith("INF")),
  );
  const digitsAreBounds = integer && SCALARS[reader.type].family === "integer";
  const gaps: (Gap | false)[] = [
    // A `Date` has neither an offset nor digits beyond the millisecond.
    reader.as === "Date" && writer.as !== "Date" && "type",
    ...boundGaps(writer, reader),
    ...textGaps(lengths, read),
    whiteSpaceOf(writer) < whiteSpaceOf(reader) && (writer.type === reader.type ? "whiteSpace" : "type"),
    !digitsAreBounds && (sent.totalDigits ?? Infinity) > (read.totalDigits ?? Infinity) && "totalDigits",
    (integer ? 0 : (sent.fractionDigits ?? sent.totalDigits ?? Infinity)) >
      (read.fractionDigits ?? Infinity) && "fractionDigits",
    read.finite === true && family === "float" && !sent.finite && !isBounded && "finite",
    !meetsChecks(writer, reader) && "checks",
  ];
  return [...new Set(gaps.filter((gap) => gap !== false))];
}
