import { ContractError } from "../index.js";
import type { Issue } from "../index.js";

const KEPT = Symbol.for("leeway.kept");

export type Outcome<T> = { result: T; issues?: undefined } | { result?: undefined; issues: Issue[] };

/** Anything thrown but a `ContractError` is a fault, and passes through. */
export function outcomeOf<T>(action: () => T): Outcome<T> {
  try {
    return { result: action() };
  } catch (error) {
    if (error instanceof ContractError) return { issues: error.issues };
    throw error;
  }
}

/** Whether a read ended before the end of the document, so that it says nothing of the rest. */
export function endedEarly({ issues }: Outcome<unknown>): boolean {
  return issues !== undefined && ["malformed", "unsupported", "limit"].includes(issues[0].code);
}

/** A copy for deep comparison, in which all that was kept shows, or none of it. */
export function forComparison(value: unknown, kept: "shown" | "hidden"): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof Uint8Array)
    return value;
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (kept === "shown" && KEPT in value) entries.push(["(kept)", value[KEPT]]);
  return new Map(entries.map(([key, part]) => [key, forComparison(part, kept)]));
}
