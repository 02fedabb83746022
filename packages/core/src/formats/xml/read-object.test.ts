import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, field, plain, xs } from "../../index.js";
import { contractOf, errorOf, withoutDeclaration } from "../../testing/contracts.js";
import { TOKENIZERS } from "../../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

const rewrite = (contract: any, document: string) =>
  withoutDeclaration(contract.write(contract.read(document).value));

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test("one item or none is still an array", () => {
    const list = contractOf({ t: z.array(z.string()) });
    expect([read(list, "<T><t>a</t></T>").value, read(list, "<T/>").value]).toEqual([
      { t: ["a"] },
      { t: [] },
    ]);
  });

  test("names are compared by namespace, not by prefix", () => {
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

  test("nil, empty and absent are three things", () => {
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

  test("members are read in any order", () => {
    const contract = contractOf({ a: xs.int, b: z.array(xs.int), c: xs.int });
    expect(read(contract, "<T><b>1</b><c>3</c><a>4</a><b>2</b></T>")).toEqual({
      value: { a: 4, b: [1, 2], c: 3 },
      notices: [],
    });
  });

  test("a member that may appear once is refused twice", () => {
    const { issues } = errorOf(() => read(text, "<T><t>a</t>\n <t>b</t></T>"));
    expect(issues).toMatchObject([{ code: "duplicate", path: ["t"], line: 2, column: 2 }]);
    expect(errorOf(() => text.read('{"t":"a","t":"b"}', { format: "json" })).issues).toMatchObject([
      { code: "duplicate", path: ["t"] },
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
  expect(rewrite(contract, document)).toBe(document);
  expect(errorOf(() => contract.write({ items: [{ Add: 1, Del: 2 }] })).message).toContain("exactly one of");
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
  expect(plain(contract.read(document).value)).toEqual({ a: true, e: 7, n: 7, v: "1.00" });
  expect(rewrite(contract, document)).toBe(document);
  expect(errorOf(() => contract.read("<T><e/><n>1</n><v>2</v></T>")).message).toContain('fixed value "1.0"');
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
