// Holds fast paths equal to the plain path, in everything that a program can see.
import { strictEqual } from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { withoutFastPaths } from "../contract/create.js";
import type { Contract, Format, ReadOptions, WriteOptions } from "../index.js";
import type { FastPath } from "../runtime/definition.js";
import type { Case } from "./generated/contracts.js";
import { damageValue, valueEdits } from "./generated/damage-value.js";
import { documents } from "./generated/documents.js";
import type { Documents } from "./generated/documents.js";
import { outcomeOf } from "./outcome.js";
import { readAll, streamKeys } from "./streams.js";

/** A generated contract with documents and values for it, both valid and damaged. */
export interface Workload extends Documents {
  damagedValues: unknown[];
}

const EDITS = 6;

/** More uses than any fast path needs before it takes over. */
const WARM_UPS = 20;

const READ_OPTIONS: ReadOptions[] = [
  {},
  {},
  { strict: true },
  { lenient: true },
  { limits: { digits: 2 } },
  {},
  { limits: { depth: 2 } },
];
const WRITE_OPTIONS: WriteOptions[] = [
  { indent: 2 },
  { enums: "number" },
  { enums: "text" },
  { keys: "camelCase", enumText: "snake_case", escapeNames: "dotnet", lenient: true },
  { limits: { digits: 2 } },
  { limits: { depth: 1 } },
  { limits: { depth: 2 } },
];

export function workloads(format: Format, contracts?: fc.Arbitrary<Case>): fc.Arbitrary<Workload> {
  return fc
    .tuple(
      documents(format, EDITS, contracts),
      fc.array(valueEdits, { minLength: 2 * EDITS, maxLength: 2 * EDITS }),
    )
    .map(([given, edits]) => ({
      ...given,
      damagedValues: edits.map((edit) => damageValue(given.value, edit)),
    }));
}

/** Unlike a deep comparison, this text also shows the order of keys and what is not enumerable, such as unknown data. */
function show(outcome: unknown): string {
  const all = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(outcome, { ...all, showHidden: true, compact: false });
}

type Work = (contract: Contract) => unknown;

/** Throws where switching `paths` off changes the outcome of a work, on a fresh contract or on a used one. */
async function compare(
  contract: Contract,
  paths: readonly FastPath[],
  warmUp: Work,
  works: Work[],
): Promise<void> {
  const plain = withoutFastPaths(contract, paths);
  const warm = withoutFastPaths(contract, []);
  for (let i = 0; i < WARM_UPS; i++) warmUp(warm);
  for (const work of works) {
    const expected = show(await work(plain));
    strictEqual(show(await work(withoutFastPaths(contract, []))), expected);
    strictEqual(show(await work(warm)), expected);
  }
}

/** Reads each document with both versions of the contract, and writes back what was read. */
export async function compareReads(paths: readonly FastPath[], workload: Workload): Promise<void> {
  const { format, newer, older, plain, restyled, damaged, wrecked } = workload;
  const relay =
    (text: string, options: ReadOptions = {}): Work =>
    (contract) => {
      const read = outcomeOf(() => contract.read(text, { format, ...options }));
      return [text, read, read.result && outcomeOf(() => contract.write(read.result.value, { format }))];
    };
  for (const [turn, contract] of [newer, older].entries()) {
    const texts = [
      plain,
      restyled,
      ...(contract === newer ? damaged : [...damaged, ...wrecked]),
      plain,
      restyled,
    ];
    const streams = streamKeys(contract)
      .slice(0, 1)
      .map(
        (key): Work =>
          (each) =>
            readAll(each, [restyled], key, { format }),
      );
    const reads = texts.map((text, i) =>
      relay(text, READ_OPTIONS[(i + turn + plain.length) % READ_OPTIONS.length]),
    );
    await compare(contract, paths, relay(plain), [relay(plain), ...reads, ...streams]);
  }
}

/** Writes the valid value under each option, and each damaged value. */
export async function compareWrites(paths: readonly FastPath[], workload: Workload): Promise<void> {
  const { format, newer, value, damagedValues } = workload;
  const write =
    (given: unknown, options: WriteOptions = {}): Work =>
    (contract) =>
      outcomeOf(() => contract.write(given, { format, ...options }));
  await compare(newer, paths, write(value), [
    ...[value, ...damagedValues].map((each) => write(each)),
    ...WRITE_OPTIONS.map((options) => write(value, options)),
  ]);
}
