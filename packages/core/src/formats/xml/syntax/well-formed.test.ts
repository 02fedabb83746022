import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractOf, errorOf } from "../../../testing/contracts.js";
import { TOKENIZERS } from "../../../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test.each([
    ["<T>\n<t>a</t>", 2, 9, "cut off"],
    ["<T>\n<t>a</u></T>", 2, 5, "</t>"],
    ["<T><t/></T>\n<T/>", 2, 1, "one root"],
    ["<T>\r\n<t>a&nbsp;</t></T>", 2, 5, "&nbsp;"],
    ["<T>\n <p:t/></T>", 2, 2, 'prefix "p"'],
    ['<T a="<"/>', 1, 7, '"<"'],
    ["<T><t>&#0;</t></T>", 1, 7, "&#0;"],
    ["<T><t>a & b</t></T>", 1, 9, "&amp;"],
    ["<T><t>]]></t></T>", 1, 7, "]]>"],
    ["<T><t>\u0001</t></T>", 1, 7, "U+0001"],
    ['<T a="1" a="2"/>', 1, 10, "twice"],
    ['<T xmlns:a="u" xmlns:b="u" a:x="1" b:x="2"/>', 1, 1, "twice"],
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
