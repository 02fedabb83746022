import { defineContract, xs } from "@leeway/core";
import { expect, test } from "vitest";
import { check } from "./check.js";

const withPrefixes = (prefixes?: Record<string, string>) =>
  defineContract({ name: "a", root: "R", namespace: "urn:a", schema: xs.string, prefixes });

test("a model without prefixes needs no release against one that has them", () => {
  const [without, given] = [withPrefixes(), withPrefixes({ p: "urn:a" })];
  const unchanged = { verdict: "safe", bump: "none", findings: [] };
  expect([check(without, given), check(given, without)]).toEqual([unchanged, unchanged]);
});

test("another prefix is no finding, and needs a patch release", () => {
  expect(check(withPrefixes({ p: "urn:a" }), withPrefixes({ q: "urn:a" }))).toEqual({
    verdict: "safe",
    bump: "patch",
    findings: [],
    differences: ["prefixes.p is gone", "prefixes.q is new"],
  });
});
