import { readFileSync } from "node:fs";
import { xs } from "@leeway/core";
import type { Model } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { ticket } from "../testing/contracts.js";

const one = (schema: z.ZodType) => ticket({ A: schema }, { formats: ["json"] });
const stored = (schema: z.ZodType): Model => JSON.parse(JSON.stringify(one(schema).model));

/** Each row has a wider schema, a narrower one, and a value that only the wider one takes unchanged. */
const NARROWED: [string, z.ZodType, z.ZodType, unknown][] = [
  ["url", z.string(), z.url(), "a"],
  ["a url's protocol", z.url(), z.url({ protocol: /^https$/ }), "http://example.com/"],
  ["httpUrl", z.url(), z.httpUrl(), "ftp://localhost"],
  ["jwt", z.string(), z.jwt(), "a"],
  ["a jwt's algorithm", z.jwt(), z.jwt({ alg: "HS256" }), "eyJhbGciOiJSUzI1NiJ9.e30.c2ln"],
  ["multipleOf", z.number(), z.number().multipleOf(5), 1],
  ["a coarser multipleOf", z.number().multipleOf(0.01), z.number().multipleOf(0.1), 0.01],
  ["multipleOf on an int", xs.int, xs.int.multipleOf(2), 1],
  ["literal numbers", z.literal([1, 2, 3]), z.literal([1, 2]), 3],
  ["a literal boolean", z.boolean(), z.literal(true), false],
  ["a template", z.string(), z.templateLiteral(["id-", z.number()]), "a"],
  ["trim", z.string(), z.string().trim(), " a"],
  ["toLowerCase", z.string(), z.string().toLowerCase(), "A"],
  ["a check behind a pipe", z.string().trim(), z.string().trim().pipe(z.email()), "a"],
  [
    "a length behind a refinement",
    z.string().pipe(z.string().max(9)),
    z.string().pipe(z.string().max(0)),
    "a",
  ],
];

test.each(NARROWED)("%s breaks only the narrower reader", (_, wide, narrow, value) => {
  expect([wide.safeParse(value).data, narrow.safeParse(value).data === value]).toEqual([value, false]);
  for (const from of [one, stored]) {
    const brief = (a: z.ZodType, b: z.ZodType) =>
      check(from(a), one(b)).findings.map(({ rule, direction, verdict, undecided }) => [
        rule,
        direction,
        undecided ?? verdict,
      ]);
    expect(brief(wide, narrow)).toEqual([["check-changed", "backward", "breaking"]]);
    expect(brief(narrow, wide)).toEqual([["check-changed", "forward", "breaking"]]);
    expect(check(from(narrow), one(narrow)).bump).toBe("none");
  }
});

test("the finding names the check and a value that it refuses", () => {
  expect(check(one(xs.int), one(xs.int.multipleOf(5))).findings[0]).toMatchObject({
    message: "The check of Ticket.A changes from none to multipleOf(5). A new reader refuses 1.",
    outcome: expect.stringContaining("Refused"),
  });
});

test("a check that every value of the type passes breaks nobody", () => {
  expect(check(one(xs.int), one(xs.int.multipleOf(0.5))).verdict).toBe("safe");
});

test("a member with a check does not keep another finding from having a witness", () => {
  const version = (extra: z.ZodRawShape) =>
    ticket({ Link: z.url(), Token: z.jwt(), Size: xs.int.multipleOf(7), ...extra });
  expect(check(version({}), version({ Note: z.string().optional() })).findings[0].witness).toContain(
    "<Note>",
  );
});

test("a snapshot of Leeway 0.1, which lacks the checks, is no change", () => {
  const snapshot = JSON.parse(
    readFileSync(new URL("../testing/checks-0.1.snapshot.json", import.meta.url), "utf8"),
  );
  const now = (Size: z.ZodType) =>
    ticket({
      Link: z.url(),
      Token: z.jwt(),
      Size,
      Code: z.string().trim().max(3),
      Kind: z.literal([1, 2]),
      Data: z.base64(),
    });
  expect(check(snapshot, now(xs.int.multipleOf(5)))).toEqual({ verdict: "safe", bump: "none", findings: [] });
  expect(check(snapshot, now(xs.short.multipleOf(5))).verdict).toBe("breaking");
});
