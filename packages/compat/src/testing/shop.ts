import { defineContract, defineEnum, defineFlags, defineType, field, subtypes, xs } from "@leeway/core";
import type { Model } from "@leeway/core";
import * as z from "zod";

const Status = defineEnum(
  "Status",
  { Unknown: { wire: null }, Open: {}, Paid: { aliases: ["P"] }, Closed: {} },
  { fallback: "Unknown" },
);
const Size = defineEnum("Size", ["Small", "Large"], { fallback: null });
const Unit = defineEnum("Unit", ["kg", "lb"], { strict: true });
const Care = defineFlags("Care", { Fragile: { value: 1 }, Cold: { value: 2 }, Both: { value: 3 } });

const Payment = defineType("Payment", { Amount: xs.decimal });
const Card = defineType("Card", { Last: xs.restrict(xs.string, { pattern: "\\d{4}" }) }, { base: Payment });
const Voucher = defineType("Voucher", { Size: Size.schema.optional() }, { base: Payment });
const Weight = defineType("Weight", {
  unit: field(Unit.schema, { xml: "attribute" }),
  value: field(xs.double, { xml: "text" }),
});
const Address = defineType(
  "Address",
  { Street: z.string().optional(), Box: xs.int.optional(), Town: xs.token, Zip: xs.NMTOKEN.optional() },
  { content: "(Street | Box), Town, Zip?" },
);
const Line: z.ZodType = defineType("Line", {
  Sku: field(z.string().max(8), { xml: "attribute" }),
  Count: xs.short.min(1).default(1),
  Weight: Weight.optional(),
  Part: z.array(z.lazy(() => Line)).max(2),
});

/** A model with one of everything. The description of a type or a member names it for good, whatever an edit does. */
export function shop(): Model {
  const schema = defineType("Order", {
    Status: Status.schema,
    Care: Care.schema.optional(),
    Sizes: field(xs.list(Size.schema).optional(), { xml: "attribute" }),
    Limit: xs.union([Size.schema, xs.int]).optional(),
    Note: z.string().nullable().optional(),
    Lines: field(z.array(Line), { item: "Line" }),
    Stock: z.partialRecord(Status.schema, xs.int).optional(),
    Payment: subtypes(Payment, [Card, Voucher]).optional(),
    Address: Address.optional(),
    Steps: z.array(xs.choice({ Packed: xs.date, Became: Status.schema })),
    Extra: z.array(xs.any({ only: ["urn:example:extension"] })),
  });
  const model = JSON.parse(
    JSON.stringify(defineContract({ name: "shop", root: "Order", namespace: "urn:shop", schema }).model),
  ) as Model;
  for (const type of Object.values(model.types)) {
    type.description = type.name;
    for (const member of type.members) member.description = "key" in member ? member.key : member.name;
  }
  return model;
}
