import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import {
  assign,
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  field,
  plain,
  subtypes,
  unknownsOf,
  xs,
} from "../index.js";
import type { Contract, InputOf, ValueOf } from "../index.js";

const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
const Payment = defineType("Payment", { Amount: xs.decimal });
const Card = defineType("Card", { Last4: z.string() }, { base: Payment });
const point = z.codec(z.string(), z.object({ x: z.number() }), {
  decode: (x) => ({ x: Number(x) }),
  encode: ({ x }) => `${x}`,
});
const orders = defineContract({
  name: "orders",
  root: "Order",
  schema: defineType("Order", {
    Id: xs.long,
    Status: Status.schema.default("Open"),
    Rights: defineFlags("Rights", ["Read"]).schema,
    Lines: field(
      z.array(defineType("Line", { Sku: z.string(), Count: xs.int.default(1), Tag: z.array(z.string()) })),
      { item: "Line" },
    ),
    Payment: subtypes(Payment, [Card]).optional(),
    At: point.optional(),
    Placed: z.date().optional(),
    Bytes: xs.base64Binary.optional(),
  }),
});
type Order = ValueOf<typeof orders>;
declare const order: Order;

test("write asks only for what it needs", () => {
  orders.write({ Id: 1n });
  orders.write({
    Id: 1n,
    Lines: [{ Sku: "a" }],
    Payment: { Amount: "1" },
    At: { x: 1 },
    Placed: new Date(),
    Bytes: new Uint8Array(),
  });
  orders.toStored({ Id: 1n });
  expectTypeOf<{ Id: bigint }>().toExtend<InputOf<typeof orders>>();
  // @ts-expect-error Id has no default.
  orders.write({});
  // @ts-expect-error Sku has no default.
  orders.write({ Id: 1n, Lines: [{}] });
  // @ts-expect-error A subtype needs its own members.
  orders.write({ Id: 1n, Payment: { $type: "Card", Amount: "1" } });
  // @ts-expect-error A codec takes its decoded side.
  orders.write({ Id: 1n, At: "1" });
});

test("a value is an input, and a contract is still a Contract of its value", () => {
  expectTypeOf<Order>().toExtend<InputOf<typeof orders>>();
  expectTypeOf(order.Status).toEqualTypeOf<"Open" | "Closed">();
  expectTypeOf(orders).toExtend<Contract<Order>>();
  expectTypeOf(orders).toExtend<Contract>();
  const relay = <T>(contract: Contract<T>, text: string): T => (
    contract.write(contract.read(text).value),
    contract.read(text).value
  );
  expectTypeOf(relay(orders, "")).toEqualTypeOf<Order>();
  orders.withOverrides({}).write({ Id: 1n });
});

test("every way to read gives the value's type", async () => {
  expectTypeOf(orders.readParsed({}).value).toEqualTypeOf<Order>();
  expectTypeOf(orders.fromStored({}).value).toEqualTypeOf<Order>();
  expectTypeOf((await orders.readBody(new Response())).value).toEqualTypeOf<Order>();
  expectTypeOf(plain(order)).toEqualTypeOf<Order>();
  expectTypeOf(assign(order, { Status: "Closed" })).toEqualTypeOf<Order>();
  // @ts-expect-error No such status.
  assign(order, { Status: "Held" });
  expectTypeOf(unknownsOf(order, "Status")[0].received).toBeString();
});

test("a contract is a Standard Schema, as zod's copy of the specification has it", () => {
  type Standard<Input, Output> = Pick<z.core.$ZodType<Output, Input>, "~standard">;
  const outputOf = <Output>(schema: Standard<unknown, Output>) => schema["~standard"].types!.output;
  expectTypeOf(outputOf(orders)).toEqualTypeOf<Order>();
  expectTypeOf<NonNullable<(typeof orders)["~standard"]["types"]>["output"]>().toEqualTypeOf<Order>();
});

test("an enum made from another has that enum's own type", () => {
  enum Size {
    Small = "s",
    Medium = "m",
  }
  enum Level {
    Low = 1,
    High,
  }
  const sizes = defineEnum("Size", Size, { fallback: Size.Medium });
  const levels = defineEnum("Level", Level, { fallback: null });
  const letters = defineEnum("Letter", z.enum(["a", "b"]), { strict: true });
  expectTypeOf(sizes.schema.parse(0)).toEqualTypeOf<Size>();
  expectTypeOf(levels.schema.parse(0)).toEqualTypeOf<Level | null>();
  expectTypeOf(letters.schema.parse(0)).toEqualTypeOf<"a" | "b">();
  // @ts-expect-error The fallback is a value of the enum, not one of its keys.
  defineEnum("Size", Size, { fallback: "Medium" });
  // @ts-expect-error No such member.
  defineEnum("Letter", z.enum(["a", "b"]), { fallback: "c" });
});

test("a discriminated union and free-form JSON keep zod's types", () => {
  const pay = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), last4: z.string() }),
    z.object({ kind: z.literal("other") }),
  ]);
  const schema = z.object({
    pay: field(pay, { fallback: "other" }),
    extra: z.json(),
    more: z.record(z.string(), z.unknown()),
  });
  const contract = defineContract({ name: "p", root: "P", schema });
  expectTypeOf(contract.read("").value).toEqualTypeOf<z.output<typeof schema>>();
  contract.write({ pay: { kind: "other" }, extra: { a: [1] }, more: {} });
  // @ts-expect-error A card needs its digits.
  contract.write({ pay: { kind: "card" }, extra: null, more: {} });
});
