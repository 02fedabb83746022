import { expect, test as base } from "vitest";
import type { Dump } from "../dump.js";
import { compareDumps } from "../format-limits.js";
import type { Direction } from "../format-limits.js";
import { withSession } from "../session.js";
import type { ReadReply, Session } from "../session.js";

const count = Number(process.env.SEEDS ?? 200);
const first = Number(process.env.FIRST_SEED ?? 0);
if (!(Number.isInteger(count) && count > 0 && Number.isInteger(first)))
  throw new Error("SEEDS must be a whole number from 1, and FIRST_SEED a whole number.");

/** The seeds from which the reference program makes the values of each class. */
export const SEEDS = Array.from({ length: count }, (_, i) => first + i);

interface Fixtures {
  dotnet: Session;
  /** Fails unless the value arrived as it was sent, apart from the limits that docs/reference/dotnet.md states. */
  expectIntact(expected: Dump, arrived: ReadReply, serializer: string, direction: Direction): void;
}

/** Afterwards it prints how many values were compared, and how many met each stated limit. */
async function withComparison(
  work: (expectIntact: Fixtures["expectIntact"]) => Promise<void>,
): Promise<void> {
  const met = new Map<string, number>();
  let compared = 0;
  await work((expected, arrived, serializer, direction) => {
    if (arrived.error !== undefined) throw new Error(arrived.error);
    const { mismatches, limits } = compareDumps(expected, arrived.dump, serializer, direction);
    compared++;
    for (const limit of new Set(limits)) met.set(limit, (met.get(limit) ?? 0) + 1);
    expect(mismatches).toEqual([]);
  });
  const rows = [...met].map(([limit, values]) => `\n  ${values} met a stated limit: ${limit}`);
  console.log(`${compared} values were compared.${rows.join("")}`);
}

/* eslint-disable no-empty-pattern -- vitest reads a fixture's dependencies from its first parameter's pattern. */
/** vitest's `test`, with one running reference program for each file. */
export const test = base.extend<Fixtures>({
  dotnet: [({}, use) => withSession(use), { scope: "file" }],
  expectIntact: [({}, use) => withComparison(use), { scope: "file" }],
});
/* eslint-enable no-empty-pattern */

/**
 * Runs `work` for all cases at once, so that Node and .NET do not wait for each other.
 * The first failure names its case, so that it can be run again.
 */
export async function forEachCase<Case>(
  cases: Case[],
  work: (each: Case, index: number) => Promise<void>,
): Promise<void> {
  expect(cases).not.toEqual([]);
  const outcomes = await Promise.allSettled(cases.map(work));
  for (const [i, outcome] of outcomes.entries()) {
    if (outcome.status === "fulfilled") continue;
    // vitest shows only one of the failures that have the same message.
    const where = expect.getState().currentTestName;
    throw new Error(`The case ${JSON.stringify(cases[i])} fails in ${where}.`, { cause: outcome.reason });
  }
}
