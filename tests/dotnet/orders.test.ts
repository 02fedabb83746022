import { readFileSync } from "node:fs";
import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";
import { describe, expect, test } from "vitest";
import { RECORDED } from "./recordings.js";
import { contentOf } from "./testing/content.js";

describe.each(["xml", "json"] as const)("orders that .NET wrote as %s", (format) => {
  const recorded = (name: string) => readFileSync(new URL(`orders/${name}.${format}`, RECORDED), "utf8");

  test.each([
    ["v2-held", { Status: "Pending" }, ["Held"]],
    ["v2-marketplace", { Channel: null, Notify: ["Email", "Unknown", "Sms"] }, ["marketplace", "Push"]],
    [
      "v2-everything",
      { Id: 9007199254740993n, Placed: "2025-06-03T10:00:00.1234567Z", Handling: ["Fragile"] },
      ["marketplace", "Held", "Push", "Hazardous", "GiftMessage"],
    ],
  ])("v1 reads %s, says what it did not know, and relays it whole", (name, seen, unknown) => {
    const document = recorded(name);
    const { value, notices } = v1.read(document, { format });
    expect(value).toMatchObject(seen);
    expect(notices.map(({ received }) => received)).toEqual(expect.arrayContaining(unknown));
    expect(v1.safeRead(document, { format, strict: true }).success).toBe(false);
    expect(contentOf(v1.write(value, { format }), format)).toEqual(contentOf(document, format));
  });

  test.each(["v1-paid", "v1-bare"])("v2 reads %s as v1 does, with no notice", (name) => {
    const { value } = v1.read(recorded(name), { format, strict: true });
    expect(v2.read(recorded(name), { format })).toEqual({ value, notices: [] });
  });
});
