import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { Contract, Format } from "@leeway/core";
import { DEFAULT_LIMITS, decodeStart, formatNamed } from "@leeway/core/internal";
import type { EmptyRoot } from "@leeway/core/internal";
import { diagnostic } from "../diagnostics.js";
import { Failure, REFUSED, blaming } from "../failure.js";
import type { Terminal } from "../terminal.js";
import type { DocumentOptions } from "./options.js";
import { guessFormat } from "./sniff.js";

const LOOK_AHEAD = 64 * 1024;

/** A file or standard input, of which only the start has been read. */
export class DocumentInput {
  format!: Format;
  /** For choosing among several contracts. */
  emptyRoot?: EmptyRoot;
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
    for (;;) {
      const next = await this.rest.next();
      if (!next.done) this.head.push(next.value);
      const head = Buffer.concat(this.head).subarray(0, LOOK_AHEAD);
      const { name, syntax } = asked === undefined ? guessFormat(this.name, head) : formatNamed(asked);
      const start = decodeStart(head, syntax);
      this.format = name as Format;
      this.emptyRoot = syntax.emptyRoot?.(start);
      const isEnough = syntax.emptyRoot === undefined ? start.trim() !== "" : this.emptyRoot !== undefined;
      if (isEnough || next.done || head.length === LOOK_AHEAD) return;
    }
  }

  /** Without `--format`, the look of a document tells only its syntax. A contract's default format may tell more. */
  follow({ model }: Contract, { format: asked }: DocumentOptions): void {
    const usual = model.defaultOptions?.format;
    if (asked !== undefined || usual === undefined) return;
    const { syntax } = formatNamed(this.format);
    const [first = "\0"] = decodeStart(Buffer.concat(this.head).subarray(0, LOOK_AHEAD), syntax).trimStart();
    if (formatNamed(usual).syntax === syntax || !syntax.firstCharacters.includes(first)) this.format = usual;
  }

  /** Gives the start of the input, which is still there to be read. It stops when it has enough, or passes `limit`. */
  async peek(limit: number, isEnough?: (start: Buffer) => boolean): Promise<Buffer> {
    let size = this.head.reduce((sum, chunk) => sum + chunk.length, 0);
    while (size <= limit && !isEnough?.(Buffer.concat(this.head))) {
      const next = await this.rest.next();
      if (next.done) break;
      this.head.push(next.value);
      size += next.value.length;
    }
    return Buffer.concat(this.head);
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
    const message = `The input is larger than ${limit} bytes. Pass --limit inputSize=N to allow more, or stream it with read --each KEY.`;
    return new Failure(diagnostic("error", { code: "limit", message }, this.name), REFUSED);
  }
}
