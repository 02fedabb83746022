import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { finished } from "node:stream";
import { handleOrder, refuse } from "./handle-order.js";
import type { Answer, Service, Settings } from "./handle-order.js";
import { parseMedia } from "./media.js";
import type { Media } from "./media.js";
import { Refusal, tooLarge } from "./refusal.js";

const HOST = "127.0.0.1";
const ROUTE = "/orders";
const REQUEST_TIMEOUT_MS = 60_000;
const GRACE_MS = 5000;

export async function serveHttp(port: number, settings: Settings): Promise<Service> {
  const { log, maxBytes } = settings;
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS });

  async function serve(request: IncomingMessage, response: ServerResponse, waits: boolean): Promise<void> {
    const media = admit(request, maxBytes);
    if (media instanceof Refusal) {
      send(response, refuse(media, log));
      // A client that waits for "100 Continue" sends no body.
      if (waits) response.end();
      else endAfterBody(request, response);
      return;
    }
    if (waits) response.writeContinue();
    const body = await readBody(request, maxBytes);
    if (body === undefined) return log({ event: "aborted" });
    if (!server.listening) response.setHeader("Connection", "close");
    send(response, body instanceof Refusal ? refuse(body, log) : handleOrder(body, media, settings));
    endAfterBody(request, response);
  }

  server.on("request", (request, response) => serve(request, response, false));
  server.on("checkContinue", (request, response) => serve(request, response, true));
  await once(server.listen(port, HOST), "listening").catch((error: NodeJS.ErrnoException) => {
    const why = error.code === "EADDRINUSE" ? "it is in use" : error.message;
    throw new Error(`Cannot listen on port ${port}: ${why}. --port 0 picks a free one.`);
  });
  log({ event: "listening", url: `http://${HOST}:${(server.address() as AddressInfo).port}${ROUTE}` });

  return {
    async stop() {
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), "close");
      clearTimeout(deadline);
    },
  };
}

/** Judges a request by its head alone. */
function admit({ url, method, headers }: IncomingMessage, maxBytes: number): Media | Refusal {
  if (url?.split("?")[0] !== ROUTE) return new Refusal(404, `The only route is POST ${ROUTE}.`);
  if (method !== "POST") return new Refusal(405, `${ROUTE} takes POST, not ${method}.`);
  if (Number(headers["content-length"]) > maxBytes) return tooLarge(maxBytes);
  return parseMedia(headers["content-type"], headers["content-encoding"]);
}

/** Holds at most `maxBytes`. Gives `undefined` when the client goes away first. */
function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer | Refusal | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBytes) return void chunks.push(chunk);
      chunks.length = 0;
      resolve(tooLarge(maxBytes));
    });
    finished(request, (error) => resolve(error ? undefined : Buffer.concat(chunks)));
  });
}

function send(response: ServerResponse, { status, contentType, body }: Answer): void {
  response.writeHead(status, {
    "Content-Type": contentType,
    "Content-Length": Buffer.byteLength(body),
    "X-Content-Type-Options": "nosniff",
    ...(status === 405 && { Allow: "POST" }),
  });
  response.write(body);
}

/**
 * Discards what is still coming. To close on a client that is still sending would reset the connection,
 * and the client could lose the answer (RFC 9112, section 9.6).
 */
function endAfterBody(request: IncomingMessage, response: ServerResponse): void {
  finished(request.resume(), () => response.end());
}
