import { expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { outcomeOf } from "../testing/outcome.js";
import { runs } from "../testing/runs.js";

// After each "a" this pattern is in one more of its nodes, so the work grows with the square of the length.
const costly = () => contractOf({ v: xs.restrict(xs.string, { pattern: "[ab]*a[ab]{0,3000}" }) });
const plain = contractOf({ v: z.string() });

test.each(FORMATS.slice(0, runs(FORMATS.length)))(
  "the limit on a pattern's work does not depend on earlier documents in %s",
  (format) => {
    const used = costly();
    const verdicts = [1000, 2000, 2000, 200].map((length) => {
      const value = { v: "a".repeat(length) };
      const document = plain.write(value, { format });
      const fresh = outcomeOf(() => costly().read(document, { format }));
      expect(
        outcomeOf(() => used.read(document, { format })),
        `${length} characters`,
      ).toEqual(fresh);
      const written = outcomeOf(() => used.write(value, { format }));
      expect(written.issues?.[0].code, `${length} characters`).toBe(fresh.issues?.[0].code);
      return fresh.issues?.[0].code;
    });
    expect(new Set(verdicts)).toEqual(new Set([undefined, "limit"]));
  },
);

test.each([
  ["^[A-Z]{2}$", "not anchors"],
  ["(?:AB)+", 'no group that begins with "(?"'],
  ["A.*?", "no lazy repeats"],
])("the message for the pattern %s, which only .NET understands, says why it fails", (pattern, reason) => {
  const read = () => contractOf({ v: xs.restrict(xs.string, { pattern }) }).read("<T><v>AB</v></T>");
  expect(errorOf(read).message).toContain(reason);
});
