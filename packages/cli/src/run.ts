import { CommanderError } from "commander";
import { Failure, WRONG_CALL, blame } from "./failure.js";
import { createProgram } from "./program.js";
import { OutputClosed, Terminal } from "./terminal.js";
import type { Streams } from "./terminal.js";

/** Runs the command with the given arguments, and gives its exit code. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    await createProgram(terminal).parseAsync(args, { from: "user" });
    return terminal.exitCode;
  } catch (error) {
    return report(blame(error, undefined), terminal);
  } finally {
    terminal.clearProgress();
  }
}

function report(error: unknown, terminal: Terminal): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (error instanceof Failure) {
    terminal.say(error.message);
    return error.exitCode;
  }
  if (error instanceof OutputClosed) {
    // A consumer such as `head` closed the pipe because it has read enough.
    if ((error.cause as NodeJS.ErrnoException).code === "EPIPE") return terminal.exitCode;
    terminal.say(`error: cannot write the output: ${error.message}`);
    return WRONG_CALL;
  }
  terminal.say(`error: this is a fault in Leeway.\n${error instanceof Error ? error.stack : String(error)}`);
  return WRONG_CALL;
}
