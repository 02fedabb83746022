import { ContractError } from "@leeway/core";
import { describeIssues } from "./diagnostics.js";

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

/** `where` is the file or the argument at fault. */
export function wrongCall(message: string, where?: string): Failure {
  return new Failure(`${where === undefined ? "" : `${where}: `}error: ${message}`, WRONG_CALL);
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
  if (error instanceof ContractError) {
    // An invalid contract is a wrong call, even if it was noticed while reading a document.
    return new Failure(
      describeIssues(error, file, exitCode === REFUSED),
      error.issues[0]?.code === "definition" ? WRONG_CALL : exitCode,
    );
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
