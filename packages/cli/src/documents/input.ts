import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { Format } from "@leeway/core";
import { DEFAULT_LIMITS } from "@leeway/core/internal";
import { Failure, REFUSED, blaming, diagnostic } from "../failure.js";
import type { Terminal } from "../terminal.js";
import type { DocumentOptions } from "./options.js";
import { emptyRootOf, guessFormat, roughText } from "./sniff.js";

const LOOK_AHEAD = 64 * 1024;

/** A file or standard input, of which only the start has been read. */
export class DocumentInput {
  format: Format = "xml";
  /** For choosing among several contracts. */
  emptyRoot?: string;
  bytesRead = 0;
  private readonly head: Buffer[] = [];
  private readonly rest: AsyncIterator<Buffer>;

  private constructor(
    /** The name of the input in messages. */
    readonly name: string,
    private readonly stream: Readable,
    /** Unknown for a pipe. */
    readonly size?: number,
  ) {
    this.rest = stream[Symbol.asyncIterator]();
  }

  /** Opens the input for `work`. An error in `work` is reported against this input, with exit code 1. */
  static async use(
    file: string,
    options: DocumentOptions,
    terminal: Terminal,
    work: (input: DocumentInput) => Promise<void>,
  ): Promise<void> {
    const input =
      file === "-"
        ? new DocumentInput("<stdin>", terminal.streams.stdin)
        : await DocumentInput.openFile(file);
    try {
      await blaming(input.name, () => input.look(options.format).then(() => work(input)), REFUSED);
    } finally {
      input.stream.destroy();
    }
  }

  private static async openFile(file: string): Promise<DocumentInput> {
    const handle = await blaming(file, () => open(file));
    const stats = await handle.stat();
    return new DocumentInput(file, handle.createReadStream(), stats.isFile() ? stats.size : undefined);
  }

  /** Reads no further than it must, since a pipe's next bytes may be long in coming. */
  private async look(asked: Format | undefined): Promise<void> {
    for (let length = 0, ended = false; !ended;) {
      const next = await this.rest.next();
      if (!next.done) length += this.head[this.head.push(next.value) - 1].length;
      ended = next.done === true || length >= LOOK_AHEAD;
      const start = roughText(Buffer.concat(this.head).subarray(0, LOOK_AHEAD));
      this.format = asked ?? guessFormat(this.name, start);
      if (this.format.endsWith("xml")) this.emptyRoot = emptyRootOf(start);
      ended ||= this.format.endsWith("xml") ? this.emptyRoot !== undefined : /[^\s\ufffd]/.test(start);
    }
  }

  async *chunks(): AsyncGenerator<Buffer> {
    for (;;) {
      const chunk = this.head.shift() ?? ((await this.rest.next()).value as Buffer | undefined);
      if (chunk === undefined) return;
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }

  /** Reads the whole input. One that exceeds the limit is rejected before it can fill the memory. */
  async whole(limit = DEFAULT_LIMITS.inputSize): Promise<Buffer> {
    if ((this.size ?? 0) > limit) throw this.tooLarge(limit);
    const chunks = [];
    for await (const chunk of this.chunks()) {
      if (this.bytesRead > limit) throw this.tooLarge(limit);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  private tooLarge(limit: number): Failure {
    const message = `The input is larger than ${limit} bytes; --limit inputSize=N raises that, and read --each KEY streams any size`;
    return new Failure(diagnostic("error", { code: "limit", message }, this.name), REFUSED);
  }
}
