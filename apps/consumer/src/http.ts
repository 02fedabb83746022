import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { finished } from "node:stream";
import { refuse } from "./answer.js";
import type { Answer } from "./answer.js";
import { getOrder } from "./get-order.js";
import { handleOrder } from "./handle-order.js";
import { parseMedia } from "./media.js";
import { Refusal, tooLarge } from "./refusal.js";
import type { Service, Settings } from "./service.js";

const HOST = "127.0.0.1";
const ROUTE = "/orders";
const REQUEST_TIMEOUT_MS = 60_000;
const GRACE_MS = 5000;

export async function serveHttp(port: number, settings: Settings): Promise<Service> {
  const { log } = settings;
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS });

  async function serve(request: IncomingMessage, response: ServerResponse, waits: boolean): Promise<void> {
    let sendsBody = !waits;
    const invite = (): void => {
      if (waits) response.writeContinue();
      sendsBody = true;
    };
    const answer = await route(request, response, invite, settings).catch(() => undefined);
    if (answer === undefined) return log({ event: "aborted" });
    if (!server.listening) response.setHeader("Connection", "close");
    send(response, answer);
    // A client that still waits for "100 Continue" sends no body.
    if (sendsBody) endAfterBody(request, response);
    else response.end();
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

/** `invite` asks for the body, once the request's head has given no reason to refuse it. */
async function route(
  request: IncomingMessage,
  response: ServerResponse,
  invite: () => void,
  settings: Settings,
): Promise<Answer> {
  const { url = "", method = "", headers } = request;
  const { log, maxBytes, store } = settings;
  const [path] = url.split("?");
  const refuseMethod = (allowed: string): Answer => {
    response.setHeader("Allow", allowed);
    return refuse(new Refusal(405, `This route takes ${allowed}, not ${method}.`), log);
  };

  if (store !== undefined && path.startsWith(`${ROUTE}/`)) {
    if (method !== "GET" && method !== "HEAD") return refuseMethod("GET, HEAD");
    response.setHeader("Vary", "Accept");
    return getOrder(path.slice(ROUTE.length + 1), headers.accept, store, log);
  }
  if (path !== ROUTE) {
    return refuse(new Refusal(404, `The routes are POST ${ROUTE} and, with --store, GET ${ROUTE}/ID.`), log);
  }
  if (method !== "POST") return refuseMethod("POST");
  if (Number(headers["content-length"]) > maxBytes) return refuse(tooLarge(maxBytes), log);
  const media = parseMedia(headers["content-type"], headers["content-encoding"]);
  if (media instanceof Refusal) return refuse(media, log);
  // `parseMedia` has let only an uncompressed body through, under labels that `readBody` may not know.
  delete headers["content-encoding"];
  invite();
  return handleOrder(request, media, settings);
}

function send(response: ServerResponse, { status, contentType, body }: Answer): void {
  response.writeHead(status, {
    "Content-Type": contentType,
    "Content-Length": Buffer.byteLength(body),
    "X-Content-Type-Options": "nosniff",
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
