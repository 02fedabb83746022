import fc from "fast-check";
import { describe, test } from "vitest";
import { FORMATS } from "../../testing/contracts.js";
import { compareReads, compareWrites, workloads } from "../../testing/fast-paths.js";
import { cases, rowCases } from "../../testing/generated/contracts.js";
import { runs } from "../../testing/runs.js";

describe.each(FORMATS)("with generated accessors in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["accessors"], each),
      );
      await fc.assert(property, { seed: 12, numRuns: runs(12) });
    });

    test("valid and invalid values are written as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareWrites(["accessors"], each),
      );
      await fc.assert(property, { seed: 12, numRuns: runs(25) });
    });
  });
});
