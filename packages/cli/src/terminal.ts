import type { Readable, Writable } from "node:stream";

export interface Streams {
  readonly stdin: Readable & { isTTY?: boolean };
  readonly stdout: Writable & { isTTY?: boolean; columns?: number };
  readonly stderr: Writable & { isTTY?: boolean; columns?: number };
  /** The environment variables, some of which turn colour on or off. */
  readonly env?: NodeJS.ProcessEnv;
}

/** Standard output can no longer be written. `cause` is the stream's error. */
export class OutputClosed extends Error {}

const CLEAR_LINE = "\r\x1b[K";

/** C0 and C1 controls but tab and line feed, and the marks that reorder text. */
const CONTROLS = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Keeps a document's text from steering the terminal. The escapes are JSON's. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** All output of a command goes through this class. */
export class Terminal {
  /** A command whose check failed sets this to 1, after it has printed why. */
  exitCode = 0;
  private showsProgress = false;

  constructor(readonly streams: Streams) {
    // `print` gets the same error through its callback, and there is nowhere to report one of stderr.
    streams.stdout.on("error", () => undefined);
    streams.stderr.on("error", () => undefined);
  }

  /** Writes data to standard output as it is, with no line end added, and waits until it is taken. */
  print(text: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.streams.stdout.write(text, (cause) =>
        cause ? reject(new OutputClosed(cause.message, { cause })) : resolve(),
      );
    });
  }

  /** Writes a document. Only a terminal gets its control characters escaped, so that a file or a pipe stays exact. */
  printDocument(text: string): Promise<void> {
    return this.print(this.streams.stdout.isTTY ? escapeControls(text) : text);
  }

  /** Writes a line for people to standard error. */
  say(text: string): void {
    this.clearProgress();
    this.streams.stderr.write(`${escapeControls(text)}\n`);
  }

  /** Waits until standard error has drained. */
  async settle(): Promise<void> {
    const { stderr } = this.streams;
    if (stderr.writableNeedDrain) await new Promise((resolve) => stderr.write("", resolve));
  }

  /**
   * Shows a progress line that the next one overwrites, if standard error is a terminal and standard output
   * is not.
   */
  progress(text: string): void {
    const { stdout, stderr } = this.streams;
    if (!stderr.isTTY || stdout.isTTY) return;
    stderr.write(CLEAR_LINE + text);
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (this.showsProgress) this.streams.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
