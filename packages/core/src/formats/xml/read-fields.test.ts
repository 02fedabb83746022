import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { withoutFastPaths } from "../../contract/create.js";
import { field, xs } from "../../index.js";
import { contractOf } from "../../testing/contracts.js";
import { forComparison, outcomeOf } from "../../testing/outcome.js";
import { compareReads, workloads } from "../../testing/fast-paths.js";
import { cases, rowCases } from "../../testing/generated/contracts.js";
import { runs } from "../../testing/runs.js";

describe.each(["xml", "datacontract-xml"] as const)("with the next element predicted in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["prediction"], each),
      );
      await fc.assert(property, { seed: 13, numRuns: runs(12) });
    });
  });
});

test("an element that resembles the predicted one is not taken for it", () => {
  const predicting = contractOf({
    a: z.array(xs.int),
    ab: field(z.array(xs.int), { aliases: ["old"] }),
    other: field(z.array(xs.int), { name: "a", namespace: "urn:p" }),
    я: z.array(xs.int),
  });
  const plain = withoutFastPaths(predicting, ["prediction"]);
  const elements = [
    ...["a", "ab", "abc", "A", "old", "p:a", "p:ab", "я", "яя", "ю"].map((name) => `<${name}>1</${name}>`),
    ...[
      '<a xmlns="urn:p">2</a>',
      '<a xmlns="urn:q">3</a>',
      '<p:a xmlns:p="urn:q">4</p:a>',
      "<a >5</a >",
      "<a/>",
      "<a>6</ab>",
    ],
  ];
  const property = fc.property(fc.array(fc.constantFrom(...elements), { maxLength: 6 }), (children) => {
    const document = `<T xmlns:p="urn:p">${children.join("")}</T>`;
    const [actual, expected] = [predicting, plain].map((each) =>
      forComparison(
        outcomeOf(() => each.read(document)),
        "shown",
      ),
    );
    expect(actual).toEqual(expected);
  });
  fc.assert(property, { seed: 13, numRuns: runs(1000) });
});
