import type { Contract } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { check } from "../check.js";
import { matrix } from "../matrix.js";
import { brief } from "./contracts.js";

/** What changes, the contract before and after, and every finding in the form of `brief`. */
export type Change = [string, Contract<any>, Contract<any>, string[]];

/** Holds `check` to the findings of each change, and the real readers to the verdicts. */
export function describeChanges(changes: Change[]) {
  describe.each(changes)("%s", (_, before, after, findings) => {
    test("has its findings", () => {
      expect(brief(check(before, after))).toEqual(findings.toSorted());
      for (const version of [before, after]) expect(check(version, version).findings).toEqual([]);
    });

    test("has sample documents, none of which fares worse than the findings say", () => {
      const { versions, cells, formats } = matrix([before, after], { witnesses: false });
      for (const { documents, uncovered } of versions) {
        expect(documents).toBeGreaterThanOrEqual(formats.length);
        expect(uncovered).toEqual([]);
      }
      for (const cell of cells.flat()) expect(cell.verdict).toBe(cell.findings[0]?.verdict ?? "safe");
    });
  });
}
