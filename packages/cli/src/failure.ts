import type { ContractError, Issue } from "@leeway/core";

/** The document was refused, or the check failed. */
export const REFUSED = 1;
/** A wrong call, or a contract that cannot be loaded. */
export const WRONG_CALL = 2;

/** Ends a command. The message is printed as it is, with no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

/** Ends a command with the issues of a `ContractError`. `describeIssues` words them, which needs the library. */
export class IssuesFailure extends Failure {
  constructor(
    readonly error: ContractError,
    exitCode: number,
    readonly file: string | undefined,
  ) {
    super(error.message, exitCode);
  }
}

/** `where` is the file or the argument at fault. */
export function wrongCall(message: string, where?: string): Failure {
  return new Failure(`${where === undefined ? "" : `${where}: `}error: ${message}`, WRONG_CALL);
}

/** Avoids `instanceof`, so that reporting an error does not load the library. */
export function isContractError(error: unknown): error is ContractError {
  return error instanceof Error && error.name === "ContractError" && "issues" in error;
}

type Located = Pick<Issue, "code" | "message" | "line" | "column">;

/** `file:line:column: error: message [code]`, as editors and CI logs link it. */
export function diagnostic(kind: "error" | "notice", found: Located, file?: string): string {
  const place = [file, found.line, found.column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${kind}: ${found.message} [${found.code}]`;
}

const SYSTEM_ERRORS = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "a part of this path is a file, not a folder"],
  ["EISDIR", "this is a folder, not a file"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["ENOSPC", "no space is left on the device"],
]);

/**
 * Turns a library or file system error into a `Failure` about `file`. Any other error is returned unchanged.
 */
export function blame(error: unknown, file: string | undefined, exitCode = WRONG_CALL): unknown {
  if (isContractError(error)) {
    // An invalid contract is a wrong call, even if it was noticed while reading a document.
    return new IssuesFailure(error, error.issues[0]?.code === "definition" ? WRONG_CALL : exitCode, file);
  }
  if (!(error instanceof Error && "syscall" in error)) return error;
  const { code = "", path, message } = error as NodeJS.ErrnoException;
  return wrongCall(SYSTEM_ERRORS.get(code) ?? message, path ?? file);
}

/** Runs `work`, and reports its errors against `file`. */
export async function blaming<T>(
  file: string,
  work: () => T | Promise<T>,
  exitCode = WRONG_CALL,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blame(error, file, exitCode);
  }
}
