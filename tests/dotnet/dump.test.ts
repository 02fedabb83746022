// The comparison itself: a judge that missed a difference would pass anything.
import { expect, test } from "vitest";
import { differences, toDump, toValue } from "./dump.js";
import type { Dump } from "./dump.js";
import { compareDumps } from "./format-limits.js";

test.each<[Dump, unknown]>([
  ["Int64:9007199254740993", 9007199254740993n],
  ["Decimal:-150:3", "-0.150"],
  ["Double:8000000000000000", -0],
  ["Single:3fc00000", 1.5],
  ["DateTime:621355968000000001:Unspecified", "1970-01-01T00:00:00.0000001"],
  ["DateTimeOffset:3155378975999999999:-210", "9999-12-31T23:59:59.9999999-03:30"],
  ["TimeSpan:-9223372036854775808", "-P10675199DT2H48M5.4775808S"],
  ["TimeSpan:0", "PT0S"],
  ["DateOnly:719162", "1970-01-01"],
  ["Flags:", []],
  [{ $boxed: "Char:65" }, { type: "char", value: "A" }],
  [{ $entries: [["Int32:7", null]] }, { 7: null }],
])("%j is its value, and back", (dump, value) => {
  expect(toValue(dump)).toEqual(value);
  expect(differences(dump, toDump(value, dump))).toEqual([]);
});

test.each<[Dump, unknown]>([
  ["Int64:1", 1],
  ["Double:8000000000000000", 0],
  ["Decimal:150:2", "1.5"],
  ["DateTime:621355968000000000:Utc", "1970-01-01T00:00:00"],
  ["DateTimeOffset:621355968000000000:0", "1970-01-01T01:00:00+01:00"],
  [["Int32:1"], [1, 1]],
  [{ A: null }, {}],
  [{}, { A: null }],
  [{ $type: "Card" }, { $type: "Payment" }],
  [{ $boxed: "Int32:1" }, { type: "short", value: 1 }],
  [{ $entries: [["String:a", "Int32:1"]] }, { b: 1 }],
])("%j differs from a near miss", (dump, value) => {
  expect(differences(dump, toDump(value, dump))).not.toEqual([]);
});

test("a limit excuses its own serializer, and no more than it states", () => {
  const mismatches = (arrived: string, serializer: string) =>
    compareDumps("DateTime:19999:Utc", arrived, serializer, "to .NET").mismatches.length;
  expect(mismatches("DateTime:10000:Utc", "DataContractJsonSerializer")).toBe(0);
  expect(mismatches("DateTime:0:Utc", "DataContractJsonSerializer")).toBe(1);
  expect(mismatches("DateTime:10000:60", "DataContractJsonSerializer")).toBe(1);
  expect(mismatches("DateTime:10000:Utc", "JsonNet")).toBe(1);
});
