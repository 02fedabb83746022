import { once } from "node:events";
import { Agent, request } from "node:http";
import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { addressOf } from "./transport.js";
import type { Transport } from "./transport.js";

const TIMEOUT_SECONDS = 30;

/** On node:http, because `fetch` refuses some ports that a consumer may listen on. */
export function openHttp(url: URL): Transport {
  const agent = new Agent({ keepAlive: true });
  const target = url.pathname === "/" ? new URL("/orders", url) : url;
  return {
    window: 1,
    async send(body, format) {
      const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
      const headers = { "Content-Type": `application/${format}` };
      try {
        const sent = request(target, { method: "POST", agent, headers, signal }).end(body);
        // After the head has come, a failure shows in reading the body.
        sent.on("error", () => {});
        const [response] = (await once(sent, "response")) as [IncomingMessage];
        return {
          status: response.statusCode!,
          contentType: response.headers["content-type"],
          body: await buffer(response),
        };
      } catch (cause) {
        const { message, code } = cause as NodeJS.ErrnoException;
        const why = signal.aborted ? `waited ${TIMEOUT_SECONDS} s` : message || code;
        throw new Error(`No answer from ${addressOf(target)}: ${why}`, { cause });
      }
    },
    close: async () => agent.destroy(),
  };
}
