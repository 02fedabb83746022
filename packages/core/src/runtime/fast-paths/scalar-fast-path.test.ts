import { defineContract, defineEnum, defineType, field, xs } from "../../index.js";
import type { Format } from "../../index.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { FORMATS, isXml } from "../../testing/generated/part.js";
import { scalarValues } from "../../testing/generated/scalar-values.js";
import { SCALAR_NAMES } from "../../testing/generated/simple-parts.js";
import { NEAR_MISSES } from "../../testing/generated/damage.js";
import { compareReads, compareWrites, workloads } from "../../testing/fast-paths.js";
import { cases, rowCases } from "../../testing/generated/contracts.js";
import { withoutFastPaths } from "../../contract/create.js";
import { forComparison, outcomeOf } from "../../testing/outcome.js";
import { runs } from "../../testing/runs.js";

const members = {
  Open: { value: 1, aliases: ["007"] },
  Blank: { wire: "" },
  Odd: { wire: "a/b" },
  New: { wire: null },
};

const SCHEMAS: [string, z.ZodType][] = [
  ...SCALAR_NAMES.map((name): [string, z.ZodType] => [name, xs[name]]),
  ["a string of one or two characters", xs.restrict(xs.string, { minLength: 1, maxLength: 2 })],
  ["a collapsed string", xs.restrict(xs.string, { whiteSpace: "collapse" })],
  ["a bounded int", xs.restrict(xs.int, { minInclusive: "1", maxInclusive: "255" })],
  ["a bounded long", xs.restrict(xs.long, { maxInclusive: "8" })],
  ["a safe integer", z.int()],
  ["an enum", defineEnum("E", members, { fallback: "New" }).schema],
  ["an enum that takes numbers", defineEnum("E", members, { fallback: null, acceptNumbers: true }).schema],
];

const TEXTS = [
  ...NEAR_MISSES,
  ...[
    "Open",
    "a/b",
    "a  b",
    "😀😀",
    "é",
    "a]]>",
    "a&amp;",
    "a&b",
    "a\r\nb",
    "\t1",
    "1 ",
    "-",
    "-007",
    "1.",
    ".5",
    "-0.0",
    "00.5",
    "1.2.3",
  ],
  ...[
    "2147483648",
    "9007199254740993",
    "2024-02-29",
    "2024-01-01T00:00:00Z",
    "1b4e28ba-2fa1-ef11-883f-0016d3cca427",
    "x".repeat(30),
  ],
];
const VALUES = [
  ...TEXTS,
  "Blank",
  "Odd",
  "\0",
  "\ud800",
  `${"x".repeat(30)}"`,
  0,
  -0,
  1,
  256,
  1.5,
  NaN,
  2 ** 53,
  1e21,
  9n,
  2n ** 64n,
  true,
  null,
  {},
];

function documentsOf(format: Format, xml: string, text: string): string[] {
  if (!isXml(format)) return [`{"n":${JSON.stringify(text)}}`, `{"n":${text}}`];
  return [xml === "attribute" && format === "xml" ? `<R n="${text}"/>` : `<R><n>${text}</n></R>`];
}

describe.each(FORMATS)("%s: the fast path and the codec agree", (format) => {
  const valid = scalarValues(format) as Record<string, fc.Arbitrary<unknown> | undefined>;

  test.each(SCHEMAS)("on %s", (name, schema) => {
    const values = [...VALUES, ...fc.sample(valid[name] ?? fc.nat(), { seed: 8, numRuns: 10 })];
    for (const xml of format === "xml" ? (["element", "attribute"] as const) : (["element"] as const)) {
      const contractOf = (n: z.ZodType) =>
        defineContract({ name: "one", root: "R", schema: defineType("R", { n: field(n, { xml }) }) });
      // A refinement also turns the fast path off, and sends the value through zod.
      const contracts = [
        contractOf(schema),
        withoutFastPaths(contractOf(schema), ["scalars"]),
        contractOf(schema.refine(() => true)),
      ];
      const [fast, plain, refined] = contracts.map((contract) => {
        const outcomes = new Map<unknown, unknown>();
        // The first use of a member compiles it, and may take no fast path.
        contract.safeRead(documentsOf(format, xml, "1")[0], { format });
        for (const text of TEXTS) {
          for (const input of documentsOf(format, xml, text)) {
            const limits = { digits: text.length % 2 === 0 ? 3 : undefined };
            outcomes.set(
              input,
              forComparison(
                outcomeOf(() => contract.read(input, { format, limits })),
                "shown",
              ),
            );
          }
        }
        const written = values.map((n) => outcomeOf(() => contract.write({ n }, { format })));
        return { outcomes: [...outcomes], written };
      });
      expect(fast).toEqual(plain);
      expect(fast.outcomes).toEqual(refined.outcomes);
      expect(fast.written.map(({ result }) => result)).toEqual(refined.written.map(({ result }) => result));
    }
  });
});

describe.each(FORMATS)("with the fast path for scalars in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["scalars"], each),
      );
      await fc.assert(property, { seed: 16, numRuns: runs(12) });
    });

    test("valid and invalid values are written as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareWrites(["scalars"], each),
      );
      await fc.assert(property, { seed: 16, numRuns: runs(25) });
    });
  });
});
