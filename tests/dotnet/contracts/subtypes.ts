import { anyValue, defineType, field, subtypes, xs } from "@leeway/core";
import * as z from "zod";
import { Color, Tier } from "./enums.js";
import { MAIN, OTHER, clrName, clrNamespace } from "./namespaces.js";
import { Point } from "./scalars.js";

export const Payment = defineType("Payment", { Total: xs.int }, { namespace: MAIN });

export const Card = defineType(
  "Card",
  { Color: Color.schema, Seventh: field(xs.boolean, { name: "7" }) },
  { base: Payment, namespace: MAIN, jsonName: clrName("Card") },
);

const GiftCard = defineType(
  "GiftCard",
  { Balance: z.lazy((): z.ZodType => AnyPayment).optional() },
  { base: Card, namespace: MAIN, jsonName: clrName("GiftCard") },
);

const Transfer = defineType(
  "Transfer",
  { Account: xs.guid, Parts: field(z.array(xs.int), { item: "int" }) },
  { base: Payment, namespace: OTHER, jsonName: clrName("Transfer") },
);

const Cash = defineType(
  "Cash",
  { Cents: xs.long },
  {
    base: Payment,
    namespace: MAIN,
    jsonName: clrName("Cash"),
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

const Animal = defineType("Animal", { Age: xs.int }, { abstract: true });
const Dog = defineType("Dog", { Barks: xs.boolean }, { base: Animal, jsonName: clrName("Dog") });
const Puppy = defineType(
  "Puppy",
  { Weeks: xs.int },
  { base: Dog, name: "young-dog", dataContract: { name: "Puppy" }, jsonName: clrName("Puppy") },
);
const Cat = defineType("Cat", { Lives: xs.int }, { base: Animal, jsonName: clrName("Cat") });

export const Zoo = defineType("Zoo", {
  Animals: field(z.array(subtypes(Animal, [Dog, Puppy, Cat])), { item: { Dog: "Dog", Cat: "cat" } }),
  Fees: field(z.array(AnyPayment), { item: { Payment: "Payment", Card: "card" } }),
});

/** A version that knows no cats and no puppies. */
export const DogZoo = defineType("Zoo", {
  Animals: field(z.array(subtypes(Animal, [Dog])), { item: { Dog: "Dog" } }),
});

export const NamedObjects = defineType("NamedObjects", {
  Renamed: anyValue({ known: [Tier] }),
  Values: field(z.array(anyValue({ known: [Point] })), {
    item: { int: "int", string: "text", Point: "Point" },
  }),
});

const Tender = defineType("Tender", {}, { abstract: true });
const Credit = defineType(
  "Credit",
  { Limit: xs.int },
  { base: Tender, jsonName: "card", jsonAliases: ["credit", 7] },
);

export const Tenders = defineType("Tenders", {
  Items: z.array(subtypes(Tender, [Credit], { discriminator: "kind" })),
});

const Signal = defineType("Signal", { Type: z.string() }, { abstract: true });
const Paid = defineType("Paid", { Amount: xs.int }, { base: Signal });

export const Signals = defineType("Signals", {
  Items: z.array(subtypes(Signal, [Paid], { discriminator: "type" })),
});

const Sound = defineType("Sound", { Volume: xs.int });
const Echo = defineType("Echo", {}, { base: Sound, jsonName: clrName("Echo") });

export const Sounds = defineType("Sounds", { Items: z.array(subtypes(Sound, [Echo])) });
