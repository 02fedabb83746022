import { describe, expect, test } from "vitest";
import * as z from "zod";
import { anyValue, contractFromModel, defineEnum, defineType, field, subtypes, xs } from "../index.js";
import { FORMATS, XSD, XSI, bare, contractOf, errorOf } from "../testing/contracts.js";

const Color = defineEnum("Color", ["Red", "Green"], { fallback: null });

describe.each(FORMATS)("zod's features in %s", (format) => {
  const options = { format };
  const loose = contractOf({ v: z.string() });
  const issuesOf = (v: z.ZodType, text: string) =>
    contractOf({ v }).safeRead(loose.write({ v: text }, options), options).error?.issues;

  test("checks hold on reading and writing, with their own messages", () => {
    for (const v of [
      z.string().min(3),
      z.string().regex(/^b/),
      z.email(),
      z.string().refine((text) => text !== "a"),
      z.enum(["b"]),
    ]) {
      expect(issuesOf(v, "a")).toMatchObject([{ path: ["v"] }]);
      expect(errorOf(() => contractOf({ v }).write({ v: "a" as never }, options)).issues).toMatchObject([
        { path: ["v"] },
      ]);
    }
    expect(issuesOf(z.string().min(3, "Too short"), "a")).toMatchObject([{ message: "v: Too short" }]);
    expect(issuesOf(z.string().trim().max(1), " a ")).toBeUndefined();
  });

  test("a refinement of an object sees its value, and spares what was kept", () => {
    const Range = defineType("Range", { from: xs.int, to: xs.int }).refine(({ from, to }) => from <= to, {
      path: ["to"],
      message: "Too low",
    });
    const contract = contractOf({ Range });
    const newer = contractOf({ Range: defineType("Range", { from: xs.int, to: xs.int, unit: z.string() }) });
    const send = (to: number) => newer.write({ Range: { from: 2, to, unit: "m" } }, options);
    expect(errorOf(() => contract.read(send(1), options)).issues).toMatchObject([
      { path: ["Range", "to"], message: "Range.to: Too low" },
    ]);
    expect(contract.write(contract.read(send(3), options).value, options)).toBe(send(3));
  });

  test("a codec is a scalar anywhere, and its exception is an issue", () => {
    const point = z.codec(z.string(), z.object({ x: z.number(), y: z.number() }), {
      decode(text) {
        if (!text.includes(";")) throw new Error("No point");
        return { x: Number(text.split(";")[0]), y: Number(text.split(";")[1]) };
      },
      encode: ({ x, y }) => `${x};${y}`,
    });
    const contract = contractOf({
      at: field(point, { xml: "attribute" }),
      path: z.array(point),
      home: point.default({ x: 0, y: 0 }),
    });
    const value = { at: { x: 1, y: 2 }, path: [{ x: 3, y: 4 }], home: { x: 0, y: 0 } };
    expect(contract.write(value, options)).toContain("1;2");
    expect(contract.read(contract.write(value, options), options).value).toEqual(value);
    expect(issuesOf(point, "1")).toMatchObject([{ code: "invalid", message: "v: No point" }]);
  });

  test("recursion works through a getter and through z.lazy", () => {
    const Tree = defineType("Tree", {
      get Child() {
        return z.array(Tree);
      },
    });
    const Chain: z.ZodType = z.object({ next: z.lazy(() => Chain).optional() });
    const contract = contractOf({ Tree, Chain });
    const value = { Tree: { Child: [{ Child: [{ Child: [] }] }] }, Chain: { next: { next: {} } } };
    expect(contract.read(contract.write(value, options), options).value).toEqual(value);
    value.Tree.Child.push(value.Tree as never);
    expect(errorOf(() => contract.write(value, options)).issues).toMatchObject([{ code: "limit" }]);
  });

  test("a strict object refuses unknown members; a former name is read", () => {
    const sent = contractOf({ o: z.object({ old: xs.int, extra: xs.int }) }).write(
      { o: { old: 1, extra: 2 } },
      options,
    );
    const shape = { now: field(xs.int, { aliases: ["old"] }) };
    expect(bare(contractOf({ o: z.object(shape) }).read(sent, options).value)).toEqual({ o: { now: 1 } });
    expect(errorOf(() => contractOf({ o: z.strictObject(shape) }).read(sent, options)).issues).toMatchObject([
      { code: "unknown-member" },
    ]);
  });

  test("a writer reports every stray, missing and wrong member", () => {
    const contract = contractOf({ a: xs.int, b: xs.long, c: z.array(z.string()).min(1) });
    const { issues } = errorOf(() => contract.write({ A: 1, b: 2, c: [] } as never, options));
    expect(issues.map(({ code, path }) => `${code} ${path}`)).toEqual([
      "invalid A",
      "missing a",
      "invalid b",
      "invalid c",
    ]);
  });

  test("a snapshot runs without its source", () => {
    const source = contractOf(
      { id: field(xs.long.default(5n), { name: "Id" }), c: Color.schema, n: z.int().max(9), when: z.date() },
      "urn:a",
    );
    const snapshot = JSON.parse(JSON.stringify(source.model));
    expect(snapshot).toStrictEqual(source.model);
    const copy = contractFromModel(snapshot);
    const value = { id: 5n, c: "Red", n: 9, when: new Date(0) } as const;
    expect(copy.write({ ...value, id: undefined }, options)).toBe(source.write(value, options));
    expect(copy.read(source.write(value, options), options).value).toEqual(value);
    expect(errorOf(() => copy.write({ ...value, n: 10 }, options)).message).toContain("at most 9");
  });
});

test("field() leaves a shared schema alone, and works inside and outside wrappers", () => {
  const shared = z.string();
  const contract = contractOf({
    a: field(shared, { xml: "attribute" }).optional(),
    b: field(shared.optional(), { name: "B" }),
    c: shared,
  });
  expect(contract.write({ a: "1", b: "2", c: "3" })).toContain('<T a="1"><B>2</B><c>3</c></T>');
});

test("a default that is made anew is made for each read, and stays out of the model", () => {
  let count = 0;
  const contract = contractOf({ n: xs.int.default(() => ++count) });
  expect(contract.read("<T/>").value.n + 1).toBe(contract.read("<T/>").value.n);
  expect(JSON.stringify(contract.model)).not.toContain("default");
});

test("a definition's mistakes are listed together, each with its mend", () => {
  const Base = defineType("Base", {});
  const { issues } = errorOf(() =>
    contractOf({
      a: z.string().transform(Number),
      b: Color.schema.catch("Red"),
      c: Color as never,
      d: field(z.object({}), { xml: "attribute" }),
      e: field(z.string(), { name: "f" }),
      f: z.string(),
      g: subtypes(Base, [defineType("Other", {})]),
      h: z.map(z.string(), z.string()),
      i: z.union([z.object({ x: xs.int }), z.object({ y: xs.int })]),
      j: field(z.string(), { attribute: true } as never),
    }),
  );
  const all = issues.map(({ message }) => message).join("\n");
  for (const mend of [
    /T\.a: .*z\.codec/,
    /T\.b: .*fallback/,
    /T\.c: .*\.schema/,
    /T\.d: .*make this member an element/,
    /e and f both/,
    /T\.g: .*base: Base/,
    /T\.h: .*z\.record/,
    /T\.i: .*subtypes\(\)/,
    /T\.j: .*no option attribute/,
  ]) {
    expect(all).toMatch(mend);
  }
});

test("a damaged or newer snapshot is refused, saying why", () => {
  const { model } = contractOf({ c: Color.schema });
  expect(errorOf(() => contractFromModel({})).message).toContain("formatVersion");
  expect(errorOf(() => contractFromModel({ ...model, formatVersion: 2 })).message).toContain("upgrade");
  expect(errorOf(() => contractFromModel({ ...model, types: { T: model.types.T } })).message).toContain(
    "no enum type Color",
  );
});

describe("anyValue", () => {
  const Size = defineEnum("Size", { Small: { value: 5 } }, { strict: true });

  test("an enum is named by its type", () => {
    const contract = contractOf({ Value: anyValue({ known: [Color] }) });
    const document = contract.write({ Value: { type: "Color", value: "Green" } });
    expect(document).toContain('<Value xsi:type="Color">Green</Value>');
    expect(contract.read(document).value).toEqual({ Value: { type: "Color", value: "Green" } });
  });

  test("an enum is an xsd:int on request, and a sibling can name it", () => {
    const plain = contractOf({ Type: z.string(), Value: anyValue({ known: [Color, Size] }) });
    const document = plain.write(
      { Type: "Shop.Size, Shop", Value: { type: "Size", value: "Small" } },
      { enums: "number" },
    );
    expect(document).toContain('<Value xsi:type="xsd:int">5</Value>');
    expect(plain.read(document).value.Value).toEqual({ type: "int", value: 5 });
    const named = contractOf({
      Type: z.string(),
      Value: anyValue({ known: [Color, Size], typeFrom: "Type" }),
    });
    expect(named.read(document).value.Value).toEqual({ type: "Size", value: "Small" });
    expect(named.write(named.read(document).value)).toBe(document);
  });

  test.each([
    ["xml", `<T ${XSI} ${XSD}><Value xsi:type="Shape"><n>1</n></Value></T>`, /xsi:type="Shape"><n>1<\/n>/],
    ["json", '{"Value":{"$type":"Shape","n":1}}', /^\{"Value":\{"\$type":"Shape","n":1\}\}$/],
  ] as const)("an unknown type is relayed whole in %s", (format, document, written) => {
    const contract = contractOf({ Value: anyValue() });
    const { value, notices } = contract.read(document, { format });
    expect([value.Value.type, notices]).toMatchObject([
      "unknown",
      [{ code: "unknown-type", received: "Shape" }],
    ]);
    expect(contract.write(value, { format })).toMatch(written);
  });
});

test("a subtype is held to its base's refinement", () => {
  const Base = defineType("Base", { n: xs.int }).refine(({ n }) => n > 0, "Too low");
  const Derived = defineType("Derived", { m: xs.int }, { base: Base });
  const contract = contractOf({ a: subtypes(Base, [Derived]), b: Derived });
  const { issues } = errorOf(() =>
    contract.read('{"a":{"$type":"Derived","n":0,"m":1},"b":{"n":0,"m":1}}', { format: "json" }),
  );
  expect(issues.map(({ message }) => message)).toEqual(["a: Too low", "b: Too low"]);
});

test.each([
  [() => defineEnum("E", { A: { wrie: "a" } } as never, { strict: true }), "E.A: there is no option wrie"],
  [() => defineEnum("E", { A: 5, B: {} } as never, { strict: true }), "write { value: 1 }"],
  [() => defineEnum("E", ["A"], { strict: true, acceptNumber: true } as never), "no option acceptNumber"],
  [() => contractOf({ a: defineType("A", {}, { namepsace: "" } as never) }), "no option namepsace"],
  [() => contractOf({ a: defineType("A", z.object({}) as never) }), "pass the schema's .shape"],
  [
    () =>
      contractOf({ c: Color.schema }).withOverrides({ enums: { Color: { members: { Red: { value: 1 } } } } }),
    "also belongs to Green",
  ],
  [
    () =>
      contractOf({ L: z.array(defineType("Line", { n: xs.int })) }).read(
        "<T><L><Line><n>1</n></Line></L></T>",
      ),
    '{ item: "Line" }',
  ],
])("slip %# is named", (work, words) => {
  expect(errorOf(work).message).toContain(words);
});

test("a contract that is only XML has one XML form", () => {
  const { model } = contractOf({ b: z.array(xs.int), a: xs.int });
  const contract = contractFromModel({ ...model, formats: ["xml"] });
  expect(contract.write({ a: 1, b: [2] }, { format: "datacontract-xml" })).toContain(
    "<T><b>2</b><a>1</a></T>",
  );
});

test("an async refinement is an issue that says so", () => {
  const contract = contractOf({ a: z.string().refine(async () => true) });
  expect(errorOf(() => contract.read("<T><a/></T>")).message).toContain("cannot run an async check");
});
