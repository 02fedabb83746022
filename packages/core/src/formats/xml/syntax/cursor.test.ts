import { describe, expect, test } from "vitest";
import * as z from "zod";
import { field } from "../../../index.js";
import { contractOf } from "../../../testing/contracts.js";
import { TOKENIZERS } from "../../../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test.each(["00501", "12E3", "0x1F", "true", "  a ", " ", ""])("the string %j is unchanged", (t) => {
    expect(read(text, `<T><t>${t}</t></T>`).value).toEqual({ t });
  });

  test.each([
    ["&#233;&#xD;&#x1F600;", "é\r😀"],
    ["&amp;gt;", "&gt;"],
    ["a<![CDATA[<b>&amp;]]><!-- c -->d<?pi it's?>e", "a<b>&amp;de"],
    ["<![CDATA[]]]]><![CDATA[>]]>", "]]>"],
    ["a\r\nb\rc\r<!---->\n", "a\nb\nc\n\n"],
  ])("%j is decoded once, and joined", (raw, t) => {
    expect(read(text, `<T><t>${raw}</t></T>`).value).toEqual({ t });
  });

  test("an attribute's white space is normalized, and its references are not", () => {
    const contract = contractOf({ a: field(z.string(), { xml: "attribute" }) });
    expect(read(contract, '<T a=" 1\t2\r\n3&#10;&apos;>  "/>').value).toEqual({ a: " 1 2 3\n'>  " });
  });
});
