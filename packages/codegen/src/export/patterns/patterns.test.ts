import { defineContract, xs } from "@leeway/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toUnicodeSource } from "./code-points.js";
import { toEcmaScript } from "./to-ecmascript.js";
import { toXsdPattern } from "./to-xsd-pattern.js";

const ALPHABET = [..."abzAI09٣_-.:^$[]\\/@ \t\n\r\u00a0\u2028é·€😀"];
const texts = [
  ...ALPHABET,
  ...fc.sample(fc.string({ unit: fc.constantFrom(...ALPHABET), maxLength: 3 }), { seed: 1, numRuns: 1500 }),
];

function xsdMatcher(pattern) {
  const contract = defineContract({ name: "p", root: "p", schema: xs.restrict(xs.string, { pattern }) });
  return (text) => contract.safeRead(JSON.stringify(text), { format: "json" }).success;
}

function expectSameMatches(regex, pattern) {
  const matching = texts.filter((text) => regex.test(text));
  expect(matching.length).toBeGreaterThan(0);
  expect(texts.filter(xsdMatcher(pattern))).toEqual(matching);
}

describe("an XSD pattern in ECMAScript", () => {
  test.each(
    String.raw`a|b. ^a? $ \d+ \D \w{1,2} \W \s \S* \i\c* \I \C [\i-[:]] [a-z-[ab]]+ [^a-z-[0]] [a-z-[a-c-[b]]]
      [\w\-]+ [^\w\s] [\S\t] [^\S] [a\-z] [-a] [a-] [\^$] [\[-\]] \p{Lu} \P{L} \p{IsBasicLatin}+ [\P{IsBasicLatin}a]
      \. \- (a|)b? .{2} 😀`.split(/\s+/),
  )("%s matches the same texts", (pattern) => {
    expectSameMatches(new RegExp(toEcmaScript(pattern)!, "u"), pattern);
  });

  test("a Unicode block has no equivalent", () => {
    expect(toEcmaScript(String.raw`\p{IsGreek}+`)).toBeUndefined();
  });
});

describe("a regular expression as an XSD pattern", () => {
  // prettier-ignore
  test.each([
    /a/, /^a/, /a$/, /^a|b$/, /^$/, /^\d+$/, /^\w\s?$/, /^\W+$/, /^[^\s@]+@?$/, /^[\D]*$/, /^.*$/, /^.*$/s, /^.$/u,
    /^[^a]{2}$/u, /^\p{Lu}\P{L}?$/u, /^[$^\\\][-]+?$/, /^[\t-/]$/, /\$|\^|\//, /^(?:a|(?<x>b)){1,2}$/g, /^😀$/u,
  ])("%s matches the same texts", ({ source, flags }) => {
    expectSameMatches(new RegExp(source, flags.replace("g", "")), toXsdPattern({ source, flags }));
  });

  // prettier-ignore
  test.each([
    /a/i, /^a$/m, /a/y, /(?=a)/, /(?<!a)b/, /\ba/, /(a)\1/, /(^a|b)c/, /\p{Script=Greek}/u,
    // Without the u flag, these count an emoji as two.
    /^.$/, /^[^a]{2}$/, /^.+.+$/, /^(\S+a?){2}$/, /^😀+$/,
  ])("%s is left out", (regex) => {
    expect(toXsdPattern(regex)).toBeUndefined();
  });
});

describe("a regular expression in JSON Schema", () => {
  test.each([/^(?!\.)[a-z.]+$/, /^[^@]+@[^@]+$/, /^.$/u])("%s stays as it is", (regex) => {
    expect(toUnicodeSource(regex)).toBe(regex.source);
  });

  test.each([
    ["a", "i"],
    ["^.*$", "s"],
    ["^.$", ""],
    [String.raw`\p{L}`, ""],
    [String.raw`\@`, ""],
  ])("/%s/%s is left out", (source, flags) => {
    expect(toUnicodeSource({ source, flags })).toBeUndefined();
  });
});
