import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import {
  anyValue,
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  field,
  subtypes,
  xs,
} from "./index.js";
import type { Contract, ValueOf } from "./index.js";

const Status = defineEnum(
  "Status",
  { Unknown: { wire: null }, Open: { meta: { rank: 1 } }, Held: { downgradeTo: "Open" } },
  { fallback: "Unknown" },
);
const Color = defineEnum("Color", ["Red", "Green"], { fallback: null });
const Rights = defineFlags("Rights", { Read: { value: 1 }, Write: { value: 2 } });
const Payment = defineType("Payment", { Amount: xs.decimal });
const Card = defineType("Card", { Last4: z.string() }, { base: Payment });

const orders = defineContract({
  name: "orders",
  root: "Order",
  schema: defineType("Order", {
    id: field(xs.long, { name: "Id" }),
    Status: Status.schema,
    Color: Color.schema,
    Rights: Rights.schema,
    Note: z.string().nullable().optional(),
    Payments: z.array(subtypes(Payment, [Card])),
    Edits: z.array(xs.choice({ Add: xs.int, Del: z.string() })),
    Tag: anyValue({ known: [Color] }),
  }),
});
declare const order: ValueOf<typeof orders>;

test("values have closed types", () => {
  expectTypeOf(orders.read("").value).toEqualTypeOf(order);
  expectTypeOf(orders).toExtend<Contract>();
  expectTypeOf(order.id).toEqualTypeOf<bigint>();
  expectTypeOf(order.Status).toEqualTypeOf<"Unknown" | "Open" | "Held">();
  expectTypeOf(order.Color).toEqualTypeOf<"Red" | "Green" | null>();
  expectTypeOf(order.Rights).toEqualTypeOf<("Read" | "Write")[]>();
  expectTypeOf(order.Note).toEqualTypeOf<string | null | undefined>();
  expectTypeOf(order.Edits).toEqualTypeOf<({ Add: number } | { Del: string })[]>();
  expectTypeOf<z.output<typeof Color.strict>>().toEqualTypeOf<"Red" | "Green">();
  expectTypeOf(Status.withFallback(null).parse("Open")).toEqualTypeOf<"Unknown" | "Open" | "Held" | null>();
  expectTypeOf(Status.member("Open").meta.rank).toExtend<number>();
  expectTypeOf(Status.toWire("Open")).toEqualTypeOf<string>();
  expectTypeOf(Status.toWire("Unknown")).toEqualTypeOf<string | undefined>();
});

test("a typo does not compile", () => {
  // @ts-expect-error No such member.
  orders.write({ ...order, Status: "Opne" });
  // @ts-expect-error No such fallback.
  defineEnum("E", ["A"], { fallback: "B" });
  // @ts-expect-error No such member to downgrade to.
  defineEnum("E", { A: {}, B: { downgradeTo: "C" } }, { strict: true });
  // @ts-expect-error A policy is required.
  defineEnum("E", ["A"], {});
  // @ts-expect-error No such flag.
  Rights.add([], "Reed");
  // @ts-expect-error No such metadata.
  Status.fromMeta("rnak", 1);
  // @ts-expect-error Not a repeated member.
  orders.readEach([], "Status");
});

test("a switch is exhaustive", () => {
  const { Status: status, Payments, Tag } = order;
  switch (status) {
    case "Unknown":
    case "Open":
    case "Held":
      break;
    default:
      expectTypeOf(status).toBeNever();
  }
  const [payment] = Payments;
  if (payment.$type === "Card") expectTypeOf(payment.Last4).toBeString();
  else expectTypeOf(payment.$type).toEqualTypeOf<"Payment">();
  if (Tag.type === "Color") expectTypeOf(Tag.value).toEqualTypeOf<"Red" | "Green" | null>();
});

test("records of a stream and recursive types are typed", async () => {
  for await (const { value } of orders.readEach([], "Payments")) expectTypeOf(value.Amount).toBeString();
  const nested = defineContract({
    name: "n",
    root: "N",
    schema: z.object({ All: z.object({ One: z.array(xs.long) }).optional() }),
  });
  for await (const { value } of nested.readEach([], "All.One")) expectTypeOf(value).toEqualTypeOf<bigint>();
  const Tree = defineType("Tree", {
    Name: z.string(),
    get Child() {
      return field(z.array(Tree), { item: "Tree" });
    },
  });
  expectTypeOf(Tree.parse({}).Child[0].Child[0].Name).toBeString();
});
