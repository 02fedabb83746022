import { expect, test } from "vitest";
import * as z from "zod";
import { plain } from "../../index.js";
import { contractOf } from "../../testing/contracts.js";

test("a plain copy keeps the digits of free-form numbers, and nothing else", () => {
  const contract = contractOf({ D: z.json() });
  const data = '{"id":9007199254740993,"ids":[[9007199254740995]]}';
  const copy = plain(contract.read(`{"D":${data},"Gift":1}`, { format: "json" }).value);
  expect(copy).toEqual({ D: JSON.parse(data) });
  expect(contract.write(copy, { format: "json" })).toBe(`{"D":${data}}`);
});
