import { HELP, parseArguments } from "./arguments.js";
import type { Arguments } from "./arguments.js";
import type { Settings } from "./handle-order.js";
import { serveHttp } from "./http.js";
import { toLogLine } from "./log.js";

function exit(code: number, message: string): never {
  process.stderr.write(`consumer: ${message}\n`);
  process.exit(code);
}

function fail(error: Error): never {
  exit(1, error.message);
}

async function run({ source, strict, maxBytes }: Arguments): Promise<void> {
  const settings: Settings = { strict, maxBytes, log: (entry) => process.stdout.write(toLogLine(entry)) };
  const signalled = new Promise<void>((resolve) => {
    // A second signal finds no listener, and ends the process at once.
    const stop = (): void => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
  const service =
    typeof source === "number"
      ? await serveHttp(source, settings)
      : await (await import("./amqp.js")).serveAmqp(source, settings, fail);
  await signalled;
  await service.stop();
  settings.log({ event: "stopped" });
}

// Orders are still served when the reader of the log has gone.
process.stdout.on("error", () => {});

try {
  const call = parseArguments(process.argv.slice(2));
  if (call === "help") process.stdout.write(HELP);
  else await run(call).catch(fail);
} catch (error) {
  exit(2, `${(error as Error).message.split(". To specify")[0]}\nSee --help.`);
}
