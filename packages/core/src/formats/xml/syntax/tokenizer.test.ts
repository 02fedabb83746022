import { defineContract, xs } from "../../../index.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { TOKENIZERS, compareTokenizers } from "../../../testing/tokenizers.js";
import { contractOf, errorOf } from "../../../testing/contracts.js";
import { endedEarly, outcomeOf } from "../../../testing/outcome.js";
import { compareReads, workloads } from "../../../testing/fast-paths.js";
import { cases, rowCases } from "../../../testing/generated/contracts.js";
import { documents } from "../../../testing/generated/documents.js";
import { runs } from "../../../testing/runs.js";

describe.each(["xml", "datacontract-xml"] as const)("%s", (format) => {
  const samples = fc.sample(documents(format, 8), { seed: 4, numRuns: 60 });

  test("the tokenizer reads generated documents as fast-xml-parser does", () => {
    for (const { newer, older, plain, restyled, value } of samples) {
      for (const text of [plain, restyled]) {
        expect(newer.read(text, { format }), text).toEqual({ value, notices: [] });
        for (const contract of [newer, older]) compareTokenizers(contract, text, { format });
      }
    }
  });

  test("damaged documents give the same values, kept data, notices and errors", () => {
    const counts = { whole: 0, endedEarly: 0 };
    for (const { older, damaged, wrecked } of samples) {
      [...damaged, ...wrecked].forEach((text, i) => {
        const options = { format, strict: i % 4 === 0, limits: { depth: i === 5 ? 3 : 256 } };
        compareTokenizers(older, text, options);
        counts[endedEarly(outcomeOf(() => older.read(text, options))) ? "endedEarly" : "whole"]++;
      });
    }
    expect(counts.whole).toBeGreaterThan(150);
    expect(counts.endedEarly).toBeGreaterThan(150);
  });
});

const anything = defineContract({ name: "anything", root: "R", schema: xs.anyType });

test.each([
  ["a name beyond ASCII", "<R><é/></R>"],
  ["an attribute's name beyond ASCII", '<R ä="1"/>'],
  ["Cyrillic names and prefixes", '<R xmlns:п="urn:п"><п:Имя п:код="я">текст</п:Имя><Имя>ё</Имя></R>'],
  ["a name beyond the basic plane", '<R><𠀀𠀁 𐐀="😀">😀</𠀀𠀁></R>'],
  ["a name with characters that cannot come first", "<R><a·\u0301\u203f/></R>"],
  ["a name that JavaScript takes for white space", "<R><a\u1680b/></R>"],
])("%s is read as fast-xml-parser reads it", (_, text) => {
  compareTokenizers(anything, text, {});
  expect(anything.safeRead(text).success).toBe(true);
});

test("the tokenizers agree on every deletion of one character from a document with all kinds of markup", () => {
  const text =
    '<?xml version="1.0"?><!DOCTYPE R [<!ELEMENT R (a|b)*>]><!--c--><R xmlns:p="urn:p" p:a = \'&lt;>\t\'>' +
    '\r\n<p:b xmlns="urn:d">&#233;]]<![CDATA[>\r]]><?pi \'?></p:b ><c d="" e=""/></R><?end?> ';
  compareTokenizers(anything, text, {});
  expect(anything.safeRead(text).success).toBe(true);
  for (let i = 0; i < text.length; i++) {
    compareTokenizers(anything, text.slice(0, i) + text.slice(i + 1), {});
    compareTokenizers(anything, text.slice(0, i), {});
  }
});

describe.each(["xml", "datacontract-xml"] as const)("with the tokenizer in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["tokenizer"], each),
      );
      await fc.assert(property, { seed: 17, numRuns: runs(12) });
    });
  });
});

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test.each([
    ["<T>\n<t>a</t>", 2, 9, "cut off"],
    ["<T>\n<t>a</u></T>", 2, 5, "</t>"],
    ["<T><t/></T>\n<T/>", 2, 1, "second root"],
    ["<T>\r\n<t>a&nbsp;</t></T>", 2, 5, "&nbsp;"],
    ["<T>\n <p:t/></T>", 2, 2, 'prefix "p"'],
    ['<T a="<"/>', 1, 7, '"<"'],
    ["<T><t>&#0;</t></T>", 1, 7, "&#0;"],
    ["<T><t>a & b</t></T>", 1, 9, "&amp;"],
    ["<T><t>]]></t></T>", 1, 7, "]]>"],
    ["<T><t>\u0001</t></T>", 1, 7, "U+0001"],
    ['<T a="1" a="2"/>', 1, 10, "twice"],
    ['<T xmlns:a="u" xmlns:b="u" a:x="1" b:x="2"/>', 1, 36, "twice"],
    ["<T><!-- a -- b --></T>", 1, 11, '"--"'],
    ["<T><t/></T>x", 1, 12, "nothing after"],
    ["", 1, 1, "empty"],
    ['{"t":"a"}', 1, 1, "JSON"],
  ])("%j is malformed at %i:%i", (document, line, column, words) => {
    expect(errorOf(() => read(text, document)).issues).toMatchObject([
      { code: "malformed", line, column, message: expect.stringContaining(words) },
    ]);
  });
});

// The edges of NameStartChar and NameChar, productions 4 and 4a of XML 1.0, fifth edition.
test.each([
  [
    "anywhere",
    [
      0xc0, 0xd6, 0xd8, 0xf6, 0xf8, 0x2ff, 0x370, 0x37d, 0x37f, 0x1fff, 0x200c, 0x200d, 0x2070, 0x218f,
      0x2c00, 0x2fef, 0x3001, 0xd7ff, 0xf900, 0xfdcf, 0xfdf0, 0xfeff, 0xfffd, 0x10000, 0xeffff,
    ],
    true,
    true,
  ],
  ["after the first", [0xb7, 0x300, 0x36f, 0x203f, 0x2040], false, true],
  [
    "nowhere",
    [
      0x80, 0xa0, 0xb6, 0xbf, 0xd7, 0xf7, 0x37e, 0x2000, 0x200b, 0x200e, 0x203e, 0x2041, 0x206f, 0x2190,
      0x2bff, 0x2ff0, 0x3000, 0xd800, 0xdc00, 0xe000, 0xf8ff, 0xfdd0, 0xfdef, 0xfffe, 0xf0000,
    ],
    false,
    false,
  ],
])("the characters that XML allows %s in a name are allowed just there", (_, codes, first, later) => {
  for (const code of codes) {
    const char = String.fromCodePoint(code);
    for (const [name, allowed] of [
      [`${char}a`, first],
      [`a${char}`, later],
    ] as const) {
      for (const document of [
        `<R><${name}>x</${name}></R>`,
        `<R ${name}="x"/>`,
        `<R xmlns:${name}="u"><${name}:a/></R>`,
      ]) {
        expect(anything.safeRead(document).error?.issues[0].code, document).toBe(
          allowed ? undefined : "malformed",
        );
        compareTokenizers(anything, document, {});
      }
    }
  }
});

test.each([
  ["<R><Имя></Имь></R>", 1, 9],
  ["<R>\n<Имя>я</Имя><Имя я='1' я='2'/></R>", 2, 24],
])("the place of the fault in %j is counted in characters, not bytes", (document, line, column) => {
  expect(anything.safeRead(document).error?.issues).toMatchObject([{ code: "malformed", line, column }]);
});
