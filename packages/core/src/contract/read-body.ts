import { ContractError } from "../errors/issues.js";
import { resolveLimits } from "../errors/limits.js";
import { SizeError, toContractError } from "../errors/parse-error.js";
import { createIssue, detailsOf } from "../errors/remedy.js";
import { describe, quote } from "../errors/wording.js";
import { formatForSyntax, formatNamed } from "../formats/table.js";
import { isInput, toBytes } from "../formats/to-text.js";
import type { Input } from "../formats/to-text.js";
import type { Format } from "../model/model.js";
import { isRecord } from "../model/records.js";
import type { Chunked, ReadOptions, ReadResult } from "./contract.js";
import type { Engine } from "./engine.js";
import { withDefaults } from "./options.js";
import { chunksOf } from "./stream/chunks.js";

/** A web `Request` or `Response`, Node's `IncomingMessage`, or a framework's request that has its body in `body`. */
export interface HttpMessage {
  readonly headers:
    { get(name: string): string | null } | Readonly<Record<string, string | string[] | undefined>>;
  readonly body?: unknown;
}

/** What may tell the kinds of message apart. */
interface MessageParts extends HttpMessage {
  bodyUsed?: boolean;
  status?: number;
  readableEnded?: boolean;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterable<Input>;
  resume?(): unknown;
}

function headerOf({ headers }: HttpMessage, name: string): string | undefined {
  const value =
    typeof headers.get === "function" ? headers.get(name) : (headers as Record<string, unknown>)[name];
  return value === undefined || value === null ? undefined : String(value);
}

function unsupported(problem: string): ContractError {
  return new ContractError([createIssue("media-type", [], problem)]);
}

/**
 * The format and the encoding that the Content-Type names. `preferred` chooses among the formats of one syntax.
 * `fallback` applies if the header names neither syntax.
 */
function contentTypeOf(
  message: HttpMessage,
  preferred: Format | undefined,
  fallback: Format | undefined,
): { format: Format; charset: string | undefined; isDeclared: boolean } {
  const header = headerOf(message, "content-type");
  const syntax = /^\s*[^/;]+\/(?:[^;]*\+)?([^;\s]+)/.exec(header ?? "")?.[1].toLowerCase();
  const declared = syntax === undefined ? undefined : formatForSyntax(syntax, preferred);
  const format = declared ?? (fallback && formatNamed(fallback));
  if (!format) {
    const got = header === undefined ? "but the message has no Content-Type" : `not ${quote(header)}`;
    throw unsupported(`The Content-Type must name XML or JSON, ${got}`);
  }
  return { format: format.name as Format, charset: charsetOf(header), isDeclared: declared !== undefined };
}

/** A parameter of a Content-Type, by its name in lower case. */
export function mediaParameter(contentType: string | undefined, wanted: string): string | undefined {
  const parameters = [
    ...(contentType ?? "").matchAll(/;\s*([^=;\s]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g),
  ];
  const [, , quoted, value = quoted] = parameters.find(([, name]) => name.toLowerCase() === wanted) ?? [];
  return value;
}

/** Throws a `ContractError` for a charset that cannot be decoded. */
export function charsetOf(contentType: string | undefined): string | undefined {
  const charset = mediaParameter(contentType, "charset");
  try {
    new TextDecoder(charset);
  } catch {
    throw unsupported(`The charset ${quote(charset!)} is not supported; send UTF-8`);
  }
  return charset;
}

export async function readBody(
  engine: Engine,
  given: HttpMessage,
  asked: ReadOptions | undefined,
): Promise<ReadResult<unknown>> {
  const options = withDefaults(engine.definition.model, asked);
  const message: MessageParts = given;
  if (!isRecord(message?.headers))
    throw new TypeError(
      `readBody takes a request or a response, not ${describe(given)}. If your framework wraps the request, pass the one inside, such as c.req.raw in Hono.`,
    );
  const { format, charset, isDeclared } = contentTypeOf(message, options.format, asked?.format);
  const stream = streamOf(message);
  const body =
    stream === undefined
      ? (message.body ?? "")
      : await collect(message, stream, resolveLimits(options.limits).inputSize);
  // A framework's JSON parser may have made a bare string too, but text is far more likely.
  if (isInput(body)) {
    try {
      return engine.read(body, { ...options, format }, charset);
    } catch (error) {
      throw isDeclared && error instanceof ContractError ? blameContentType(error) : error;
    }
  }
  if (engine.compiled(formatNamed(format)).readParsed === undefined) {
    throw new TypeError(
      "Another parser has already turned the XML body into an object. Remove that body parser from the route, or make it leave the body as text.",
    );
  }
  const { inputSize } = resolveLimits(options.limits);
  if (Number(headerOf(message, "content-length")) > inputSize)
    throw toContractError(new SizeError("the body", inputSize));
  return engine.readParsed(body, { ...options, format });
}

/** The Content-Type outranks the option `format`, so advice to read in the other syntax is for the sender. */
function blameContentType(error: ContractError): ContractError {
  const [issue] = error.issues;
  const { problem, remedies } = detailsOf(issue);
  const namesFormat = remedies.some((remedy) => remedy.kind === "option" && remedy.name === "format");
  if (issue.code !== "malformed" || !namesFormat) return error;
  const advice = { kind: "advice", text: "The sender must correct the Content-Type." } as const;
  const { line, column } = issue;
  return new ContractError([
    Object.assign(createIssue(issue.code, issue.path, problem, [advice]), { line, column }),
  ]);
}

/** Returns `undefined` if `message.body` is the content itself. */
function streamOf(message: MessageParts): Chunked | undefined {
  const { body } = message;
  if (message.bodyUsed || (message.readableEnded && body === undefined))
    throw new TypeError(
      "The body has already been read, and can be read only once. Call readBody before anything else reads it.",
    );
  // Destroying a Node request would close its connection, and no reply could be sent.
  if (message.iterator !== undefined && !message.readableEnded)
    return message.iterator({ destroyOnReturn: false });
  const isStream = isRecord(body) && (typeof body.getReader === "function" || Symbol.asyncIterator in body);
  return isStream ? (body as Chunked) : undefined;
}

/** Reads a message's body from `stream`. Throws a `ContractError` as soon as it passes the limit. */
export async function collect(message: MessageParts, stream: Chunked, limit: number): Promise<Input> {
  const coding = headerOf(message, "content-encoding")?.trim().toLowerCase() ?? "";
  // `fetch` has decompressed a response's body already.
  if (coding !== "" && coding !== "identity" && message.status === undefined) {
    throw unsupported(`The Content-Encoding ${quote(coding)} is not supported; send the body uncompressed`);
  }
  const chunks: (string | Uint8Array)[] = [];
  let size = 0;
  for await (const chunk of chunksOf(stream)) {
    const data = typeof chunk === "string" ? chunk : toBytes(chunk);
    size += data.length;
    if (size > limit) break;
    chunks.push(data);
  }
  if (size > limit) {
    // The rest is discarded as it arrives, so that a client which is still sending gets to the reply.
    message.resume?.();
    throw toContractError(new SizeError("the body", limit));
  }
  if (typeof chunks[0] === "string") return chunks.join("");
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks as Uint8Array[]) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
