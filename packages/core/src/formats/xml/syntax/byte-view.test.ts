import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteView, WIDE } from "./byte-view.js";

test("a text that is nearly all ASCII has one byte for each unit", () => {
  const rare = fc.constantFrom("é", "€", "😀", "\ud800", "\udc00", "\uffff", "\ufffd", "éé😀");
  const parts = fc.array(fc.tuple(fc.nat(400), rare), { maxLength: 5 });
  const property = fc.property(parts, fc.nat(9), (given, tail) => {
    const text = given.map(([count, char]) => "a".repeat(count) + char).join("") + "b".repeat(tail);
    // XML 1.0, production 2: a lone surrogate and U+FFFF are not characters.
    const expected = [...text].flatMap((char) =>
      char < "\x80"
        ? [char.charCodeAt(0)]
        : char.length === 2
          ? [WIDE, WIDE]
          : /[\ud800-\udfff\uffff]/.test(char)
            ? [1]
            : [WIDE],
    );
    const view = ByteView.of(text);
    expect([...view.bytes.subarray(0, text.length + 1)]).toEqual([...expected, 0]);
    view.release();
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
