import { defineContract, defineEnum, defineFlags, defineType, field, xs } from "leeway";
import * as z from "zod";

/** A status that this version does not know reads as `Pending`: the order is not done yet. */
export const Status = defineEnum(
  "Status",
  {
    Pending: { value: 1, label: "Awaiting payment" },
    Paid: {},
    Shipped: {},
    Cancelled: {},
  },
  { fallback: "Pending" },
);

/** No channel is a fair guess for an unknown one, so it reads as `null`. */
export const Channel = defineEnum(
  "Channel",
  {
    Web: { value: 1, wire: "web" },
    Store: { wire: "store" },
    Phone: { wire: "phone" },
  },
  { fallback: null },
);

/** How the customer wants to hear of the order. */
export const Contact = defineEnum(
  "Contact",
  {
    Unknown: { wire: null },
    Email: { value: 1 },
    Sms: { wire: "SMS" },
  },
  { fallback: "Unknown" },
);

export const Handling = defineFlags("Handling", {
  Fragile: { value: 1 },
  Cold: { value: 2 },
});

export const Customer = defineType("Customer", {
  Name: z.string().min(1),
  Email: z.string().optional(),
});

export const Line = defineType("Line", {
  Sku: field(z.string(), { xml: "attribute" }),
  Quantity: xs.int.min(1),
  Price: xs.decimal,
});

export const Order = defineType("Order", {
  Channel: field(Channel.schema, { xml: "attribute" }),
  Id: xs.long,
  Placed: xs.dateTime,
  Status: Status.schema,
  Customer,
  Lines: field(z.array(Line), { item: "Line" }),
  Notify: z.array(Contact.schema),
  Handling: Handling.schema,
  Note: z.string().optional(),
});

export type Order = z.output<typeof Order>;

export const orders = defineContract({
  name: "orders",
  version: "1.0.0",
  root: "Order",
  namespace: "urn:example:orders",
  schema: Order,
});
