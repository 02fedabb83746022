import { SCALARS } from "../scalars/table.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cases } from "../testing/generated/contracts.js";
import { documents } from "../testing/generated/documents.js";
import { FORMATS } from "../testing/generated/part.js";
import { SCALAR_NAMES } from "../testing/generated/simple-parts.js";
import { checkRelay, checkRoundTrip, checkSnapshot } from "../testing/round-trip.js";
import { checkWriteBack } from "../testing/write-back.js";
import { runs } from "../testing/runs.js";

test("the generator has values for every scalar", () => {
  expect(SCALAR_NAMES.toSorted()).toEqual(Object.keys(SCALARS).sort());
});

describe.each(FORMATS)("%s, over generated contracts", (format) => {
  test("what is written reads back equal, indented or not", () => {
    fc.assert(fc.property(cases(format), checkRoundTrip), { seed: 1, numRuns: runs(80) });
  });

  test("a contract run from its snapshot writes and reads the same", () => {
    fc.assert(fc.property(cases(format, { codecs: false }), checkSnapshot), { seed: 2, numRuns: runs(25) });
  });

  test("an older contract relays a newer one's documents without loss", () => {
    const codes = new Set<string>();
    const relays = fc.property(cases(format), fc.constantFrom(0, 2), (given, indent) => {
      for (const code of checkRelay(given, indent)) codes.add(code);
    });
    fc.assert(relays, { seed: 3, numRuns: 80 });
    expect([...codes].sort()).toEqual(["unknown-enum", "unknown-flag", "unknown-member", "unknown-type"]);
  });

  test("any document that is read, restyled or damaged too, can be written and reads back the same", () => {
    let damagedAndRead = 0;
    const property = fc.property(documents(format, 12), fc.boolean(), (given, lenient) => {
      for (const text of [given.plain, given.restyled, ...given.damaged, ...given.wrecked]) {
        for (const contract of [given.newer, given.older]) {
          const { success, value } = contract.safeRead(text, { format, lenient });
          if (success) checkWriteBack(contract, value, { format, lenient });
          if (success && text !== given.plain && text !== given.restyled) damagedAndRead++;
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 12 });
    expect(damagedAndRead).toBeGreaterThan(40);
  });
});
