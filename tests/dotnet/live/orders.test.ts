import assert from "node:assert/strict";
import { downgrade } from "@leeway/core";
import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";
import { describe } from "vitest";
import { toDump } from "../dump.js";
import type { Dump } from "../dump.js";
import { ORDER_SAMPLES } from "../samples.js";
import { SERIALIZERS } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const V1 = "Orders.V1.Order";
const V2 = "Orders.V2.Order";

/** What packages/orders-v2 says in `downgradeTo`. */
const OLDER = new Map([
  ["Enum:Held", "Enum:Pending"],
  ["Enum:Marketplace", "Enum:Web"],
  ["Enum:Push", "Enum:Sms"],
]);

type Order = Record<string, Dump> & { Status: string; Channel: string; Notify: string[]; Handling: string };

function newValuesIn({ Status, Channel, Notify, Handling }: Order): number {
  const members = [Status, Channel, ...Notify].filter((member) => OLDER.has(member));
  return members.length + Number(Handling.includes("Hazardous"));
}

function asVersion1({ GiftMessage, ...order }: Order): Dump {
  const older = (member: string): string => OLDER.get(member) ?? member;
  return {
    ...order,
    Status: older(order.Status),
    Channel: older(order.Channel),
    Notify: order.Notify.map(older),
    Handling: order.Handling.replace(/,?Hazardous/, ""),
  };
}

const sources = [...ORDER_SAMPLES.V2.map((sample) => ({ sample })), ...SEEDS.map((seed) => ({ seed }))];

describe.each(SERIALIZERS)("orders that .NET's v2 classes write with $name", ({ name, options }) => {
  const { format } = options;
  const asNumbers = options.enums === "number" || format === "datacontract-json";
  const failure = asNumbers ? "hold a number that they do not define" : "throw";

  test(`on a new value, .NET's v1 classes ${failure}, and our v1 contract reads`, ({ dotnet }) =>
    forEachCase(sources, async (source) => {
      const { document, dump } = await dotnet.write(name, V2, source);
      const newValues = newValuesIn(dump);
      if (newValues === 0) return;
      const old = await dotnet.read(name, V1, document);
      if (asNumbers) assert.match(JSON.stringify(old.dump), /"(Enum:\d|Flags:[\w,]*4")/);
      else assert.ok(old.error, "nothing was thrown");
      const { notices } = v1.read(document, { format });
      assert.equal(notices.filter(({ code }) => /^unknown-(enum|flag)$/.test(code)).length, newValues);
    }));

  test(".NET's v2 classes read what our v1 contract relayed", ({ dotnet, expectIntact }) =>
    forEachCase(sources, async (source) => {
      const { document, dump } = await dotnet.write(name, V2, source);
      const relayed = v1.write({ ...v1.read(document, { format }).value, Note: "Seen" }, options);
      expectIntact({ ...dump, Note: "String:Seen" }, await dotnet.read(name, V2, relayed), name, "relayed");
    }));

  test(".NET's v1 classes read a downgraded order", ({ dotnet, expectIntact }) =>
    forEachCase(sources, async (source) => {
      const { document, dump } = await dotnet.write(name, V2, source);
      const { value } = v2.read(document, { format, strict: true });
      expectIntact(dump, { dump: toDump(value, dump) }, name, "from .NET");
      const older = v1.write(downgrade(value, { from: v2, to: v1 }).value, options);
      expectIntact(asVersion1(dump), await dotnet.read(name, V1, older), name, "relayed");
    }));
});
