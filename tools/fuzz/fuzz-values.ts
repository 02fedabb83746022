import fc from "fast-check";
import type { Campaign } from "./fuzz-readers.js";
import { FORMATS, cases, checkRelay, checkRoundTrip } from "./testing/core.js";

/** The properties of core's round-trip.test.ts, on other seeds. */
export async function fuzzValues({ seed, runs, findings }: Campaign): Promise<void> {
  for (const format of FORMATS) {
    for (const [i, given] of fc.sample(cases(format), { seed, numRuns: runs }).entries()) {
      const shown = fc.stringify(given);
      await findings.check(`round trip ${format}`, shown, () => checkRoundTrip(given));
      await findings.check(`relay ${format}`, shown, () => checkRelay(given, i % 2));
    }
  }
}
