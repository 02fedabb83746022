// What must hold for every contract and value. Each check throws where it does not.
import { deepStrictEqual } from "node:assert";
import { contractFromModel } from "../index.js";
import type { WriteOptions } from "../index.js";
import { UNKNOWN_DATA, unknownDataOf } from "../runtime/unknown/unknown-data.js";
import type { Case } from "./generated/contracts.js";

const STYLES: WriteOptions[] = [
  {},
  { indent: 2, keys: "snake_case", enumText: "KEBAB-CASE", escapeNames: "dotnet" },
];

export function checkRoundTrip({ newer, format, value }: Case): void {
  for (const style of STYLES) {
    const text = newer.write(value, { format, ...style });
    const { keys, enumText } = style;
    deepStrictEqual(newer.read(text, { format, strict: true, keys, enumText }), { value, notices: [] });
  }
}

export function checkSnapshot({ newer, format, value }: Case): void {
  const stored = contractFromModel(JSON.parse(JSON.stringify(newer.model)));
  deepStrictEqual(stored.model, newer.model);
  const text = stored.write(value, { format });
  deepStrictEqual(text, newer.write(value, { format }));
  deepStrictEqual(stored.read(text, { format }), { value, notices: [] });
}

/** Copies as a program would that changes something at every level. */
function spread(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(spread);
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof Uint8Array)
    return value;
  const copy = {
    ...value,
    ...Object.fromEntries(Object.entries(value).map(([key, part]) => [key, spread(part)])),
  };
  // A null in an optional member is form, which a spread drops, so it is carried over here.
  const kept = unknownDataOf(value);
  const hadNull = [...(kept?.children?.values() ?? [])].some(({ spelling }) => spelling?.kind === "null");
  return hadNull ? { ...copy, [UNKNOWN_DATA]: kept } : copy;
}

/** Gives the codes of the older reader's notices. */
export function checkRelay({ newer, older, format, value }: Case, indent: number): string[] {
  const sent = newer.write(value, { format, indent });
  const { value: seen, notices } = older.read(sent, { format });
  // What a root array keeps lies on the array itself, which a copy does not take along.
  const copy = Array.isArray(seen) ? seen : spread(seen);
  const relayed = older.write(copy, { format, indent });
  deepStrictEqual(newer.read(relayed, { format, strict: true }), { value, notices: [] });
  deepStrictEqual(older.safeRead(sent, { format, strict: true }).success, notices.length === 0);
  return notices.map(({ code }) => code);
}
