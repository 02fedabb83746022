import { expect, test } from "vitest";
import * as z from "zod";
import { field } from "../../../index.js";
import { FORMATS, contractOf, errorOf } from "../../../testing/contracts.js";

test.each(FORMATS)("awkward strings come back equal in %s", (format) => {
  const contract = contractOf({ a: field(z.string(), { xml: "attribute" }), t: z.string() });
  const awkward = ` <a> & ]]> "q" 'q' \r\n \r \n \t / \\ 😀 \u2028 `;
  expect(
    contract.read(contract.write({ a: awkward, t: awkward }, { format, indent: 2 }), { format }).value,
  ).toEqual({ a: awkward, t: awkward });
});

test.each(["\0", "a\ud83d", "\ude00a", "\uffff"])("XML cannot hold %j", (bad) => {
  const contract = contractOf({ a: field(z.string(), { xml: "attribute" }), t: z.array(z.string()) });
  const { issues } = errorOf(() => contract.write({ a: bad, t: ["ok", bad] }));
  expect(issues).toMatchObject([
    { code: "invalid", path: ["a"] },
    { code: "invalid", path: ["t", 1] },
  ]);
});
