import { describe, expect, test } from "vitest";
import * as z from "zod";
import { field, xs } from "../index.js";
import { FORMATS, JSON_FORMATS, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { readAll } from "../testing/streams.js";

const json = { format: "json" } as const;

/** Puts a schema in each place that holds text. A sender whose schema is a string can then put any text there. */
const PLACES: [(v: z.ZodType) => z.ZodType, (v: unknown) => unknown][] = [
  [(v) => v, (v) => v],
  [(v) => field(v, { xml: "attribute" }), (v) => v],
  [(v) => field(v, { xml: "text" }), (v) => v],
  [(v) => z.object({ i: z.array(xs.choice({ v })) }), (v) => ({ i: [{ v }] })],
];

describe.each(FORMATS)("in %s", (format) => {
  const options = { format, lenient: true };

  test.each([
    ["True", xs.boolean, true],
    ["FALSE", xs.boolean, false],
    ["10:30", xs.time, "10:30:00"],
    ["2024-05-01T10:30+02:00", xs.dateTime, "2024-05-01T10:30:00+02:00"],
    ["2024-05-01T00:00:00", xs.date, "2024-05-01"],
    ["inf", xs.double, Infinity],
  ])("lenient reads %s with a notice in every place, and a refusal says so", (text, schema, expected) => {
    for (const [place, valueOf] of PLACES) {
      const sent = contractOf({ v: place(z.string()) }).write({ v: valueOf(text) }, { format });
      const contract = contractOf({ v: place(schema) });
      const { value, notices } = contract.read(sent, { ...options, strict: true });
      expect(value).toEqual({ v: valueOf(expected) });
      expect(notices).toMatchObject([{ code: "coerced", received: text }]);
      expect(contract.write(value, options)).toBe(contract.write({ v: valueOf(expected) }, { format }));
      expect(errorOf(() => contract.read(sent, { format })).message).toContain("lenient: true");
    }
  });

  test.each([
    ["1,234", xs.decimal],
    ["1,234", xs.int],
    ["1.5", xs.int],
    ["03/04/2024", xs.date],
    ["03/04/2024", xs.dateTime],
    ["2024-05-01T10:00:00", xs.date],
    ["2024-02-30 10:00", xs.dateTime],
    ["yes", xs.boolean],
    ["", xs.int],
    ["1e3", xs.byte],
  ])("%j stays an error, which does not advise lenient, case %#", (text, v) => {
    const sent = contractOf({ v: z.string() }).write({ v: text }, { format });
    for (const lenient of [true, false])
      expect(errorOf(() => contractOf({ v }).read(sent, { format, lenient })).message).not.toContain(
        "lenient",
      );
  });

  test.each([
    [xs.int.optional(), {}],
    [xs.date.optional(), {}],
    [xs.int.nullable(), { v: null }],
    [xs.int.default(5), { v: 5 }],
  ])("lenient reads empty text as absent or null, case %#", (v, expected) => {
    const sent = contractOf({ v: z.string() }).write({ v: "" }, { format });
    const { value, notices } = contractOf({ v }).read(sent, options);
    expect([value, notices]).toEqual([expected, [expect.objectContaining({ code: "coerced", path: ["v"] })]]);
    expect(errorOf(() => contractOf({ v }).read(sent, { format })).message).toContain("lenient: true");
  });

  test("a misspelling is still held to the member's checks", () => {
    const sent = contractOf({ v: z.string() }).write({ v: "1E3" }, { format });
    expect(
      contractOf({ v: xs.restrict(xs.decimal, { maxInclusive: "10" }) }).safeRead(sent, options).success,
    ).toBe(false);
  });

  test("a union takes a member that fits before one that would be coerced", () => {
    const sent = contractOf({ v: z.string() }).write({ v: "True" }, { format });
    expect(contractOf({ v: xs.union([xs.boolean, xs.string]) }).read(sent, options)).toEqual({
      value: { v: "True" },
      notices: [],
    });
  });
});

test("lenient reads the forms that only XML refuses", () => {
  const contract = contractOf({ At: xs.dateTime, P: xs.decimal, X: xs.double, L: xs.list(xs.boolean) });
  const sent = "<T><At>2024-05-01 10:00:00+0200</At><P>1.5E-3</P><X>-Infinity</X><L>True 0</L></T>";
  const { value, notices } = contract.read(sent, { lenient: true });
  expect(value).toEqual({ At: "2024-05-01T10:00:00+02:00", P: "0.0015", X: -Infinity, L: [true, false] });
  expect(notices.map(({ path }) => path)).toEqual([["At"], ["P"], ["X"], ["L", 0]]);
});

test.each([
  ["xml", "<T><v>&#x1B;</v></T>"],
  ["xml", "<T><!--\x1b--></T>"],
  ["datacontract-xml", "<T><v>\x1b</v></T>"],
] as const)("a control character that %s refuses gives a notice, case %#", (format, sent) => {
  const contract = contractOf({ v: z.string().optional() });
  expect(errorOf(() => contract.read(sent, { format })).message).toContain("lenient: true");
  expect(contract.read(sent, { format, lenient: true }).notices).toMatchObject([{ code: "coerced" }]);
});

describe.each(JSON_FORMATS)("in %s", (format) => {
  const list = contractOf({ N: z.array(xs.int), S: z.string().optional() });

  test.each([
    [xs.int, 12],
    [xs.double, 12],
    [z.number(), 12],
    [xs.long, 12n],
    [xs.decimal, "12"],
  ])("a number in quotes is read by default, case %#", (v, expected) => {
    expect(contractOf({ v }).read('{"v":"12"}', { format })).toEqual({ value: { v: expected }, notices: [] });
  });

  test.each(['{"N":[1,2,],}', '/* a */{"N"/* " */:[1,// ]\n2]}// end', '{"N":[1,/* ] */2, /**/ ] }'])(
    "lenient reads comments and trailing commas in %j, also as a stream",
    async (sent) => {
      const options = { format, lenient: true };
      const { value, notices } = list.read(sent, options);
      expect([value, notices[0].code]).toEqual([{ N: [1, 2] }, "coerced"]);
      expect(errorOf(() => list.read(sent, { format })).message).toContain("lenient: true");
      const { records, issues } = await readAll(list, [...sent], "N", options);
      expect([records.map((each) => each.value), issues]).toEqual([[1, 2], undefined]);
    },
  );

  test("lenient leaves strings alone, and relays an unknown member as proper JSON", () => {
    expect(
      relayed(list, '{"N":[],"S":"a,]/*b*/","U":[1,/* c */2,]}', { format, lenient: true }).replace(
        /[ \\]/g,
        "",
      ),
    ).toBe('{"N":[],"S":"a,]/*b*/","U":[1,2]}');
  });

  test.each(['{"N":[,]}', '{"N":[1,,]}', "{,}", '{"N":[]}/* open', '{"N":[1/**/2]}', '{"N":[]},'])(
    "%s stays malformed",
    (sent) => {
      expect(errorOf(() => list.read(sent, { format, lenient: true })).issues[0].code).toBe("malformed");
    },
  );
});

test.each(["2024-05-01 10:00:00+02:00", "2024-05-01T10:00:00+0200"])(
  "json reads the date %s by default",
  (text) => {
    for (const v of [xs.dateTime, xs.dateTimeOffset])
      expect(contractOf({ v }).read(`{"v":"${text}"}`, json)).toEqual({
        value: { v: "2024-05-01T10:00:00+02:00" },
        notices: [],
      });
  },
);

test("a reference to a control character gives a notice wherever it is one", () => {
  const read = (document) =>
    contractOf({ a: z.string().optional() })
      .read(document, { lenient: true })
      .notices.map(({ code }) => code);
  expect(read('<T xmlns:p="urn:&#0;"/>')).toEqual(["coerced"]);
  expect(read("<T><!-- &#0; --><a><![CDATA[&#0;]]></a></T>")).toEqual([]);
});
