// Run by a test under --disallow-code-generation-from-strings. Prints each format that passed.
import { throws } from "node:assert";
import fc from "fast-check";
import { cases } from "./generated/contracts.js";
import { FORMATS } from "./generated/part.js";
import { checkRelay, checkRoundTrip, checkSnapshot } from "./round-trip.js";
import { compareWithRead, streamKeys } from "./streams.js";

throws(() => new Function(""), EvalError);

for (const format of FORMATS) {
  for (const given of fc.sample(cases(format), { seed: 6, numRuns: 12 })) {
    // Often enough for a type to count as worth compiling.
    for (let i = 0; i < 10; i++) checkRoundTrip(given);
    checkRelay(given, 0);
    const bytes = Buffer.from(given.newer.write(given.value, { format }));
    for (const key of streamKeys(given.older)) {
      await compareWithRead(given.older, bytes, key, { format }, { chunkSize: 64, oneFault: true });
    }
  }
  fc.sample(cases(format, { codecs: false }), { seed: 6, numRuns: 3 }).forEach(checkSnapshot);
  console.log(format);
}
