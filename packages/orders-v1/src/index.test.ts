import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { orders } from "./index.js";

describe.each(["xml", "json"] as const)("orders that .NET wrote in %s", (format) => {
  const recorded = (name: string) =>
    readFileSync(new URL(`../../../tests/dotnet/recorded/orders/${name}.${format}`, import.meta.url));

  test.each(["v1-bare", "v1-paid"])("%s reads strictly, and again after writing", (name) => {
    const { value, notices } = orders.read(recorded(name), { format, strict: true });
    expect(notices).toEqual([]);
    expect(orders.read(orders.write(value, { format }), { format }).value).toEqual(value);
  });

  test("version 2's values read as the fallbacks, each with a notice, and the rest exactly", () => {
    const { value, notices } = orders.read(recorded("v2-everything"), { format });
    expect(value).toMatchObject({
      Channel: null,
      Id: 9007199254740993n,
      Placed: "2025-06-03T10:00:00.1234567Z",
      Status: "Pending",
      Customer: { Name: "Example Labs & Supply" },
      Lines: [{ Sku: "ACID-250", Quantity: 6, Price: "19.90" }, { Price: "42.00" }],
      Notify: ["Unknown"],
      Handling: ["Fragile"],
    });
    expect(notices.map(({ code, received }) => `${code} ${received}`)).toEqual([
      "unknown-enum marketplace",
      "unknown-enum Held",
      "unknown-enum Push",
      "unknown-flag Hazardous",
      "unknown-member GiftMessage",
    ]);
  });

  test.each(["v2-everything", "v2-held", "v2-marketplace"])("a strict read refuses %s", (name) => {
    const { error } = orders.safeRead(recorded(name), { format, strict: true });
    expect(error?.issues[0].code).toBe("unknown-enum");
  });

  test("a new status is written back until the program sets another", () => {
    const { value } = orders.read(recorded("v2-held"), { format });
    expect(orders.write({ ...value, Note: "x" }, { format })).toContain("Held");
    expect(orders.write({ ...value, Status: "Shipped" }, { format })).not.toContain("Held");
  });

  test("version 1 cannot write a status of version 2", () => {
    const { value } = orders.read(recorded("v1-paid"), { format });
    expect(() => orders.write({ ...value, Status: "Held" as any }, { format })).toThrow(/Status.*Held/);
  });
});
