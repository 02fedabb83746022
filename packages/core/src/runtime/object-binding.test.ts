import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../index.js";
import { FORMATS, contractOf } from "../testing/contracts.js";
import { NewStatus, ticket } from "../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };

  test("a newer reader takes an older document without a notice", () => {
    const newer = contractOf({
      Note: z.string(),
      Status: NewStatus.schema,
      Owner: z.string().optional(),
      Rank: xs.int.default(3),
      Tag: z.array(z.string()),
    });
    expect(newer.read(ticket.write({ Note: "n", Status: "Closed" }, options), options)).toStrictEqual({
      value: { Note: "n", Status: "Closed", Rank: 3, Tag: [] },
      notices: [],
    });
  });
});
