import { expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../../index.js";
import { FORMATS, contractOf } from "../../testing/contracts.js";

const list = z.object({ Line: z.array(xs.int).min(1) });
const contract = contractOf(
  { Line: z.array(xs.int), Other: list, Body: z.object({ Before: list, Lines: list, Total: xs.int }) },
  "urn:a",
);
const value = {
  Line: [1],
  Other: { Line: [2] },
  Body: { Before: { Line: [3] }, Lines: { Line: [4, 5] }, Total: 9 },
};

test.each(FORMATS)("a dotted key reaches an array below the root in %s, and no other", async (format) => {
  const records = contract.readEach([...contract.write(value, { format, indent: 1 })], "Body.Lines.Line", {
    format,
  });
  const seen = [];
  let next = await records.next();
  for (; !next.done; next = await records.next()) seen.push(next.value.value);
  expect(seen).toEqual([4, 5]);
  expect(next.value.value).toMatchObject({
    Line: [1],
    Other: { Line: [2] },
    Body: { Before: { Line: [3] }, Total: 9 },
  });
});

test("a key that is no array lists those that are", async () => {
  await expect(contract.readEach([], "Body.Lines").next()).rejects.toThrow(
    '"Line", "Other.Line", "Body.Before.Line", "Body.Lines.Line"',
  );
});
