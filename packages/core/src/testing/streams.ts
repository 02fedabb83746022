import { deepStrictEqual, ok } from "node:assert";
import { ContractError } from "../index.js";
import type { Contract, Issue, Notice, ReadOptions, ReadResult } from "../index.js";
import { endedEarly, forComparison, outcomeOf } from "./outcome.js";

export interface Streamed {
  records: ReadResult<unknown>[];
  rest?: ReadResult<unknown>;
  issues?: Issue[];
}

type Stream = Parameters<Contract["readEach"]>[0];

/** Anything thrown but a `ContractError` is a fault, and passes through. */
export async function readAll(
  contract: Contract,
  stream: Stream,
  key: string | undefined,
  options: ReadOptions,
): Promise<Streamed> {
  const records: ReadResult<unknown>[] = [];
  const each = contract.readEach(stream, key, options);
  try {
    for (let next = await each.next(); ; next = await each.next()) {
      if (next.done) return { records, rest: next.value };
      records.push(next.value);
    }
  } catch (error) {
    if (error instanceof ContractError) return { records, issues: error.issues };
    throw error;
  }
}

export function* chunked(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let i = 0; i < bytes.length; i += size) yield bytes.subarray(i, i + size);
}

/** The keys that a contract can be streamed by. */
export function streamKeys({ model }: Contract): (string | undefined)[] {
  const { type } = model.roots[0];
  if (type.kind === "array") return [undefined];
  const root = type.kind === "object" ? model.types[type.id] : undefined;
  if (root?.kind !== "object") return [];
  return root.members
    .filter((each) => each.xml === "element" && each.type.kind === "array")
    .map(({ key }) => key);
}

function emptied(value: unknown, key: string): object {
  return Object.entries(value as object).some(([each, items]) => each === key && Array.isArray(items))
    ? { [key]: [] }
    : {};
}

const sorted = (notices: Notice[]): string[] =>
  notices.map(({ code, message }) => `${code} ${message}`).sort();
const placeOf = ({ code, line, column }: Issue): string => `${code} at ${line}:${column}`;
const isBefore = (a: Issue, b: Issue): boolean => (a.line! - b.line! || a.column! - b.column!) < 0;

/** Throws where `readEach` disagrees with `read`, or with itself on other chunks. */
export async function compareWithRead(
  contract: Contract,
  bytes: Uint8Array,
  key: string | undefined,
  options: ReadOptions,
  { chunkSize, oneFault }: { chunkSize: number; oneFault: boolean },
): Promise<void> {
  const whole = outcomeOf(() => contract.read(bytes, options));
  const streamed = await readAll(contract, [bytes], key, options);
  const inChunks = await readAll(contract, chunked(bytes, chunkSize), key, options);
  deepStrictEqual(
    forComparison(inChunks, "shown"),
    forComparison(streamed, "shown"),
    "the chunks change the outcome",
  );

  const { records, rest, issues } = streamed;
  if (whole.issues === undefined) {
    deepStrictEqual(issues, undefined);
    const items = records.map(({ value }) => value);
    const others = rest!.value as object;
    // With no records, the member may be absent or null, and the rest says which.
    const value =
      key === undefined
        ? items
        : items.length > 0
          ? { ...others, [key]: items }
          : { ...emptied(whole.result.value, key), ...others };
    deepStrictEqual(forComparison(value, "hidden"), forComparison(whole.result.value, "hidden"));
    deepStrictEqual(
      sorted([...records, rest!].flatMap(({ notices }) => notices)),
      sorted(whole.result.notices),
    );
    return;
  }
  const expected = whole.issues.map(placeOf);
  ok(issues !== undefined, `readEach accepts what read refuses: ${whole.issues[0].message}`);
  if (!oneFault) return;
  // A stream stops at its first fault, and cannot know that the document is malformed further on.
  if (endedEarly(whole) && isBefore(issues[0], whole.issues[0])) return;
  for (const issue of issues) {
    ok(
      expected.includes(placeOf(issue)),
      `readEach says ${placeOf(issue)} (${issue.message}); read says ${expected[0]} (${whole.issues[0].message})`,
    );
  }
}
