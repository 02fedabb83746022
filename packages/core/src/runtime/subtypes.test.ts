import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, subtypes, xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { relay } from "../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };

  test("an unknown subtype reads as its base, and is relayed whole", () => {
    const Payment = defineType("Payment", { Amount: xs.decimal }, { abstract: true });
    const Card = defineType("Card", { Last4: z.string() }, { base: Payment });
    const Voucher = defineType("Voucher", { Code: z.string() }, { base: Payment });
    const [newer, older] = [[Card, Voucher], [Card]].map((types) =>
      contractOf({ Pay: z.array(subtypes(Payment, types)) }),
    );
    const Pay = [
      { $type: "Voucher", Amount: "5", Code: "x" },
      { $type: "Card", Amount: "1", Last4: "0042" },
    ];
    const { value, notices, written, document } = relay(format, newer, older, { Pay });
    expect(value).toEqual({ Pay: [{ $type: "Payment", Amount: "5" }, Pay[1]] });
    expect(notices).toMatchObject([
      { code: "unknown-type", path: ["Pay", 0], received: "Voucher" },
      { code: "unknown-member" },
    ]);
    expect(written).toBe(document);
    expect(errorOf(() => older.read(document, { format, strict: true })).issues[0].code).toBe("unknown-type");
    expect(errorOf(() => older.write(value, options)).message).toContain("Payment is abstract");
  });
});
