import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { logOf, resultsOf, startApp, startConsumer } from "./apps.js";
import type { LogEntry, Result } from "./apps.js";

/** One order's way to one consumer and back, as the two apps told it. */
export interface RoundTrip {
  result: Result;
  refused?: LogEntry;
  handled?: LogEntry;
}

export interface Observation {
  source: string;
  tolerant: RoundTrip;
  strict: RoundTrip;
}

const RECORDED = fileURLToPath(new URL("../../tests/dotnet/recorded/orders", import.meta.url));

/** Sends the producer's sample and the recorded .NET orders to a tolerant consumer and to a strict one. */
export async function observe(): Promise<Observation[]> {
  const files = readdirSync(RECORDED)
    .filter((name) => /^v2-.*\.(xml|json)$/.test(name))
    .sort()
    .map((name) => join(RECORDED, name));
  if (files.length === 0) throw new Error(`There are no version 2 orders in ${RECORDED}.`);
  const calls = [["--format", "xml"], ["--format", "json"], files];
  const [tolerant, strict] = await Promise.all([
    sendToConsumer([], calls),
    sendToConsumer(["--strict"], calls),
  ]);
  return tolerant.map((trip, index) => {
    const { file } = trip.result;
    const source = file ? `.NET's ${basename(file).replace(/\.\w+$/, "")}` : "The producer's sample";
    return { source, tolerant: trip, strict: strict[index] };
  });
}

async function sendToConsumer(flags: string[], calls: string[][]): Promise<RoundTrip[]> {
  const consumer = await startConsumer(["--port", "0", ...flags]);
  const [{ url }] = logOf(consumer, "listening");
  const results: Result[] = [];
  for (const args of calls) {
    const producer = startApp("producer", [url!, ...args]);
    const status = await producer.ended();
    const answers = resultsOf(producer);
    const unanswered = answers.length < (args[0] === "--format" ? 1 : args.length);
    // Exit code 1 for an order that came back wrong is left for the table to show.
    if (unanswered || (status !== 0 && answers.every(({ error }) => error === undefined))) {
      throw new Error(`The producer failed (${status}).\n${producer.errors}${consumer.errors}`.trim());
    }
    results.push(...answers);
  }
  const status = await consumer.stop();
  if (status !== 0) throw new Error(`The consumer failed (${status}).\n${consumer.errors}`.trim());

  // Over HTTP the orders go one at a time, so the log is in their order.
  const log = logOf(consumer, "refused", "handled");
  const take = (event: string): LogEntry | undefined => (log[0]?.event === event ? log.shift() : undefined);
  return results.map((result) => ({ result, refused: take("refused"), handled: take("handled") }));
}
