import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractOf, errorOf } from "../../../testing/contracts.js";
import { TOKENIZERS } from "../../../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test.each([
    '<!DOCTYPE T SYSTEM "missing.dtd">',
    '<!DOCTYPE T PUBLIC "-//Example//DTD T 1.0//EN" "missing.dtd">',
    "<!DOCTYPE T [ <!ELEMENT T (t, (u | v)*)> <!-- ] > --> <!ATTLIST t a CDATA #IMPLIED> ]>",
  ])("%s is passed over", (doctype) => {
    expect(read(text, `${doctype}<T><t>a</t></T>`).value).toEqual({ t: "a" });
  });

  test("declared entities are refused", () => {
    const { issues } = errorOf(() => read(text, '<!DOCTYPE T [<!ENTITY a "b">]><T><t>&a;</t></T>'));
    expect(issues).toMatchObject([
      { code: "unsupported", message: expect.stringContaining("declares an entity") },
    ]);
  });
});
