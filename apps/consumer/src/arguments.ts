import { parseArgs } from "node:util";

export const HELP = `Usage: consumer [--port PORT | --amqp URL] [--store FILE] [--strict] [--max-bytes N]

Receives orders in XML or JSON with version 1 of the contract, adds "(received)" to
the Note of each, and returns it. Logs one line of JSON for each message.

  --port PORT    serve POST /orders on 127.0.0.1; 0 picks a free port (default: 8080)
  --amqp URL     take orders from the RabbitMQ queue "orders" instead
  --store FILE   save each order in this SQLite file first, and serve GET /orders/ID;
                 with it, --port and --amqp may be given together
  --strict       refuse what version 1 does not have, and ask the sender for version 1
  --max-bytes N  refuse a larger order (default: 1048576)
  -h, --help     print this text

Exit 0: stopped by SIGINT or SIGTERM. 1: cannot listen or open the store, or lost the broker.
2: a wrong call.
`;

export interface Arguments {
  port?: number;
  broker?: URL;
  /** The SQLite file. */
  store?: string;
  strict: boolean;
  maxBytes: number;
}

/** Throws for a wrong call. No message repeats a value, which could be a URL with its password. */
export function parseArguments(args: string[]): Arguments | "help" {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      port: { type: "string" },
      amqp: { type: "string" },
      store: { type: "string" },
      strict: { type: "boolean" },
      "max-bytes": { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  const { port, amqp, store, strict = false, "max-bytes": maxBytes = "1048576" } = values;
  if (values.help) return "help";
  if (positionals.length > 0) throw new Error("Only options are taken; a broker's URL goes after --amqp.");
  if (port !== undefined && amqp !== undefined && store === undefined)
    throw new Error("Give --port or --amqp, not both, unless you also give --store.");
  if (store === "" || store === ":memory:") throw new Error("--store takes the name of a file.");
  const servesHttp = port !== undefined || amqp === undefined;
  return {
    port: servesHttp ? integer("--port", port ?? "8080", 0, 65_535) : undefined,
    broker: amqp === undefined ? undefined : brokerUrl(amqp),
    store,
    strict,
    maxBytes: integer("--max-bytes", maxBytes, 1, 32 * 1024 * 1024),
  };
}

function integer(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`${flag} takes a whole number from ${least} to ${most}.`);
}

function brokerUrl(text: string): URL {
  // A bare "/", "?" or "#" in a password would make part of it the host or the path, which are logged.
  if (/^amqps?:\/\/[^/?#]+([/?#][^@]*)?$/.test(text) && URL.canParse(text)) return new URL(text);
  throw new Error("--amqp takes a URL such as amqp://user:password@127.0.0.1:5672, percent-encoded.");
}
