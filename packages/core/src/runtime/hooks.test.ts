// Refinements and codecs are the user's code. They may count, log or be slow, so each runs at most once for a value.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  anyValue,
  defineContract,
  defineEnum,
  defineType,
  downgrade,
  field,
  subtypes,
  xs,
} from "../index.js";
import type { Contract, Format } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";
import { readAll } from "../testing/streams.js";

/** Makes refinements and codecs that record their calls. */
function recorder() {
  const calls: string[] = [];
  const record = (name: string, value: unknown) =>
    calls.push(`${name} ${typeof value === "object" ? JSON.stringify(value) : value}`);
  return {
    refined: <T extends z.ZodType>(schema: T, name = "refine") =>
      schema.refine((value) => record(name, value) > 0),
    codec: (name = "codec") =>
      z.codec(z.string(), z.object({ text: z.string() }), {
        decode: (text) => (record(`${name}.decode`, text), { text }),
        encode: ({ text }) => (record(`${name}.encode`, text), text),
      }),
    /** The calls that some work makes, sorted. */
    async during(work: () => unknown) {
      calls.length = 0;
      await work();
      return calls.toSorted();
    },
  };
}

const { refined, codec, during } = recorder();
const isXml = (format: Format) => format.endsWith("xml");

function expectNoRepeats(calls: string[]) {
  expect(calls).toEqual([...new Set(calls)]);
}

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };
  const textOf = (shape: z.ZodRawShape, value: any, namespace?: string) =>
    contractOf(shape, namespace).write(value, options);

  describe("read runs user code once", () => {
    const contract = contractOf({ A: refined(z.string()), B: codec() });
    const document = textOf({ A: z.string(), B: z.string(), Größe: xs.int }, { A: "a", B: "b", Größe: 1 });

    test("in a document with a name outside ASCII", async () => {
      expect(await during(() => contract.read(document, options))).toEqual(["codec.decode b", "refine a"]);
    });

    test("or not at all in a document that is malformed further on", async () => {
      const ascii = document.replaceAll("Größe", "Size");
      for (const text of [
        ascii.slice(0, -1),
        `${ascii}x`,
        ascii.replace("1<", "&<"),
        document.slice(0, -1),
      ]) {
        expectNoRepeats(await during(() => contract.safeRead(text, options)));
      }
    });

    test("or not at all in a document that is too deep further on", async () => {
      const deep = textOf(
        { A: z.string(), B: z.string(), C: z.object({ D: z.object({ E: z.object({}) }) }) },
        { A: "a", B: "b", C: { D: { E: {} } } },
      );
      const read = () => errorOf(() => contract.read(deep, { format, limits: { depth: 2 } }));
      expect(read().issues).toMatchObject([{ code: "limit" }]);
      expectNoRepeats(await during(read));
    });
  });

  const Status = defineEnum("Status", ["Open"], { fallback: "Open" });
  const Base = defineType("Base", { n: refined(xs.int) });

  /** A member, a value of it, and the calls that a read and a write of that value make. */
  const MEMBERS: [string, z.ZodType, unknown, string[], string[]?][] = [
    ["the first member of a union", xs.union([refined(xs.int), xs.date]), 1, ["refine 1"]],
    ["a later member of a union", xs.union([xs.date, refined(xs.int)]), 1, ["refine 1"]],
    ["a member of a union after an enum", xs.union([Status.strict, refined(z.string())]), "x", ["refine x"]],
    [
      "a member of a nested union",
      xs.union([xs.date, xs.union([xs.guid, refined(xs.int)])]),
      1,
      ["refine 1"],
    ],
    ["a whole union", refined(xs.union([xs.date, xs.int])), 1, ["refine 1"]],
    [
      "a codec in a union",
      xs.union([xs.int, codec()]),
      { text: "x" },
      ["codec.decode x"],
      ["codec.encode x"],
    ],
    [
      "the items of a list in a union",
      xs.union([xs.date, xs.list(refined(xs.int))]),
      [1, 2],
      ["refine 1", "refine 2"],
    ],
    ["a list of unions", xs.list(xs.union([xs.date, refined(xs.int)])), [1, 2], ["refine 1", "refine 2"]],
    ["a fixed member", field(refined(xs.int), { fixed: "1" }), 1, ["refine 1"]],
    ["a fixed attribute", field(refined(xs.int), { fixed: "1", xml: "attribute" }), 1, ["refine 1"]],
    ["a fixed codec", field(codec(), { fixed: "x" }), { text: "x" }, ["codec.decode x"], ["codec.encode x"]],
    [
      "a member with a text for an empty element",
      field(refined(xs.int), { whenEmpty: "1" }),
      1,
      ["refine 1"],
    ],
    ["the items of an array", z.array(refined(xs.int)), [1, 2], ["refine 1", "refine 2"]],
    ["a whole array", refined(z.array(xs.int)), [1, 2], ["refine [1,2]"]],
    ["an object", refined(z.object({ n: xs.int })), { n: 1 }, ['refine {"n":1}']],
    ["a map", z.record(refined(z.string(), "key"), refined(xs.int)), { a: 1 }, ["key a", "refine 1"]],
    ["a choice", z.array(xs.choice({ a: refined(xs.int), b: xs.int })), [{ a: 1 }], ["refine 1"]],
    [
      "a subtype",
      subtypes(Base, [defineType("Derived", {}, { base: Base })]),
      { $type: "Derived", n: 1 },
      ["refine 1"],
    ],
    ["an anyValue", anyValue({ known: [Base] }), { type: "Base", value: { n: 1 } }, ["refine 1"]],
  ];

  describe.each(MEMBERS)("user code on %s", (_, v, value, inRead, inWrite = inRead) => {
    const document = () => textOf({ v }, { v: value });

    test("runs once in the first read and in the next", async () => {
      const [contract, text] = [contractOf({ v }), document()];
      for (let i = 0; i < 2; i++) expect(await during(() => contract.read(text, options))).toEqual(inRead);
    });

    test("runs once in the first write and in the next", async () => {
      const contract = contractOf({ v });
      for (let i = 0; i < 2; i++)
        expect(await during(() => contract.write({ v: value }, options))).toEqual(inWrite);
    });
  });

  test("a union's member that refuses a value is asked once", async () => {
    let calls = 0;
    const contract = contractOf({ v: xs.union([z.string().refine(() => ++calls < 0), z.string()]) });
    const text = contract.write({ v: "x" }, options);
    expect(calls).toBe(1);
    expect(contract.read(text, options).value).toEqual({ v: "x" });
    expect(calls).toBe(2);
  });

  describe("write under a default namespace runs user code once", () => {
    const Plain = defineType("Plain", {}, { namespace: "urn:a" });
    const Bare = defineType("Bare", {}, { base: Plain, namespace: "" });

    test.each<[string, z.ZodType, unknown]>([
      ["a QName", xs.QName, "local"],
      ["a QName attribute", field(xs.QName, { xml: "attribute" }), "local"],
      ["a subtype", subtypes(Plain, [Bare]), { $type: "Bare" }],
      ["the type of an anyValue", anyValue({ known: [Bare] }), { type: "Bare", value: {} }],
    ])("before %s in no namespace", async (_, last, value) => {
      const contract = contractOf({ A: refined(z.string()), B: codec(), C: z.object({ last }) }, "urn:a");
      const sent = { A: "a", B: { text: "b" }, C: { last: value } };
      let text = "";
      expect(await during(() => (text = contract.write(sent, options)))).toEqual([
        "codec.encode b",
        "refine a",
      ]);
      expect(contract.read(text, options).value).toEqual(sent);
    });

    if (isXml(format))
      test("before an unknown xsi:type in no namespace", async () => {
        const contract = contractOf({ A: refined(z.string()), P: Plain }, "urn:a");
        const { value } = contract.read(
          '<a:T xmlns:a="urn:a" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><a:A>a</a:A><a:P i:type="New"/></a:T>',
          options,
        );
        expect(await during(() => contract.write(value, options))).toEqual(["refine a"]);
      });
  });

  describe("readEach runs user code once", () => {
    const shape = { A: refined(z.string(), "before"), Items: z.array(refined(xs.int)), Z: codec() };
    const contract: Contract = contractOf(shape);
    const document = () =>
      textOf({ ...shape, Größe: xs.int }, { A: "a", Items: [1, 2], Z: { text: "z" }, Größe: 1 });

    test("for the records and for the members around them", async () => {
      const text = document();
      for (const chunks of [[text], [...text]]) {
        expect(await during(() => readAll(contract, chunks, "Items", options))).toEqual([
          "before a",
          "codec.decode z",
          "refine 1",
          "refine 2",
        ]);
      }
    });

    test("or not at all in a stream that is cut short or damaged", async () => {
      const text = document();
      for (let i = 0; i < text.length; i++) {
        for (const damaged of [text.slice(0, i), text.slice(0, i) + text.slice(i + 1)]) {
          expectNoRepeats(await during(() => readAll(contract, [damaged], "Items", options)));
        }
      }
    });
  });

  describe("a refinement with an empty message", () => {
    const silent = { error: () => ({ message: "" }) };

    test.each<[string, z.ZodType, string[]]>([
      ["the root", z.object({ A: z.string() }).refine(() => false, silent), []],
      ["a member", z.object({ A: z.string().refine(() => false, silent) }), ["A"]],
      ["a member, given as text", z.object({ A: z.string().refine(() => false, "") }), ["A"]],
      [
        "a check of its own",
        z.object({
          A: z.string().superRefine((_, context) => context.addIssue({ code: "custom", message: "" })),
        }),
        ["A"],
      ],
    ])("on %s is an issue in read and in write", (_, schema, path) => {
      const contract = defineContract({ name: "test", root: "T", schema });
      const issues = [{ code: "invalid", path }];
      expect(contract.safeRead(textOf({ A: z.string() }, { A: "x" }), options).error?.issues).toMatchObject(
        issues,
      );
      expect(errorOf(() => contract.write({ A: "x" }, options)).issues).toMatchObject(issues);
    });
  });

  test.each([new Error(""), "", undefined])(
    "a codec that throws %j, with no message, gives an issue",
    (thrown) => {
      const fail = (): string => {
        throw thrown;
      };
      const contract = contractOf({ A: z.codec(z.string(), z.string(), { decode: fail, encode: fail }) });
      const issues = [{ code: "invalid", path: ["A"] }];
      expect(contract.safeRead(textOf({ A: z.string() }, { A: "x" }), options).error?.issues).toMatchObject(
        issues,
      );
      expect(errorOf(() => contract.write({ A: "x" }, options)).issues).toMatchObject(issues);
    },
  );
});

test.each<[string, (name: string) => z.ZodType, unknown]>([
  ["a scalar", (name) => refined(xs.int, name), 1],
  ["a codec", (name) => codec(name), { text: "x" }],
  ["a member of a union", (name) => xs.union([xs.date, refined(xs.int, name)]), 1],
  ["the items of an array", (name) => z.array(refined(xs.int, name)), [1, 2]],
  ["an object", (name) => refined(z.object({ n: xs.int }), name), { n: 1 }],
  ["a map's values", (name) => z.record(z.string(), refined(xs.int, name)), { a: 1 }],
])("downgrade runs each contract's user code on %s once", async (_, schema, v) => {
  const [from, to] = [contractOf({ v: schema("from"), added: xs.int }), contractOf({ v: schema("to") })];
  const calls = await during(() => expect(downgrade({ v, added: 1 }, { from, to }).value).toEqual({ v }));
  expectNoRepeats(calls);
  expect(new Set(calls.map((call) => /^\w+/.exec(call)![0]))).toEqual(new Set(["from", "to"]));
});

describe.each(FORMATS)("in %s, a codec", (format) => {
  const blankInt = z.codec(z.string(), z.int().nullable(), {
    decode: (text) => (text === "" ? null : Number(text)),
    encode: (number) => (number === null ? "" : String(number)),
  });
  const nullAsZero = z.codec(xs.int.nullable(), z.int(), {
    decode: (number) => number ?? 0,
    encode: (number) => number || null,
  });

  test("that gives null encodes null in every position", async () => {
    expect(contractOf({ v: blankInt }).write({ v: null }, { format })).toBe(
      contractOf({ v: z.string() }).write({ v: "" }, { format }),
    );
    await checkEverywhere({ schema: blankInt, value: null, hasCode: true }, { format });
  });

  test("that takes null decodes null in every position", async () => {
    expect(contractOf({ v: nullAsZero }).write({ v: 0 }, { format })).toBe(
      contractOf({ v: xs.int.nullable() }).write({ v: null }, { format }),
    );
    await checkEverywhere({ schema: nullAsZero, value: 0, kind: "element", hasCode: true }, { format });
  });

  test("inside .nullable() never sees null", () => {
    expect(contractOf({ v: blankInt.nullable() }).write({ v: null }, { format })).toMatch(/null|nil/);
  });
});
