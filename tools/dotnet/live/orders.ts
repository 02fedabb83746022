import assert from "node:assert/strict";
import { downgrade } from "@leeway/core";
import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";
import { toDump } from "../dump.js";
import type { Dump } from "../dump.js";
import { ORDER_SAMPLES } from "../samples.js";
import type { Serializer } from "../serializers.js";
import type { Session } from "../session.js";
import type { Tally } from "./tally.js";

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

/** The main job, on orders that .NET's version 2 classes wrote. */
export async function exchangeOrders(
  dotnet: Session,
  { name, options }: Serializer,
  seeds: number[],
  tally: Tally,
): Promise<void> {
  const { format } = options;
  const asNumbers = options.enums === "number" || format === "datacontract-json";
  const sources = [...ORDER_SAMPLES.V2.map((sample) => ({ sample })), ...seeds.map((seed) => ({ seed }))];
  for (const source of sources) {
    const which = JSON.stringify(source);
    const { document, dump } = await dotnet.write(name, V2, source);
    const order = dump as Order;
    const newValues = newValuesIn(order);

    if (newValues > 0) {
      const failure = asNumbers ? "hold a number that they do not define" : "throw";
      await tally.check(`${name}: .NET's v1 classes ${failure}, our v1 contract reads`, which, async () => {
        const old = await dotnet.read(name, V1, document);
        if (asNumbers) assert.match(JSON.stringify(old.dump), /"(Enum:\d|Flags:[\w,]*4")/);
        else assert.ok(old.error, "nothing was thrown");
        const { notices } = v1.read(document, { format });
        assert.equal(notices.filter(({ code }) => /^unknown-(enum|flag)$/.test(code)).length, newValues);
      });
    }

    await tally.check(`${name}: .NET's v2 classes read what our v1 contract relayed`, which, async () => {
      const relayed = v1.write({ ...v1.read(document, { format }).value, Note: "Seen" }, options);
      tally.compare({ ...order, Note: "String:Seen" }, await dotnet.read(name, V2, relayed), name, "relayed");
    });

    await tally.check(`${name}: A13, .NET's v1 classes read a downgraded order`, which, async () => {
      const { value } = v2.read(document, { format, strict: true });
      tally.compare(order, { dump: toDump(value, order) }, name, "from .NET");
      const older = v1.write(downgrade(value, { from: v2, to: v1 }).value, options);
      tally.compare(asVersion1(order), await dotnet.read(name, V1, older), name, "relayed");
    });
  }
}
