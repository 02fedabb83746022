import { once } from "node:events";
import { HELP, parseArguments } from "./arguments.js";
import type { Arguments } from "./arguments.js";
import { loadFile, samples } from "./documents.js";
import { openHttp } from "./http.js";
import { sendOrder } from "./send-order.js";
import type { Outcome } from "./send-order.js";

const GRACE_MS = 5000;

/** Writes a line in which an order's text cannot steer a terminal. In JSON the escapes mean the same. */
function print(stream: NodeJS.WriteStream, text: string): void {
  const escape = (char: string): string => `\\u${char.codePointAt(0)!.toString(16).padStart(4, "0")}`;
  stream.write(`${text.replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escape)}\n`);
}

function warn(message: string): void {
  print(process.stderr, `producer: ${message}`);
}

async function run({ url, files, format, count }: Arguments): Promise<number> {
  const documents =
    files.length > 0 ? files.map((file) => loadFile(file, format)).values() : samples(count, format ?? "xml");
  const transport =
    url.protocol === "http:" ? openHttp(url) : await (await import("./amqp.js")).openAmqp(url, warn);

  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  const outOfPatience = once(stop.signal, "abort").then(
    () => new Promise((end) => setTimeout(end, GRACE_MS)),
  );

  const tally: Record<Outcome, number> = { intact: 0, downgraded: 0, changed: 0, refused: 0 };
  async function sendInTurn(): Promise<void> {
    while (!stop.signal.aborted) {
      const next = documents.next();
      if (next.done) return;
      const result = await sendOrder(next.value, transport);
      tally[result.outcome]++;
      print(
        process.stdout,
        JSON.stringify(result, (_key, value) => (typeof value === "bigint" ? `${value}` : value)),
      );
    }
  }
  try {
    const sent = Promise.all(Array.from({ length: transport.window }, sendInTurn));
    await Promise.race([sent.then(() => transport.close()), outOfPatience]);
  } finally {
    const counts = Object.entries(tally).filter(([, orders]) => orders > 0);
    const answered = counts.reduce((sum, [, orders]) => sum + orders, 0);
    warn(
      [`${answered} of ${count} answered`, ...counts.map(([name, orders]) => `${orders} ${name}`)].join(", "),
    );
  }
  return tally.intact + tally.downgraded === count ? 0 : 1;
}

async function main(args: string[]): Promise<number> {
  let call;
  try {
    call = parseArguments(args);
    if (call !== "help") return await run(call);
    process.stdout.write(HELP);
    return 0;
  } catch (error) {
    const { message } = error as Error;
    warn(call === undefined ? `${message.split(". To specify")[0]}\nSee --help.` : message);
    return call === undefined ? 2 : 1;
  }
}

// With `producer … | head`, the orders are still sent and the exit code still tells how they fared.
process.stdout.on("error", () => {});
const code = await main(process.argv.slice(2));
// A connection may still be open after a failure, so the process is ended once its output has gone.
process.stdout.write("", () => process.exit(code));
