// Headers, fault details and the parts of a body are each a small document. Their issues and notices say which.
import { ContractError } from "@leeway/core";
import type { Issue, Notice } from "@leeway/core";
import { formatPath } from "@leeway/core/internal";

export type PartPath = string[];

export function within<Found extends Issue | Notice>(part: PartPath, found: Found): Found {
  if (part.length === 0) return found;
  const path = [...part, ...found.path];
  const own = `${formatPath(found.path)}: `;
  const problem = found.message.startsWith(own) ? found.message.slice(own.length) : found.message;
  // A part is read from a copy, so its lines are not those of the envelope.
  const { line, column, ...rest } = found as Issue;
  return { ...rest, path, message: `${formatPath(path)}: ${problem}` } as Found;
}

/** Runs `work`, and puts `part` before the path of each of its issues. */
export function inPart<T>(part: PartPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ContractError) || part.length === 0) throw error;
    throw new ContractError(
      error.issues.map((issue) => within(part, issue)),
      error.omittedIssues,
    );
  }
}
