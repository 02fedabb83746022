import { Decoder, EncodingError } from "../../formats/decoder.js";
import type { Syntax } from "../../formats/format.js";
import { toBytes, withoutMark } from "../../formats/to-text.js";
import type { Input } from "../../formats/to-text.js";
import type { Chunked } from "../contract.js";

/** Large chunks are cut up, so that what a record holds on to stays small. */
const LARGEST_CHUNK = 1 << 16;

export async function* chunksOf(stream: Chunked): AsyncGenerator<Input> {
  if (typeof stream === "string" || ArrayBuffer.isView(stream)) return yield stream as Input;
  if (!("getReader" in stream)) return yield* stream;
  // Not every browser's ReadableStream can be iterated.
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value!;
  } finally {
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

/** The text of a stream. */
export async function* textOf(stream: Chunked, syntax: Syntax): AsyncGenerator<string> {
  try {
    yield* decoded(stream, new Decoder(syntax));
  } catch (thrown) {
    // The records before bad bytes are whole, however the stream was cut into chunks.
    if (thrown instanceof EncodingError) yield thrown.before;
    throw thrown;
  }
}

async function* decoded(stream: Chunked, decoder: Decoder): AsyncGenerator<string> {
  let first = true;
  for await (const chunk of chunksOf(stream)) {
    const data: string | Uint8Array =
      typeof chunk === "string" ? (first ? withoutMark(chunk) : chunk) : toBytes(chunk);
    first &&= (typeof chunk === "string" ? chunk : data).length === 0;
    for (let i = 0; i < data.length; i += LARGEST_CHUNK) {
      const end = i + LARGEST_CHUNK;
      yield typeof data === "string" ? data.slice(i, end) : decoder.push(data.subarray(i, end), false);
    }
  }
  yield decoder.push(new Uint8Array(), true);
}
