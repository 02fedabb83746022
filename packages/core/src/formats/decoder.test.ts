import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractOf, errorOf } from "../testing/contracts.js";
import { TOKENIZERS } from "../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  const declared = (encoding: string, t = "é€") =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<T><t>${t}</t></T>\r\n`;
  const utf16 = (content: string) => Buffer.from(content, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(declared("utf-8")), "é€"],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${declared("UTF-8")}`), "é€"],
    ["a string with a mark", `\ufeff${declared("utf-16")}`, "é€"],
    ["UTF-16LE with a mark", utf16(`\ufeff${declared("utf-16")}`), "é€"],
    ["UTF-16BE with a mark", utf16(`\ufeff${declared("utf-16")}`).swap16(), "é€"],
    ["UTF-16LE without one", utf16(declared("utf-16")), "é€"],
    ["UTF-16BE without one", utf16("<T><t>é€</t></T>").swap16(), "é€"],
    ["UTF-16 that declares UTF-8", utf16(`\ufeff${declared("utf-8")}`), "é€"],
    ["ISO-8859-1", Buffer.from(declared("ISO-8859-1", "é\x80"), "latin1"), "é\x80"],
    ["windows-1252", Buffer.from(declared("windows-1252", "é\x80"), "latin1"), "é€"],
    ["ISO-8859-15", Buffer.from(declared("ISO-8859-15", "é\xa4"), "latin1"), "é€"],
    ["a blank line first", Buffer.from(`\r\n${declared("windows-1252", "é\x80")}`, "latin1"), "é€"],
    ["UTF-8 that declares UTF-16", Buffer.from(declared("utf-16")), "é€"],
  ])("the encoding is found: %s", (_, input, t) => {
    expect(read(text, input)).toEqual({ value: { t }, notices: [] });
  });

  test.each([
    [Buffer.from(declared("utf-8", "é"), "latin1"), "UTF-8", 2, 7],
    [Buffer.from(declared("us-ascii", "é")), "US-ASCII", 2, 7],
    [utf16("\ufeff<T><t>\ud800</t></T>"), "UTF-16", 1, 7],
    [Buffer.from(declared("x-none")), "x-none", 1, 1],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), "UTF-32", 1, 1],
  ])("bad bytes name their encoding (%#)", (input, encoding, line, column) => {
    expect(errorOf(() => read(text, input)).issues).toMatchObject([
      { code: "malformed", line, column, message: expect.stringContaining(encoding) },
    ]);
  });
});
