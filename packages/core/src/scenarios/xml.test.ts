import { describe, expect, test } from "vitest";
import * as z from "zod";
import { engineOf } from "../contract/create.js";
import { defineType, field, xs } from "../index.js";
import { FORMATS, XSI, contractOf, errorOf, withoutDeclaration } from "../testing/contracts.js";

const text = contractOf({ t: z.string() });

describe.each([undefined, "general"] as const)("with the %s cursor first", (cursor) => {
  const read = (contract: any, input: string | Uint8Array): any => engineOf(contract).read(input, {}, cursor);

  test("C1: one item or none is still an array", () => {
    const list = contractOf({ t: z.array(z.string()) });
    expect([read(list, "<T><t>a</t></T>").value, read(list, "<T/>").value]).toEqual([
      { t: ["a"] },
      { t: [] },
    ]);
  });

  test.each(["00501", "12E3", "0x1F", "true", "  a ", " ", ""])("C2: the string %j is unchanged", (t) => {
    expect(read(text, `<T><t>${t}</t></T>`).value).toEqual({ t });
  });

  test.each([
    ["&#233;&#xD;&#x1F600;", "é\r😀"],
    ["&amp;gt;", "&gt;"],
    ["a<![CDATA[<b>&amp;]]><!-- c -->d<?pi it's?>e", "a<b>&amp;de"],
    ["<![CDATA[]]]]><![CDATA[>]]>", "]]>"],
    ["a\r\nb\rc\r<!---->\n", "a\nb\nc\n\n"],
  ])("C3: %j is decoded once, and joined", (raw, t) => {
    expect(read(text, `<T><t>${raw}</t></T>`).value).toEqual({ t });
  });

  test("an attribute's white space is normalized, and its references are not", () => {
    const contract = contractOf({ a: field(z.string(), { xml: "attribute" }) });
    expect(read(contract, '<T a=" 1\t2\r\n3&#10;&apos;>  "/>').value).toEqual({ a: " 1 2 3\n'>  " });
  });

  test("C4: names are compared by namespace, not by prefix", () => {
    const contract = contractOf({ Id: field(xs.int, { namespace: "urn:a" }) });
    for (const id of ['<p:Id xmlns:p="urn:a">1</p:Id>', '<Id xmlns="urn:a">1</Id>']) {
      expect(read(contract, `<T>${id}</T>`)).toEqual({ value: { Id: 1 }, notices: [] });
    }
    const { issues } = errorOf(() => read(contract, '<T><Id xmlns="urn:b">1</Id></T>'));
    expect(issues).toMatchObject([
      { code: "missing", path: ["Id"], message: expect.stringMatching(/urn:a.*urn:b/) },
    ]);
  });

  test("a wrongly cased element is named where it leaves a member missing", () => {
    expect(errorOf(() => read(contractOf({ Id: xs.int }), "<T><ID>1</ID></T>")).message).toContain(
      'has the element "ID"',
    );
  });

  test("C5: nil, empty and absent are three things", () => {
    const contract = contractOf({ n: z.string().nullable().optional() });
    const documents = [
      '<T xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><n i:nil="true"/></T>',
      "<T><n/></T>",
      "<T/>",
    ];
    expect(documents.map((document) => read(contract, document).value)).toStrictEqual([
      { n: null },
      { n: "" },
      {},
    ]);
  });

  test("C8: members are read in any order", () => {
    const contract = contractOf({ a: xs.int, b: z.array(xs.int), c: xs.int });
    expect(read(contract, "<T><b>1</b><c>3</c><a>4</a><b>2</b></T>")).toEqual({
      value: { a: 4, b: [1, 2], c: 3 },
      notices: [],
    });
  });

  test("C9: a member that may appear once is refused twice", () => {
    const { issues } = errorOf(() => read(text, "<T><t>a</t>\n <t>b</t></T>"));
    expect(issues).toMatchObject([{ code: "duplicate", path: ["t"], line: 2, column: 2 }]);
    expect(errorOf(() => text.read('{"t":"a","t":"b"}', { format: "json" })).issues).toMatchObject([
      { code: "duplicate", path: ["t"] },
    ]);
  });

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
  ])("C10: %j is malformed at %i:%i", (document, line, column, words) => {
    expect(errorOf(() => read(text, document)).issues).toMatchObject([
      { code: "malformed", line, column, message: expect.stringContaining(words) },
    ]);
  });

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
    ["C12: UTF-8 that declares UTF-16", Buffer.from(declared("utf-16")), "é€"],
  ])("C11: %s", (_, input, t) => {
    expect(read(text, input)).toEqual({ value: { t }, notices: [] });
  });

  test.each([
    [Buffer.from(declared("utf-8", "é"), "latin1"), "UTF-8", 2, 7],
    [Buffer.from(declared("us-ascii", "é")), "US-ASCII", 2, 7],
    [utf16("\ufeff<T><t>\ud800</t></T>"), "UTF-16", 1, 7],
    [Buffer.from(declared("x-none")), "x-none", 1, 1],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), "UTF-32", 1, 1],
  ])("C13: bad bytes name their encoding (%#)", (input, encoding, line, column) => {
    expect(errorOf(() => read(text, input)).issues).toMatchObject([
      { code: "malformed", line, column, message: expect.stringContaining(encoding) },
    ]);
  });

  test.each([
    '<!DOCTYPE T SYSTEM "missing.dtd">',
    '<!DOCTYPE T PUBLIC "-//Example//DTD T 1.0//EN" "missing.dtd">',
    "<!DOCTYPE T [ <!ELEMENT T (t, (u | v)*)> <!-- ] > --> <!ATTLIST t a CDATA #IMPLIED> ]>",
  ])("C14: %s is passed over", (doctype) => {
    expect(read(text, `${doctype}<T><t>a</t></T>`).value).toEqual({ t: "a" });
  });

  test("C15: declared entities are refused", () => {
    const { issues } = errorOf(() => read(text, '<!DOCTYPE T [<!ENTITY a "b">]><T><t>&a;</t></T>'));
    expect(issues).toMatchObject([
      { code: "unsupported", message: expect.stringContaining("declares an entity") },
    ]);
  });

  test("names that objects inherit are plain names", () => {
    const contract = contractOf({
      constructor: z.string().optional(),
      toString: field(z.string().optional(), { xml: "attribute" }),
    });
    const document = '<T __proto__="a"><__proto__><prototype constructor="b"/></__proto__></T>';
    const { value, notices } = read(contract, document);
    expect([Object.keys(value), notices.length]).toEqual([[], 2]);
    expect(withoutDeclaration(contract.write(value))).toBe(document);
  });

  test("an unknown element keeps its namespaces, those in its values too", () => {
    const document = `<T ${XSI} xmlns:p="urn:p" xmlns:q="urn:q"><t>a</t><p:x xsi:type="q:Y" xml:lang="en">q:z<e/></p:x></T>`;
    const written = text.write(read(text, document).value);
    const reader = contractOf({ t: z.string(), rest: xs.any() });
    expect(read(reader, written).value.rest).toMatchObject({
      name: "x",
      namespace: "urn:p",
      attributes: [
        { name: "type", value: "q:Y", xmlns: { q: "urn:q" } },
        { name: "lang", value: "en" },
      ],
      children: ["q:z", { name: "e", namespace: "" }],
    });
  });

  test("xsi:schemaLocation gives no notice, is written back, and does not stop JSON", () => {
    const { value, notices } = read(text, `<T ${XSI} xsi:noNamespaceSchemaLocation="t.xsd"><t>a</t></T>`);
    expect(notices).toEqual([]);
    expect(text.write({ ...value })).toContain('xsi:noNamespaceSchemaLocation="t.xsd"');
    expect(text.write(value, { format: "json" })).toBe('{"t":"a"}');
  });

  test("all issues are reported, each with its place", () => {
    const contract = contractOf({ L: z.array(defineType("L", { n: xs.int })) });
    const { issues } = errorOf(() =>
      read(contract, `<T>\n<L><n>abc</n></L>\n<L/>\n<L><n>${"9".repeat(200)}</n></L></T>`),
    );
    expect(issues).toMatchObject([
      {
        code: "invalid",
        path: ["L", 0, "n"],
        line: 2,
        column: 4,
        message: 'L[0].n: expected an integer from -2147483648 to 2147483647, got "abc"',
      },
      { code: "missing", path: ["L", 1, "n"], line: 3, column: 1 },
      { code: "invalid", path: ["L", 2, "n"], line: 4, message: expect.not.stringContaining("9".repeat(81)) },
    ]);
  });
});

test.each(FORMATS)("C6: awkward strings come back equal in %s", (format) => {
  const contract = contractOf({ a: field(z.string(), { xml: "attribute" }), t: z.string() });
  const awkward = ` <a> & ]]> "q" 'q' \r\n \r \n \t / \\ 😀 \u2028 `;
  expect(
    contract.read(contract.write({ a: awkward, t: awkward }, { format, indent: 2 }), { format }).value,
  ).toEqual({ a: awkward, t: awkward });
});

test.each(["\0", "a\ud83d", "\ude00a", "\uffff"])("C7: XML cannot hold %j", (bad) => {
  const contract = contractOf({ a: field(z.string(), { xml: "attribute" }), t: z.array(z.string()) });
  const { issues } = errorOf(() => contract.write({ a: bad, t: ["ok", bad] }));
  expect(issues).toMatchObject([
    { code: "invalid", path: ["a"] },
    { code: "invalid", path: ["t", 1] },
  ]);
});

describe("XSD's structures", () => {
  const relay = (contract: any, document: string) =>
    withoutDeclaration(contract.write(contract.read(document).value));

  test("a repeated choice and mixed content keep their order", () => {
    const contract = contractOf({
      items: z.array(xs.choice({ Add: xs.int, Del: xs.int, text: field(z.string(), { xml: "text" }) })),
    });
    const document = "<T>a<Add>1</Add> <Del>2</Del><New/>b<Add>3</Add></T>";
    expect(contract.read(document).value.items).toEqual([
      { text: "a" },
      { Add: 1 },
      { text: " " },
      { Del: 2 },
      { text: "b" },
      { Add: 3 },
    ]);
    expect(relay(contract, document)).toBe(document);
    expect(errorOf(() => contract.write({ items: [{ Add: 1, Del: 2 }] })).message).toContain(
      "exactly one of",
    );
  });

  test("a content model holds for readers and writers, unless an unknown element may stand in", () => {
    const shape = { a: xs.int.optional(), b: xs.int.optional() };
    const contract = contractOf({ x: defineType("X", shape, { content: "a | b" }) });
    expect(errorOf(() => contract.read("<T><x/></T>")).issues).toMatchObject([
      { code: "missing", message: expect.stringContaining("one of a, b") },
    ]);
    expect(errorOf(() => contract.write({ x: { a: 1, b: 2 } })).issues).toMatchObject([
      { code: "invalid", path: ["x"] },
    ]);
    expect(relay(contract, "<T><x><c/></x></T>")).toBe("<T><x><c/></x></T>");
  });

  test("wildcards take what they admit without a notice", () => {
    const contract = contractOf({
      more: xs.anyAttribute({ not: [""] }),
      rest: z.array(xs.any({ only: ["urn:x"] })),
    });
    const { value, notices } = contract.read('<T xmlns:x="urn:x" x:a="1" b="2"><x:e/><f/></T>');
    expect(value).toMatchObject({ more: { "{urn:x}a": "1" }, rest: [{ name: "e", namespace: "urn:x" }] });
    expect(notices.map(({ received }) => received)).toEqual(["b", "f"]);
  });

  test("defaults, fixed values and leading zeros are written as they came", () => {
    const contract = contractOf({
      a: field(z.boolean().default(true), { xml: "attribute" }),
      e: field(xs.int, { whenEmpty: "7" }),
      n: xs.int,
      v: field(xs.decimal, { fixed: "1.0" }),
    });
    const document = "<T><e/><n>007</n><v>1.00</v></T>";
    expect(contract.read(document).value).toEqual({ a: true, e: 7, n: 7, v: "1.00" });
    expect(relay(contract, document)).toBe(document);
    expect(errorOf(() => contract.read("<T><e/><n>1</n><v>2</v></T>")).message).toContain(
      'fixed value "1.0"',
    );
  });

  test("a qualified name is held with its namespace", () => {
    const contract = contractOf({ q: z.array(xs.QName) }, "urn:t");
    const value = { q: ["{urn:p}a", "{urn:t}b", "c"] };
    expect(
      contract.read('<t:T xmlns:t="urn:t"><t:q xmlns:p="urn:p">p:a</t:q><t:q>t:b</t:q><t:q>c</t:q></t:T>')
        .value,
    ).toEqual(value);
    expect(contract.read(contract.write(value)).value).toEqual(value);
  });
});
