import fc from "fast-check";
import { describe, test } from "vitest";
import { compareReads, workloads } from "../../testing/fast-paths.js";
import { cases, rowCases } from "../../testing/generated/contracts.js";
import { runs } from "../../testing/runs.js";

describe.each(["json", "datacontract-json"] as const)("with the next key predicted in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["prediction"], each),
      );
      await fc.assert(property, { seed: 14, numRuns: runs(12) });
    });
  });
});
