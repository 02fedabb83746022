import fc from "fast-check";
import { describe, test } from "vitest";
import { FORMATS } from "../testing/contracts.js";
import { compareReads, compareWrites, workloads } from "../testing/fast-paths.js";
import { cases, rowCases } from "../testing/generated/contracts.js";
import { runs } from "../testing/runs.js";
import { FAST_PATHS } from "./definition.js";

describe.each(FORMATS)("with all fast paths together in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(FAST_PATHS, each),
      );
      await fc.assert(property, { seed: 15, numRuns: runs(12) });
    });

    test("valid and invalid values are written as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareWrites(FAST_PATHS, each),
      );
      await fc.assert(property, { seed: 15, numRuns: runs(25) });
    });
  });
});
