// Sends one request, and says what came if that is no envelope.
import { ContractError } from "@leeway/core";
import {
  XML_FORMAT,
  charsetOf,
  chunksOf,
  collect,
  describeError,
  describeName,
  quote,
  resolveLimits,
  toText,
} from "@leeway/core/internal";
import { openEnvelope, rootNameOf, versionOf } from "./read-envelope.js";
import type { Envelope, MessageOptions } from "./read-envelope.js";
import { TransportError } from "./transport-error.js";
import { mediaTypeOf } from "./versions.js";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** How many bytes of a reply an error holds. */
const SHOWN_BYTES = 4096;

/** The start of an envelope whose first tag is cut off, malformed or very long. */
const ENVELOPE_START = /^\s*(<\?xml[^>]*(>\s*|$))?(<([\w.-]+:)?Envelope\b|<[\w.:?-]*$|$)/;

function isTimeout(error: unknown): boolean {
  const { name, code, cause } = (error ?? {}) as {
    name?: unknown;
    code?: unknown;
    cause?: { code?: unknown };
  };
  return name === "TimeoutError" || /TIME(D)?OUT$/.test(`${code ?? cause?.code}`);
}

/** `fetch` says only "fetch failed", and has the reason in its cause. */
function describeFailure(error: unknown): string {
  const cause = (error as { cause?: { message?: string; code?: string } } | undefined)?.cause;
  return cause?.message || cause?.code || describeError(error);
}

/** Decodes a part of a body well enough to recognise and to show it. Dropping the zero bytes serves for UTF-16. */
function forDisplay(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).replaceAll("\0", "");
}

/** The reply to one call, whose body has been received. */
export class Exchange {
  private constructor(
    private readonly operation: string,
    readonly response: Response,
    private readonly bytes: Uint8Array,
  ) {}

  /** Throws a `TransportError`, a `ContractError` for a reply above the size limit, or the reason of an abort. */
  static async make(
    operation: string,
    fetch: Fetch,
    url: string,
    init: RequestInit,
    options: MessageOptions,
  ): Promise<Exchange> {
    let response: Response | undefined;
    let received = 0;
    const start: number[] = [];
    async function* counted(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const chunk of chunksOf(body) as AsyncGenerator<Uint8Array>) {
        if (received < SHOWN_BYTES) start.push(...chunk.subarray(0, SHOWN_BYTES - received));
        received += chunk.length;
        yield chunk;
      }
    }
    const { inputSize } = resolveLimits(options.limits);
    const { signal } = init;
    try {
      signal?.throwIfAborted();
      // A redirect would send the request, with any token in it, to an address that the caller did not give.
      response = await fetch(url, { ...init, method: "POST", redirect: "manual" });
      const bytes = response.body
        ? await collect(response, counted(response.body), inputSize)
        : new Uint8Array();
      return new Exchange(operation, response, bytes as Uint8Array);
    } catch (thrown) {
      if (thrown instanceof ContractError) throw thrown;
      const cause = signal?.aborted ? signal.reason : thrown;
      const came = response && `HTTP ${response.status} and ${received} bytes`;
      const details = { response, body: forDisplay(Uint8Array.from(start)), cause };
      if (isTimeout(cause)) {
        const when = came ? `after ${came} of the reply` : "before a reply came";
        throw new TransportError("timeout", `${operation} timed out ${when}`, details);
      }
      if (signal?.aborted) throw cause;
      if (came === undefined)
        throw new TransportError("network", `${operation} got no reply: ${describeFailure(cause)}`, {
          cause,
        });
      const message = `${operation} got a reply that is cut off after ${came}: ${describeFailure(cause)}`;
      throw new TransportError("cut-off", message, details);
    }
  }

  get isEmpty(): boolean {
    return this.bytes.every((byte) => byte <= 32);
  }

  /** Calls `read` with the reply's envelope. Throws a `TransportError` if there is none, or only the start of one. */
  read<T>(options: MessageOptions, read: (envelope: Envelope) => T): T {
    const { status, type, headers } = this.response;
    if (type === "opaqueredirect" || (status >= 300 && status < 400)) {
      const location = headers.get("location");
      throw this.error(
        "redirect",
        `a redirect${location ? ` to ${JSON.stringify(location)}` : ""}, which is not followed`,
      );
    }
    if (this.isEmpty) throw this.error("empty", "an empty body");
    const start = this.slice(0, SHOWN_BYTES).replace(/^\ufffd+/, "");
    const root = rootNameOf(start);
    const isEnvelope = root === undefined ? ENVELOPE_START.test(start) : versionOf(root) !== undefined;
    if (!isEnvelope) throw this.error("not-soap", this.describeBody(root));
    try {
      const charset = charsetOf(headers.get("content-type") ?? undefined);
      return read(openEnvelope(toText(this.bytes, XML_FORMAT.syntax, Infinity, charset), options));
    } catch (cause) {
      const isMalformed = cause instanceof ContractError && cause.issues[0].code === "malformed";
      if (!isMalformed || /<\/([^<>:]+:)?Envelope\s*>/.test(this.slice(-SHOWN_BYTES))) throw cause;
      throw this.error("cut-off", `an envelope that is cut off after ${this.bytes.length} bytes`, cause);
    }
  }

  error(code: TransportError["code"], what: string, cause?: unknown): TransportError {
    const { response } = this;
    const status = `HTTP ${response.status} ${response.statusText ?? ""}`.trim();
    const body = this.slice(0, SHOWN_BYTES);
    return new TransportError(code, `${this.operation} got ${status} with ${what}`, {
      response,
      body,
      cause,
    });
  }

  private slice(start: number, end?: number): string {
    return forDisplay(this.bytes.subarray(start, end));
  }

  private describeBody(root: ReturnType<typeof rootNameOf>): string {
    const mediaType = mediaTypeOf(this.response.headers.get("content-type"));
    const start = this.slice(0, SHOWN_BYTES);
    const excerpt = (text: string): string => quote(text.replace(/\s+/g, " ").trim());
    if (mediaType === "multipart/related")
      return "a multipart body (MTOM or attachments), which is not supported";
    if (mediaType === "text/html" || /^\s*<(!doctype html|html)/i.test(start)) {
      const title = /<title[^<>]*>([^<]*)</i.exec(start)?.[1].trim();
      return `the HTML page ${excerpt(title || start.replace(/<[^<>]*>/g, " "))}, not a SOAP envelope`;
    }
    if (root !== undefined)
      return `the XML element ${describeName(root.name, root.namespace)}, not a SOAP envelope`;
    return `the ${mediaType === "" ? "" : `${mediaType} `}body ${excerpt(start)}, not a SOAP envelope`;
  }
}
