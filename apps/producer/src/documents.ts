import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { orders } from "@leeway/orders-v2";
import type { Order } from "@leeway/orders-v2";
import type { Format } from "./transport.js";

/** An order, and the bytes that are sent for it. */
export interface Document {
  order: Order;
  format: Format;
  body: Buffer;
  file?: string;
}

const FIRST_ID = 1001n;

/** The first has everything that version 2 added, the second one new value, and the third nothing new. */
const VARIANTS: Pick<Order, "Channel" | "Status" | "Notify" | "Handling" | "GiftMessage">[] = [
  {
    Channel: "Marketplace",
    Status: "Held",
    Notify: ["Email", "Push"],
    Handling: ["Cold", "Hazardous"],
    GiftMessage: "Enjoy!",
  },
  { Channel: "Store", Status: "Held", Notify: [], Handling: ["Fragile"] },
  { Channel: "Web", Status: "Paid", Notify: ["Sms"], Handling: [] },
];

export function* samples(count: number, format: Format): Generator<Document> {
  for (let index = 0; index < count; index++) {
    const order: Order = {
      Id: FIRST_ID + BigInt(index),
      Placed: "2025-03-14T09:30:00+01:00",
      Customer: { Name: "Example Café & Co" },
      Lines: [{ Sku: "00501", Quantity: 2, Price: "19.90" }],
      ...VARIANTS[index % VARIANTS.length],
    };
    yield { order, format, body: Buffer.from(orders.write(order, { format })) };
  }
}

/** The file's own bytes are sent. It is read only to know what should come back. */
export function loadFile(file: string, given: Format | undefined): Document {
  const format = given ?? (extname(file).toLowerCase() === ".json" ? "json" : "xml");
  try {
    const body = readFileSync(file);
    return { order: orders.read(body, { format }).value, format, body, file };
  } catch (cause) {
    throw new Error(`Nothing was sent. ${file}: ${(cause as Error).message}`, { cause });
  }
}
