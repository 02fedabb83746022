import { parseArgs } from "node:util";
import type { Format } from "./transport.js";

export const HELP = `Usage: producer URL [FILE...] [--format xml|json] [--count N]

Sends version 2 orders and checks that each comes back with only its Note changed.
A consumer that asks for version 1 gets the order again, downgraded. Prints one line
of JSON for each order.

  URL         a consumer, http://127.0.0.1:8080/orders, or a broker, amqp://127.0.0.1
  FILE        an order to send byte for byte; without any, sample orders are sent
  --format F  xml or json (default: json for a .json file, else xml)
  --count N   how many sample orders to send (default: 1)
  -h, --help  print this text

Exit 0: every order came back. 1: one was refused, changed or not answered. 2: a wrong call.
`;

export interface Arguments {
  url: URL;
  files: string[];
  format: Format | undefined;
  count: number;
}

/** No "@" after the host: there, a password with a bare "/" would pass for the path, and be printed. */
const TARGET = /^(http|amqps?):\/\/[^/?#]+([/?#][^@]*)?$/;

/** Throws for a wrong call, without repeating a URL, which may hold a password. */
export function parseArguments(args: string[]): Arguments | "help" {
  const text = { type: "string" } as const;
  const options = { format: text, count: text, help: { type: "boolean", short: "h" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) return "help";

  const { format, count = "1" } = values;
  const [url = "", ...files] = positionals;
  if (!TARGET.test(url) || !URL.canParse(url)) {
    throw new Error("The first argument must be an http://, amqp:// or amqps:// URL, percent-encoded.");
  }
  if (files.some((file) => file.includes("://"))) throw new Error("Give one URL only.");
  if (format !== undefined && format !== "xml" && format !== "json")
    throw new Error("--format is xml or json.");
  if (!/^[1-9]\d{0,14}$/.test(count)) throw new Error("--count takes a whole number from 1.");
  if (files.length > 0 && values.count !== undefined) throw new Error("Give files or --count, not both.");
  return { url: new URL(url), files, format, count: files.length || Number(count) };
}
