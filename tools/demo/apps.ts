import { fileURLToPath } from "node:url";
import { Program } from "./program.js";

/** An order, or a part of one, as the apps print it. */
export type Printed = Record<string, unknown>;

/** A line of the producer's output. */
export interface Result {
  outcome: string;
  format: string;
  file?: string;
  sent: Printed;
  returned?: Printed;
  error?: string;
}

/** A notice or an issue. */
export interface Diagnostic {
  code: string;
  path: unknown[];
  message: string;
}

/** A line of the consumer's log. */
export interface LogEntry {
  event: string;
  url?: string;
  order?: Printed;
  notices?: Diagnostic[];
  issues?: Diagnostic[];
  redelivered?: boolean;
}

export function startApp(app: "producer" | "consumer", args: string[]): Program {
  const main = fileURLToPath(new URL(`../../apps/${app}/dist/main.js`, import.meta.url));
  return new Program(`The ${app}`, [process.execPath, main, ...args]);
}

export async function startConsumer(args: string[]): Promise<Program> {
  const consumer = startApp("consumer", args);
  await consumer.until("it was listening", () => consumer.lines.length > 0);
  return consumer;
}

export function logOf(consumer: Program, ...events: string[]): LogEntry[] {
  return consumer.lines
    .map((line): LogEntry => JSON.parse(line))
    .filter(({ event }) => events.includes(event));
}

export function resultsOf(producer: Program): Result[] {
  return producer.lines.map((line) => JSON.parse(line));
}
