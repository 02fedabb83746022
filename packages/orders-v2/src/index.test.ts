import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Channel, Contact, Status, orders } from "./index.js";

describe.each(["xml", "json"] as const)("orders that .NET wrote in %s", (format) => {
  const read = (name: string) => {
    const file = new URL(`../../../tests/dotnet/recorded/orders/${name}.${format}`, import.meta.url);
    return orders.read(readFileSync(file), { format, strict: true });
  };

  test("every addition is understood", () => {
    expect(read("v2-everything").value).toMatchObject({
      Channel: "Marketplace",
      Status: "Held",
      Notify: ["Push"],
      Handling: ["Fragile", "Hazardous"],
      GiftMessage: "For the new lab <3",
    });
  });

  test.each(["v1-bare", "v1-paid"])("%s reads with no notice, and without the new member", (name) => {
    const { value, notices } = read(name);
    expect([notices, value.GiftMessage]).toEqual([[], undefined]);
  });

  test.each(["v2-everything", "v2-held", "v2-marketplace"])("%s reads the same after writing", (name) => {
    const { value } = read(name);
    expect(orders.read(orders.write(value, { format }), { format }).value).toEqual(value);
  });
});

test("the new members take the next numbers, as in C#", () => {
  expect([Status.toValue("Held"), Channel.toValue("Marketplace"), Contact.toValue("Push")]).toEqual([
    5, 4, 3,
  ]);
});
