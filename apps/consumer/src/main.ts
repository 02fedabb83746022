import { HELP, parseArguments } from "./arguments.js";
import type { Arguments } from "./arguments.js";
import { serveHttp } from "./http.js";
import { toLogLine } from "./log.js";
import type { Service, Settings } from "./service.js";

function exit(code: number, message: string): never {
  process.stderr.write(`consumer: ${message}\n`);
  process.exit(code);
}

function fail(error: Error): never {
  exit(1, error.message);
}

async function run({ port, broker, store: file, strict, maxBytes }: Arguments): Promise<void> {
  const store = file === undefined ? undefined : (await import("./store.js")).openStore(file);
  process.on("exit", () => store?.close());
  const settings: Settings = {
    strict,
    maxBytes,
    store,
    log: (entry) => process.stdout.write(toLogLine(entry)),
  };
  const signalled = new Promise<void>((resolve) => {
    // A second signal finds no listener, and ends the process at once.
    const stop = (): void => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
  const services: Service[] = [];
  if (port !== undefined) services.push(await serveHttp(port, settings));
  if (broker !== undefined)
    services.push(await (await import("./amqp.js")).serveAmqp(broker, settings, fail));
  await signalled;
  await Promise.all(services.map((service) => service.stop()));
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
