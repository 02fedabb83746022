import { defineContract } from "@leeway/core";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import { SoapFault, createClient, createHandler } from "./index.js";
import { desk } from "./testing/desk.js";

const client = createClient(desk, { url: "", port: "Ws", headers: { Trace: { Hops: 1 } } });

test("a call's request, reply and headers have the description's types", async () => {
  const { value, headers } = await client.Get({ Id: 7n }, { headers: { Trace: { Hops: 1 } } });
  expectTypeOf(value.Status).toEqualTypeOf<"Open" | "Closed">();
  expectTypeOf(headers.Trace?.Hops).toEqualTypeOf<number | undefined>();
  expectTypeOf((await client.Ping()).value).toEqualTypeOf<{ a: number; b: string }>();
  expectTypeOf((await client.Save(value)).value).toEqualTypeOf<undefined>();
  // @ts-expect-error The id is a bigint.
  await client.Get({ Id: "7" });
  // @ts-expect-error The operation has no such header.
  await client.Save(value, { headers: { Trace: { Hops: 1 } } });
  // @ts-expect-error An unsupported operation has no method.
  await client.Upload();
  // @ts-expect-error There is no such port.
  createClient(desk, { url: "", port: "Other" });
  // @ts-expect-error The header's member is a number.
  createClient(desk, { url: "", headers: { Trace: { Hops: "1" } } });
});

test("a request may be left out only if it needs no member", async () => {
  const body = defineContract({ name: "desk", root: "List", schema: z.object({ Max: z.int().optional() }) });
  const service = { ...desk, operations: { List: { action: "", request: { body } } } };
  await createClient(service, { url: "" }).List();
  // @ts-expect-error The id is required.
  await client.Get();
});

test("hasDetail gives a fault's detail its type", () => {
  const fault: unknown = undefined;
  if (fault instanceof SoapFault && fault.hasDetail(desk.operations.Get.faults.Busy.detail))
    expectTypeOf(fault.detail.Seconds).toEqualTypeOf<number>();
});

test("an implementation gets typed requests, and must give valid replies", () => {
  createHandler(desk, {
    async Get({ Id }, { headers, replyHeaders }) {
      replyHeaders.Trace = headers.Trace;
      return { Id, Status: "Open" };
    },
    Save: async () => {},
    // @ts-expect-error The enum has no such value.
    Copy: ({ Id }) => ({ Id, Status: "Opne" }),
  });
});
