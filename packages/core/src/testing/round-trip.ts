// What must hold for every contract and value. Each check throws where it does not.
import { deepStrictEqual } from "node:assert";
import { contractFromModel } from "../index.js";
import type { Case } from "./generated/contracts.js";

export function checkRoundTrip({ newer, format, value }: Case): void {
  for (const indent of [0, 2]) {
    const text = newer.write(value, { format, indent });
    deepStrictEqual(newer.read(text, { format, strict: true }), { value, notices: [] });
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
  return { ...value, ...Object.fromEntries(Object.entries(value).map(([key, part]) => [key, spread(part)])) };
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
