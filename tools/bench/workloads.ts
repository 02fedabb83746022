import { contractFromModel, defineContract, defineType } from "@leeway/core";
import type { Contract } from "@leeway/core";
import * as v1 from "@leeway/orders-v1";
import * as v2 from "@leeway/orders-v2";
import * as z from "zod";

export type Value = v1.Order | { Order: v1.Order[] };

export interface Workload {
  size: keyof typeof ORDERS;
  /** A batch of orders, and not one order. */
  batch: boolean;
  /** Every order holds two enum values that version 1 does not have. */
  unknown: boolean;
  contract: Contract<Value>;
  xml: string;
  json: string;
}

function batchOf<T extends z.ZodType>(Order: T): Contract<{ Order: z.output<T>[] }> {
  const schema = defineType("Batch", { Order: z.array(Order) });
  return defineContract({ name: "batch", root: "Batch", namespace: "urn:example:orders", schema }) as never;
}

export const batches = { v1: batchOf(v1.Order), v2: batchOf(v2.Order) };

/** About 1 KB of XML. Ids and prices are ones that a double holds, so that `JSON.parse` gives the same value. */
export function order(n: number, unknown: boolean): v2.Order {
  return {
    Channel: (["Web", "Store", "Phone"] as const)[n % 3],
    Id: 4_000_000_000n + BigInt(n),
    Placed: `2026-0${1 + (n % 9)}-1${n % 10}T10:${10 + (n % 50)}:00.123+02:00`,
    Status: unknown ? "Held" : (["Pending", "Paid", "Shipped"] as const)[n % 3],
    Customer: { Name: `Harbour Supplies ${n}`, Email: `orders${n}@example.com` },
    Lines: Array.from({ length: 8 }, (_, i) => ({
      Sku: `SKU-${10_000 + ((n * 7 + i * 131) % 90_000)}`,
      Quantity: 1 + ((n + i) % 40),
      Price: `${1 + ((n * 13 + i * 29) % 500)}.${(n + i) % 10}5`,
    })),
    Notify: ["Email", unknown ? "Push" : "Sms"],
    Handling: n % 2 === 0 ? ["Fragile", "Cold"] : ["Fragile"],
    Note: n % 4 === 0 ? "Ring twice & leave it at the side door" : "Leave it with the reception desk",
  };
}

const ORDERS = { "1 KB": 1, "1 MB": 1000, "10 MB": 10_000 };

export const SIZES = Object.keys(ORDERS) as (keyof typeof ORDERS)[];

export function workload(size: keyof typeof ORDERS, unknown: boolean): Workload {
  const batch = ORDERS[size] > 1;
  const orders = Array.from({ length: ORDERS[size] }, (_, n) => order(n, unknown));
  // Through bytes, as a document arrives: that leaves a flat string and none of the writer's parts.
  const [xml, json] = (["xml", "json"] as const).map((format) =>
    Buffer.from(
      batch ? batches.v2.write({ Order: orders }, { format }) : v2.orders.write(orders[0], { format }),
    ).toString(),
  );
  return { size, batch, unknown, contract: (batch ? batches.v1 : v1.orders) as Contract<Value>, xml, json };
}

/** The same XML workload, with each letter of an element's or an attribute's name moved into the Cyrillic block. */
export function inCyrillic(load: Workload): Workload {
  const rename = (name: string): string =>
    name.replace(/[A-Za-z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0x3cf));
  const model = structuredClone(load.contract.model);
  for (const root of model.roots) root.name = rename(root.name);
  for (const member of Object.values(model.types).flatMap((type) =>
    type.kind === "object" ? type.members : [],
  )) {
    member.name = rename(member.name);
    if (member.type.kind === "array" && member.type.itemName)
      member.type.itemName = rename(member.type.itemName);
  }
  const contract = contractFromModel<Value>(model);
  return {
    ...load,
    contract,
    xml: Buffer.from(contract.write(load.contract.read(load.xml).value)).toString(),
  };
}
