import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../index.js";
import { FORMATS, contractOf } from "../testing/contracts.js";
import { NewStatus, Status, relay } from "../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const received = format === "datacontract-json" ? "2" : "Held";

  test("a map holds its known keys, and writes the others back", () => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ Counts: z.partialRecord(type.schema, xs.int) }),
    );
    const { value, notices, written, document } = relay(format, newer, older, {
      Counts: { Held: 1, Open: 2, Lost: 3 },
    });
    expect(value).toEqual({ Counts: { Open: 2 } });
    expect(notices).toMatchObject([{ code: "unknown-enum", received }, { code: "unknown-enum" }]);
    expect(written).toBe(document);
  });
});
