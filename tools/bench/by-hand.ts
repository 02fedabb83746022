// What a careful user writes without Leeway: a zod schema, and tables between spellings and names.
import type { Order } from "@leeway/orders-v1";
import * as z from "zod";
import type { Value } from "./workloads.js";

const order = z.object({
  Channel: z.enum(["Web", "Store", "Phone"]).nullable(),
  Id: z.int64(),
  Placed: z.iso.datetime({ offset: true, local: true }),
  Status: z.enum(["Pending", "Paid", "Shipped", "Cancelled"]),
  Customer: z.object({ Name: z.string().min(1), Email: z.string().optional() }),
  Lines: z.array(
    z.object({ Sku: z.string(), Quantity: z.int32().min(1), Price: z.string().regex(/^[+-]?\d+(\.\d+)?$/) }),
  ),
  Notify: z.array(z.enum(["Unknown", "Email", "Sms"])),
  Handling: z.array(z.enum(["Fragile", "Cold"])),
  Note: z.string().optional(),
});
const batch = z.object({ Order: z.array(order) });

export function checked(orders: unknown[], isBatch: boolean): Value {
  return isBatch ? batch.parse({ Order: orders }) : order.parse(orders[0]);
}

export function ordersOf(value: Value): Order[] {
  return "Order" in value ? value.Order : [value];
}

const CHANNELS = new Map([
  ["web", "Web"],
  ["store", "Store"],
  ["phone", "Phone"],
]);
const STATUSES = new Set(["Pending", "Paid", "Shipped", "Cancelled"]);
const CONTACTS = new Map([
  ["Email", "Email"],
  ["SMS", "Sms"],
]);
const FLAGS = new Set(["Fragile", "Cold"]);

export const toChannel = (text: string): string | null => CHANNELS.get(text) ?? null;
export const toStatus = (text: string): string => (STATUSES.has(text) ? text : "Pending");
export const toContact = (text: string): string => CONTACTS.get(text) ?? "Unknown";
export const toFlags = (text: string, separator: string): string[] =>
  text.split(separator).filter((flag) => FLAGS.has(flag));

const SPELLINGS: Record<string, string> = {
  Web: "web",
  Store: "store",
  Phone: "phone",
  Email: "Email",
  Sms: "SMS",
};

export const toSpelling = (name: string | null): string => SPELLINGS[name!];
