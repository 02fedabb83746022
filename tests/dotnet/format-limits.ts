import { differences } from "./dump.js";
import type { Difference, Dump } from "./dump.js";
import { MILLISECOND, splitLeaf } from "./leaves.js";

export type Direction = "from .NET" | "to .NET" | "relayed";

/** `DateTime.MaxValue.Ticks`. */
const LAST_TICK = 3_155_378_975_999_999_999n;

type Parts = [tag: string, text: string];

/** A change that the serializer or its format makes to a value. */
interface FormatLimit {
  description: string;
  serializers: RegExp;
  /** Default: all. */
  directions?: Direction[];
  path?: RegExp;
  explains(expected: Parts, arrived: Parts): boolean;
}

function timeOf([tag, text]: Parts): { ticks: bigint; zone: string } | undefined {
  const [ticks, zone] = text.split(":");
  return tag.startsWith("DateTime") ? { ticks: BigInt(ticks), zone } : undefined;
}

function withinMillisecond(expected: bigint, arrived: bigint): boolean {
  return arrived % MILLISECOND === 0n && expected - arrived < MILLISECOND && arrived - expected < MILLISECOND;
}

function hasOnlySpaceWithReturn(text: string): boolean {
  return /^[ \t\n\r]*$/.test(text) && text.includes("\r");
}

/** docs/reference/dotnet.md states each of these. */
const LIMITS: FormatLimit[] = [
  {
    description: "/Date()/ has whole milliseconds",
    serializers: /^DataContractJson/,
    explains(expected, arrived) {
      const [sent, got] = [timeOf(expected), timeOf(arrived)];
      return !!sent && !!got && sent.zone === got.zone && withinMillisecond(sent.ticks, got.ticks);
    },
  },
  {
    description: "/Date()/ cannot say that a time has no zone",
    serializers: /^DataContractJson/,
    explains(expected, arrived) {
      const [sent, got] = [timeOf(expected), timeOf(arrived)];
      return sent?.zone === "Unspecified" && !!got && withinMillisecond(sent.ticks, got.ticks);
    },
  },
  {
    description: "A local /Date()/ whose clock is outside the years 1 to 9999 is read as UTC",
    serializers: /^JsonNet-legacy/,
    explains(expected, arrived) {
      const [sent, got] = [timeOf(expected), timeOf(arrived)];
      const isEnd = sent?.ticks === 0n || sent?.ticks === LAST_TICK;
      return isEnd && got?.zone === "Utc" && withinMillisecond(sent.ticks, got.ticks);
    },
  },
  {
    description: "JSON does not say how wide an integer in an object member is",
    serializers: /Json/,
    path: /\$boxed$/,
    explains: ([sentTag, sent], [gotTag, got]) =>
      sent === got && [sentTag, gotTag].every((tag) => tag === "Int32" || tag === "Int64"),
  },
  {
    description: "Text in an object member that looks like a date is read as one",
    serializers: /^(JsonNet|DataContractJson)/,
    directions: ["to .NET", "relayed"],
    path: /\$boxed$/,
    explains: ([, sent], [tag]) => sent === "/Date(0)/" && tag === "DateTime",
  },
  {
    description: 'Json.NET adds ".0" to a whole decimal',
    serializers: /^JsonNet/,
    directions: ["from .NET", "relayed"],
    explains: ([tag, sent], [, got]) =>
      tag === "Decimal" && sent.endsWith(":0") && got === `${BigInt(sent.slice(0, -2)) * 10n}:1`,
  },
  {
    description: "XmlSerializer reads white space alone as empty if it has a carriage return",
    serializers: /^XmlSerializer/,
    directions: ["to .NET", "relayed"],
    explains: ([, sent], [tag, got]) => hasOnlySpaceWithReturn(sent) && tag === "String" && got === "",
  },
  {
    description: "XmlSerializer reads white space alone as empty in a member that was relayed unknown",
    serializers: /^XmlSerializer/,
    directions: ["relayed"],
    explains: ([, sent], [tag, got]) => /^[ \t\n]+$/.test(sent) && tag === "String" && got === "",
  },
  {
    description: "XmlSerializer reads an empty XmlText as null",
    serializers: /^XmlSerializer/,
    directions: ["to .NET", "relayed"],
    path: /^\.(Text|Caption)$/,
    explains: ([, sent], [tag]) => tag === "null" && (sent === "" || hasOnlySpaceWithReturn(sent)),
  },
  {
    description: "White space alone beside a child element is indentation",
    serializers: /^XmlSerializer/,
    directions: ["from .NET", "relayed"],
    path: /^\.Caption$/,
    explains: ([, sent], [, got]) => /^[ \t\n\r]+$/.test(sent) && got === "",
  },
];

function limitOn(
  { path, expected, arrived }: Difference,
  serializer: string,
  direction: Direction,
): FormatLimit | undefined {
  if (typeof expected !== "string" || (typeof arrived !== "string" && arrived !== null)) return undefined;
  const [sent, got]: Parts[] = [splitLeaf(expected), splitLeaf(arrived ?? "null:")];
  return LIMITS.find(
    (limit) =>
      limit.serializers.test(serializer) &&
      limit.directions?.includes(direction) !== false &&
      limit.path?.test(path) !== false &&
      limit.explains(sent, got),
  );
}

/** Sorts the differences between two dumps into mismatches and the stated limits that they met. */
export function compareDumps(
  expected: Dump,
  arrived: Dump,
  serializer: string,
  direction: Direction,
): { mismatches: Difference[]; limits: string[] } {
  const found = differences(expected, arrived).map((difference) => ({
    difference,
    limit: limitOn(difference, serializer, direction),
  }));
  return {
    mismatches: found.filter(({ limit }) => limit === undefined).map(({ difference }) => difference),
    limits: found.flatMap(({ limit }) => limit?.description ?? []),
  };
}
