import { mkdtempSync, rmSync } from "node:fs";
import { get } from "node:http";
import type { IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { logOf, resultsOf, startApp, startConsumer } from "./apps.js";
import type { Printed } from "./apps.js";

/** One order's status: as the producer sent it, as a consumer saw it, and as the next consumer served it. */
export type Restart = Record<"sent" | "seen" | "served", unknown>;

/** Sends an order to a consumer with a store, kills that consumer, and asks a new one for the order. */
export async function observeRestart(): Promise<Restart> {
  const folder = mkdtempSync(join(tmpdir(), "leeway-store-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const args = ["--port", "0", "--store", join(folder, "orders.sqlite")];

  const first = await startConsumer(args);
  const producer = startApp("producer", [logOf(first, "listening")[0].url!, "--format", "json"]);
  await producer.ended();
  const [result] = resultsOf(producer);
  if (result?.returned === undefined)
    throw new Error(`The order was not stored.\n${result?.error ?? producer.errors}${first.errors}`.trim());
  await first.until("it had logged the order", () => logOf(first, "handled").length > 0);
  first.signal("SIGKILL");
  await first.ended();

  const second = await startConsumer(args);
  const url = `${logOf(second, "listening")[0].url}/${result.sent.Id}`;
  // `fetch` refuses some ports that a consumer may listen on.
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { agent: false, headers: { Accept: "application/json" } }, resolve).on("error", reject);
  });
  const served = (await json(response)) as Printed;
  await second.stop();
  if (response.statusCode !== 200) throw new Error(`The stored order was not served. ${served.error}`);
  return { sent: result.sent.Status, seen: logOf(first, "handled")[0].order?.Status, served: served.Status };
}
