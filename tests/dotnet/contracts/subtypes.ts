import { defineType, field, subtypes, xs } from "@leeway/core";
import * as z from "zod";
import { Color } from "./enums.js";
import { MAIN, OTHER, clrNamespace } from "./namespaces.js";

const jsonName = (name: string): string => `Reference.Features.${name}, Reference`;

export const Payment = defineType("Payment", { Total: xs.int }, { namespace: MAIN });

export const Card = defineType(
  "Card",
  { Color: Color.schema, Seventh: field(xs.boolean, { name: "7" }) },
  { base: Payment, namespace: MAIN, jsonName: jsonName("Card") },
);

const GiftCard = defineType(
  "GiftCard",
  { Balance: z.lazy((): z.ZodType => AnyPayment).optional() },
  { base: Card, namespace: MAIN, jsonName: jsonName("GiftCard") },
);

const Transfer = defineType(
  "Transfer",
  { Account: xs.guid, Parts: field(z.array(xs.int), { item: "int" }) },
  { base: Payment, namespace: OTHER, jsonName: jsonName("Transfer") },
);

const Cash = defineType(
  "Cash",
  { Cents: xs.long },
  {
    base: Payment,
    namespace: MAIN,
    jsonName: jsonName("Cash"),
    dataContract: { namespace: clrNamespace("Reference.Features") },
  },
);

export const AnyPayment: z.ZodType = subtypes(Payment, [Card, GiftCard, Transfer, Cash]);

export const Payments = defineType("Payments", {
  First: AnyPayment,
  Rest: field(z.array(AnyPayment.nullable()), { item: "Payment" }),
});

const Shape = defineType("Shape", { Layer: xs.int }, { abstract: true });
const Circle = defineType("Circle", { Radius: xs.int }, { base: Shape, jsonName: "circle" });
const Square = defineType("Square", { Side: xs.int }, { base: Shape, jsonName: "square" });
const Vehicle = defineType("Vehicle", { Wheels: xs.int }, { jsonName: "vehicle" });
const Truck = defineType("Truck", { Load: xs.int }, { base: Vehicle, jsonName: 1 });

export const Discriminators = defineType("Discriminators", {
  Shapes: z.array(subtypes(Shape, [Circle, Square], { discriminator: "kind" })),
  Vehicles: z.array(subtypes(Vehicle, [Truck])),
});
