import { describe, expect, test } from "vitest";
import * as z from "zod";
import { field } from "../../index.js";
import { FORMATS, contractOf } from "../../testing/contracts.js";
import { NewStatus, Status, relay } from "../../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  test.each([undefined, "S"])("a list keeps its order (item: %s)", (item) => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ All: field(z.array(type.schema), { item }) }),
    );
    const { value, notices, written, document } = relay(format, newer, older, {
      All: ["Open", "Held", "Closed"],
    });
    expect(value).toEqual({ All: ["Open", "Open", "Closed"] });
    expect(notices).toMatchObject([{ code: "unknown-enum", path: ["All", 1] }]);
    expect(written).toBe(document);
  });

  test.each([
    ["appending", (all: string[]) => [...all, "Open"], ["Open", "Held", "Closed", "Lost", "Open"]],
    ["prepending", (all: string[]) => ["Closed", ...all], ["Closed", "Open", "Held", "Closed", "Lost"]],
    ["filtering", (all: string[]) => all.filter((each) => each !== "Closed"), ["Open", "Held", "Lost"]],
    ["sorting", (all: string[]) => all.toSorted(), ["Closed", "Open", "Held", "Lost"]],
    ["assigning", (all: string[]) => all.with(1, "Closed"), ["Open", "Closed", "Closed", "Lost"]],
    ["cutting", (all: string[]) => all.slice(2), ["Closed", "Lost"]],
  ])("unknown items survive %s", (_, edit, expected) => {
    const [newer, older] = [NewStatus, Status].map((type) => contractOf({ All: z.array(type.schema) }));
    const sent = { All: ["Open", "Held", "Closed", "Lost"] };
    expect(relay(format, newer, older, sent, (value) => ({ ...value, All: edit(value.All) })).back).toEqual({
      All: expected,
    });
  });
});
