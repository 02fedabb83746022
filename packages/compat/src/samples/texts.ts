// Candidates for the text of a scalar: a plain one first, then those at the edges of its type and facets.
import type { Facets, ScalarName, ScalarRef } from "@leeway/core";
import { INTEGER_RANGES, SCALARS } from "@leeway/core/internal";
import { checksOf, textsForCheck } from "./named-checks.js";
import { textsForPatterns } from "./patterns.js";

const LONGEST = 5000;
const GUID = "1b4e28ba-2fa1-4d3b-883f-0016d3cca427";

const STOCK: Partial<Record<ScalarName, string[]>> = {
  boolean: ["true", "false"],
  char: ["65"],
  guid: [GUID],
  language: ["en", "en-GB"],
  anyURI: ["urn:example", "https://example.com/"],
  hexBinary: ["0F"],
  base64Binary: ["AQID"],
  dateTime: [
    "2024-05-01T10:00:00Z",
    "2024-05-01T10:00:00+02:00",
    "2024-05-01T10:00:00",
    "1900-01-01T00:00:00Z",
    "2999-01-01T00:00:00Z",
  ],
  dateTimeOffset: ["2024-05-01T10:00:00+02:00", "1900-01-01T00:00:00Z", "2999-01-01T00:00:00Z"],
  date: ["2024-05-01", "1900-01-01", "2999-01-01"],
  time: ["10:00:00", "00:00:00", "23:59:59"],
  duration: ["PT1H", "PT0S", "P400D", "-PT1H"],
  gYear: ["2024", "1900", "2999"],
  gYearMonth: ["2024-05", "1900-01", "2999-01"],
  gMonth: ["--05", "--01", "--12"],
  gMonthDay: ["--05-01", "--01-01", "--12-31"],
  gDay: ["---01", "---31"],
};

const WORDS = [
  "a",
  "1",
  "a:b",
  "a b",
  "a  b",
  " a",
  "a\tb",
  "",
  "info@example.com",
  "https://example.com/",
  GUID,
  "007",
];
const NUMBERS = [
  "1",
  "0",
  "-1",
  "1.5",
  "0.123456789012345678901",
  "9007199254740993",
  `1${"0".repeat(30)}`,
  `-1${"0".repeat(30)}`,
  "1E40",
  "INF",
];

function boundsOf({ minInclusive, maxInclusive, minExclusive, maxExclusive }: Facets): string[] {
  return [minInclusive, maxInclusive, minExclusive, maxExclusive].filter((bound) => bound !== undefined);
}

function numbersNear({ type, facets = {} }: ScalarRef): string[] {
  const range = type in INTEGER_RANGES ? INTEGER_RANGES[type as keyof typeof INTEGER_RANGES] : [];
  const bounds = [...boundsOf(facets), ...range.flatMap((end) => (end === undefined ? [] : `${end}`))];
  const { totalDigits, fractionDigits } = facets;
  return [
    ...bounds.flatMap((bound) => {
      const whole = BigInt(/^-?\d+/.exec(bound)?.[0] ?? 0);
      return [bound, `${whole + 1n}`, `${whole - 1n}`, `${bound}${bound.includes(".") ? "" : "."}01`];
    }),
    ...(bounds.length > 1 ? [`${(Number(bounds[0]) + Number(bounds[1])) / 2}`] : []),
    ...(totalDigits === undefined || totalDigits > LONGEST ? [] : ["1".repeat(totalDigits + 1)]),
    ...(fractionDigits === undefined || fractionDigits > LONGEST
      ? []
      : [`1.${"1".repeat(fractionDigits + 1)}`]),
  ];
}

export function lengthsNear({ minLength, maxLength }: Facets = {}): number[] {
  return [minLength, maxLength]
    .flatMap((length) => (length === undefined ? [] : [length, length + 1, length - 1]))
    .filter((length) => length >= 0 && length <= LONGEST);
}

function ofLength(type: ScalarName, length: number): string[] {
  if (type === "base64Binary") return [SCALARS[type].print(new Uint8Array(length))!];
  return type === "hexBinary" ? ["0F".repeat(length)] : ["a", "A", "1"].map((each) => each.repeat(length));
}

/** With `others`, also texts at the edges of those types. */
export function* textsFor(ref: ScalarRef, others: ScalarRef[] = []): Generator<string> {
  const { family } = SCALARS[ref.type];
  const numeric = family === "integer" || family === "decimal" || family === "float";
  const stock = STOCK[ref.type] ?? [];
  const general = numeric ? NUMBERS : family === "text" ? WORDS : [];
  yield* [...stock, ...general].slice(0, 1);
  for (const each of [...others, ref]) {
    yield* numeric ? numbersNear(each) : boundsOf(each.facets ?? {});
    for (const length of lengthsNear(each.facets)) yield* ofLength(ref.type, length);
  }
  for (const each of [ref, ...others]) yield* checksOf(each).flatMap(textsForCheck);
  yield* textsForPatterns(ref.facets ?? {});
  yield* stock;
  yield* general;
}
