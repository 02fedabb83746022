import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { field, xs } from "../../index.js";
import { contractOf } from "../../testing/contracts.js";
import { cases } from "../../testing/generated/contracts.js";
import { places } from "../../testing/generated/damage.js";

describe.each(["json", "datacontract-json"] as const)("%s", (format) => {
  test.each(["text", "parts", "rest", "$values"])("the key %s does not hide a later fault", (key) => {
    const contract = contractOf({
      parts: z.array(xs.choice({ b: z.string(), text: field(z.string(), { xml: "text" }) })),
      rest: xs.anyAttribute(),
    });
    for (const start of [`{"${key}":"x"`, `{"parts":[{"${key}":"x"}]`]) {
      for (const rest of ["", "]", ",}", "}}", "} &&&"]) {
        expect(contract.safeRead(start + rest, { format }).error?.issues, start + rest).toMatchObject([
          { code: "malformed" },
        ]);
      }
    }
  });

  test("no document is accepted that is cut short or goes on after its end", () => {
    const property = fc.property(cases(format), places, ({ newer, older, value }, place) => {
      const written = newer.write(value, { format });
      const malformed = [
        written.slice(0, place % written.length),
        ...["}", "]", ",", "x", written].map((more) => written + more),
      ];
      for (const contract of [newer, older]) {
        for (const text of malformed) {
          expect(contract.safeRead(text, { format }).error?.issues, text).toMatchObject([
            { code: "malformed" },
          ]);
        }
      }
    });
    fc.assert(property, { seed: 9, numRuns: 60 });
  });
});
