import { defineContract, xs } from "../../../index.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareCursors } from "../../../testing/tokenizers.js";
import { documents } from "../../../testing/generated/documents.js";

const hasNameBeyondAscii = (xml: string) => /<[^>]*[^\0-\x7f]/.test(xml.replace(/"[^"<]*"/g, ""));

describe.each(["xml", "datacontract-xml"] as const)("%s", (format) => {
  const samples = fc.sample(documents(format, 8), { seed: 4, numRuns: 60 });

  test("both cursors read generated documents alike, and the fast one takes them", () => {
    for (const { newer, older, plain, restyled, value } of samples) {
      for (const text of [plain, restyled]) {
        expect(newer.read(text, { format }), text).toEqual({ value, notices: [] });
        const cursors = [newer, older].map((contract) => compareCursors(contract, text, { format }));
        if (!hasNameBeyondAscii(plain)) expect(cursors, text).toEqual(["fast", "fast"]);
      }
    }
  });

  test("damaged documents give the same values, kept data, notices and errors", () => {
    const taken = { fast: 0, general: 0 };
    for (const { older, damaged, wrecked } of samples) {
      [...damaged, ...wrecked].forEach((text, i) => {
        taken[
          compareCursors(older, text, { format, strict: i % 4 === 0, limits: { depth: i === 5 ? 3 : 256 } })
        ]++;
      });
    }
    expect(taken.fast).toBeGreaterThan(150);
    expect(taken.general).toBeGreaterThan(150);
  });
});

const anything = defineContract({ name: "anything", root: "R", schema: xs.anyType });

test.each([
  ["a name beyond ASCII", "<R><é/></R>"],
  ["an attribute's name beyond ASCII", '<R ä="1"/>'],
  ["a name that JavaScript takes for white space", "<R><a\u1680b/></R>"],
])("%s is left to the general cursor, which reads it", (_, text) => {
  expect(compareCursors(anything, text, {})).toBe("general");
  expect(anything.safeRead(text).success).toBe(true);
});

test("the cursors agree on every deletion of one character from a document with all kinds of markup", () => {
  const text =
    '<?xml version="1.0"?><!DOCTYPE R [<!ELEMENT R (a|b)*>]><!--c--><R xmlns:p="urn:p" p:a = \'&lt;>\t\'>' +
    '\r\n<p:b xmlns="urn:d">&#233;]]<![CDATA[>\r]]><?pi \'?></p:b ><c d="" e=""/></R><?end?> ';
  expect(compareCursors(anything, text, {})).toBe("fast");
  for (let i = 0; i < text.length; i++) {
    compareCursors(anything, text.slice(0, i) + text.slice(i + 1), {});
    compareCursors(anything, text.slice(0, i), {});
  }
});
