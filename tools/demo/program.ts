import { spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const TIMEOUT_MS = 60_000;
const STOP_TIMEOUT_MS = 20_000;

const running = new Set<Program>();
let closing = false;

/** A child process whose output is collected, and which `stopPrograms` stops. */
export class Program {
  readonly lines: string[] = [];
  errors = "";
  /** The exit code or the signal, once the process has ended and all its output is here. */
  status: number | string | undefined;
  private readonly child: ChildProcess;
  private readonly closed: Promise<void>;

  constructor(
    readonly name: string,
    command: string[],
    options: { env?: NodeJS.ProcessEnv; cwd?: string } = {},
  ) {
    if (closing) throw new Error(`${name} was not started: the run is ending.`);
    this.child = spawn(command[0], command.slice(1), { ...options, stdio: ["ignore", "pipe", "pipe"] });
    running.add(this);
    createInterface(this.child.stdout!).on("line", (line) => this.lines.push(line));
    this.child.stderr!.setEncoding("utf8").on("data", (text) => (this.errors += text));
    this.child.on("error", (error) => (this.errors += error.message));
    this.closed = new Promise((resolve) => {
      this.child.on("close", (code, signal) => {
        this.status = code ?? signal!;
        running.delete(this);
        resolve();
      });
    });
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  /** Waits for something that cannot happen once this program has ended. */
  async until(what: string, done: () => boolean | Promise<boolean>, timeout = TIMEOUT_MS): Promise<void> {
    for (const deadline = Date.now() + timeout; !(await done()); await sleep(20)) {
      if (this.status !== undefined) {
        if (await done()) return;
        throw new Error(`${this.name} ended (${this.status}) before ${what}.\n${this.errors}`.trim());
      }
      if (Date.now() > deadline) throw new Error(`${this.name}: waited ${timeout / 1000} s for ${what}.`);
    }
  }

  async ended(timeout?: number): Promise<number | string> {
    await this.until("its end", () => this.status !== undefined, timeout);
    return this.status!;
  }

  async stop(): Promise<number | string> {
    const force = setTimeout(() => this.signal("SIGKILL"), STOP_TIMEOUT_MS);
    this.signal("SIGTERM");
    // A paused process would not see the first signal.
    if (process.platform !== "win32") this.signal("SIGCONT");
    await this.closed;
    clearTimeout(force);
    return this.status!;
  }
}

/** Stops every program, newest first, and lets no other start. */
export async function stopPrograms(): Promise<void> {
  closing = true;
  for (const program of [...running].reverse()) await program.stop();
}

/** Ends every program at once, for a process that has no time left to wait. */
export function killPrograms(): void {
  for (const program of running) program.signal("SIGKILL");
}

/**
 * Runs a script's work, then stops every program, newest first: also after a failure or a signal.
 * Start the script with `node --import tsx`: the `tsx` command kills one that is slow to answer a signal.
 */
export async function supervise(work: () => Promise<boolean>): Promise<never> {
  process.on("exit", killPrograms);
  const interrupted = new Promise<number>((resolve) => {
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(name, () => resolve(128 + constants.signals[name]));
    }
  });
  // A reader that has gone, as with `| head`, is no reason to skip the tidying up.
  process.stdout.on("error", () => {});
  const worked = work().then(
    (passed) => (passed ? 0 : 1),
    (error: Error) => {
      if (!closing) console.error(error.message);
      return 1;
    },
  );
  const code = await Promise.race([worked, interrupted]);
  await stopPrograms();
  await new Promise((flushed) => process.stdout.write("", flushed));
  // Ctrl-C reaches the programs too, so the work may have failed just before the signal was seen here.
  process.exit(await Promise.race([interrupted, code]));
}
