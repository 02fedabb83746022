import { ContractError } from "./issues.js";
import type { IssueCode } from "./issues.js";
import type { Locator } from "./position.js";
import { createIssue } from "./remedy.js";
import type { Remedy } from "./remedy.js";
import { withPath } from "./wording.js";

/** Ends a read or a write at once. The entry point turns it into a `ContractError` with a line and a column. */
export class ParseError {
  constructor(
    readonly code: IssueCode,
    readonly message: string,
    /** The index in the document's text, or -1 if the error has no position. */
    readonly offset: number,
    readonly remedies: Remedy[] = [],
  ) {}
}

export class DepthError extends ParseError {
  constructor(limit: number, offset: number) {
    super("limit", `the data is nested more than ${limit} levels deep`, offset, [
      { kind: "limit", name: "depth" },
    ]);
  }
}

export class SizeError extends ParseError {
  constructor(what: string, limit: number) {
    super("limit", `${what} is larger than ${limit} bytes`, 0, [{ kind: "limit", name: "inputSize" }]);
  }
}

/** Turns a `ParseError` or a stack overflow into a `ContractError`. Anything else is returned as it is. */
export function toContractError(thrown: unknown, locate?: Locator): unknown {
  if (thrown instanceof ParseError) {
    const issue = createIssue(thrown.code, [], withPath([], thrown.message), thrown.remedies);
    return new ContractError([Object.assign(issue, thrown.offset < 0 ? undefined : locate?.(thrown.offset))]);
  }
  // Engines have no error class for a stack overflow. It happens only if limits.depth was raised very far.
  if (thrown instanceof Error && /call stack|too much recursion/.test(thrown.message)) {
    return new ContractError([createIssue("limit", [], "The data is nested too deeply for the call stack")]);
  }
  return thrown;
}
