import { ContractError } from "@leeway/core";
import type { Contract, ReadOptions, WriteOptions } from "@leeway/core";

/** Gives a value as plain JSON, with a tag such as `{ $bigint: "7" }` for each thing that JSON lacks. */
function tagged(value: unknown): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === "bigint") return { $bigint: `${value}` };
  if (Object.is(value, -0)) return { $number: "-0" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: `${value}` };
  if (value instanceof Date) return { $date: value.toISOString() };
  if (value instanceof Uint8Array) return { $bytes: [...value] };
  if (Array.isArray(value)) return value.map(tagged);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, tagged(part)]));
}

function resultOrIssues(work: () => object): object {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    return { issues: error.issues.map(({ code, path }) => ({ code, path })) };
  }
}

/** What reading a document gives, in the form of the recordings. They hold no wording of a message. */
export function readOutcome(contract: Contract, document: string, options: ReadOptions): object {
  return resultOrIssues(() => {
    const { value, notices } = contract.read(document, options);
    return {
      value: tagged(value),
      notices: notices.map(({ code, path, received, used }) => ({
        code,
        path,
        received,
        ...(used === undefined ? {} : { used: tagged(used) }),
      })),
    };
  });
}

/** What writing a value gives, in the form of the recordings. */
export function writeOutcome(contract: Contract, value: unknown, options: WriteOptions): object {
  return resultOrIssues(() => ({ text: contract.write(value, options) }));
}
