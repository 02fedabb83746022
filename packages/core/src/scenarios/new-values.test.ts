import { describe, expect, test } from "vitest";
import * as z from "zod";
import {
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  downgrade,
  field,
  forget,
  subtypes,
  xs,
} from "../index.js";
import { FORMATS, XSI, bare, contractOf, errorOf, withoutDeclaration } from "../testing/contracts.js";

const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
const NewStatus = defineEnum(
  "Status",
  { Open: {}, Closed: {}, Held: { downgradeTo: "Open" }, Lost: {} },
  { strict: true },
);
const Rights = defineFlags("Rights", { Read: { value: 1 }, Write: { value: 2 } });
const NewRights = defineFlags("Rights", { Read: { value: 1 }, Write: { value: 2 }, Purge: { value: 4 } });

const HELD = {
  xml: "<T><Note>n</Note><Status>Held</Status></T>",
  json: '{"Note":"n","Status":"Held"}',
  "datacontract-xml": "<T><Note>n</Note><Status>Held</Status></T>",
  "datacontract-json": '{"Note":"n","Status":2}',
};

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };
  const isXml = format.endsWith("xml");
  const received = format === "datacontract-json" ? "2" : "Held";
  const ticket = contractOf({ Note: z.string(), Status: Status.schema });

  /** Sends a value from a newer contract through an older one and back. */
  function relay(newer: any, older: any, sent: unknown, edit = (value: any) => ({ ...value })) {
    const document = newer.write(sent, options);
    const { value, notices } = older.read(document, options);
    const written = older.write(edit(value), options);
    return { document, value: bare(value), notices, written, back: newer.read(written, options).value };
  }

  test("A1: an unknown value reads as the fallback, with one notice", () => {
    const { value, notices } = ticket.read(HELD[format], options);
    expect(bare(value)).toEqual({ Note: "n", Status: "Open" });
    expect(notices).toEqual([
      { code: "unknown-enum", path: ["Status"], received, used: "Open", message: expect.any(String) },
    ]);
    expect(JSON.stringify(value)).toBe('{"Note":"n","Status":"Open"}');
  });

  test("A2: the fallback can be null, and the original is still written", () => {
    for (const schema of [Status.withFallback(null), Status.withFallback(null).nullable()]) {
      const contract = contractOf({ Note: z.string(), Status: schema });
      const { value, notices } = contract.read(HELD[format], options);
      expect(value.Status).toBeNull();
      expect(notices).toMatchObject([{ code: "unknown-enum", received, used: null }]);
      expect(withoutDeclaration(contract.write(value, options))).toBe(HELD[format]);
    }
  });

  test("A3: a strict enum, field or read names the value, the enum and its values", () => {
    const Strict = defineEnum("Status", ["Open", "Closed"], { strict: true });
    const reads = [
      () => contractOf({ Note: z.string(), Status: Strict.schema }).read(HELD[format], options),
      () => contractOf({ Note: z.string(), Status: Status.strict }).read(HELD[format], options),
      () => ticket.read(HELD[format], { format, strict: true }),
    ];
    for (const read of reads) {
      const { issues, message } = errorOf(read);
      expect(issues).toMatchObject([{ code: "unknown-enum", path: ["Status"] }]);
      expect(message).toMatch(new RegExp(`${received}.* Status.*"Open", "Closed"`));
    }
  });

  test("A4: empty text is an unknown value", () => {
    const contract = contractOf({ Status: field(Status.schema, { xml: "attribute" }) });
    const document = format === "xml" ? '<T Status=""/>' : isXml ? "<T><Status/></T>" : '{"Status":""}';
    const { value, notices } = contract.read(document, options);
    expect([value.Status, notices]).toMatchObject(["Open", [{ code: "unknown-enum", received: "" }]]);
    expect(withoutDeclaration(contract.write(value, { format, enums: "text" }))).toBe(document);
  });

  test("A5: absence, null and structure are errors, never the fallback", () => {
    const contract = contractOf({ Status: Status.schema });
    const issueOf = (document: string) => errorOf(() => contract.read(document, options)).issues;
    expect(issueOf(isXml ? "<T/>" : "{}")).toMatchObject([{ code: "missing", path: ["Status"] }]);
    const wrong = isXml
      ? ["<T><Status><a/></Status></T>", `<T ${XSI}><Status xsi:nil="true"/></T>`]
      : ["{}", "[]", "true", "null", "1.5"].map((value) => `{"Status":${value}}`);
    for (const document of wrong)
      expect(issueOf(document)).toMatchObject([{ code: "invalid", path: ["Status"] }]);
  });

  test.each([undefined, "S"])("A6: a list keeps its order (item: %s)", (item) => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ All: field(z.array(type.schema), { item }) }),
    );
    const { value, notices, written, document } = relay(newer, older, { All: ["Open", "Held", "Closed"] });
    expect(value).toEqual({ All: ["Open", "Open", "Closed"] });
    expect(notices).toMatchObject([{ code: "unknown-enum", path: ["All", 1] }]);
    expect(written).toBe(document);
  });

  test.each([
    ["appending", (all: string[]) => [...all, "Open"], ["Open", "Held", "Closed", "Lost", "Open"]],
    ["prepending", (all: string[]) => ["Closed", ...all], ["Closed", "Open", "Held", "Closed", "Lost"]],
    ["filtering", (all: string[]) => all.filter((each) => each !== "Closed"), ["Open", "Held", "Lost"]],
    ["sorting", (all: string[]) => all.toSorted(), ["Closed", "Open", "Held", "Lost"]],
    ["assigning", (all: string[]) => all.with(1, "Closed"), ["Open", "Closed", "Closed", "Lost"]],
    ["cutting", (all: string[]) => all.slice(2), ["Closed", "Lost"]],
  ])("A6: unknown items survive %s", (_, edit, expected) => {
    const [newer, older] = [NewStatus, Status].map((type) => contractOf({ All: z.array(type.schema) }));
    const sent = { All: ["Open", "Held", "Closed", "Lost"] };
    expect(relay(newer, older, sent, (value) => ({ ...value, All: edit(value.All) })).back).toEqual({
      All: expected,
    });
  });

  test("A7: the original survives a copy, until the member is assigned or forgotten", () => {
    const { value } = ticket.read(HELD[format], options);
    const newer = contractOf({ Note: z.string(), Status: NewStatus.schema });
    const arrives = (edited: typeof value) => newer.read(ticket.write(edited, options), options).value;
    expect(arrives({ ...value, Note: "x" })).toEqual({ Note: "x", Status: "Held" });
    expect(arrives({ ...value, Status: "Closed" }).Status).toBe("Closed");
    expect(arrives(forget(value, "Status")).Status).toBe("Open");
    expect(Object.getOwnPropertySymbols(forget(value, "Status"))).toEqual([]);
    expect(arrives(value).Status).toBe("Held");
  });

  test("A7: unknown values follow their objects through sorting and filtering", () => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ Row: z.array(defineType("Row", { N: xs.int, Status: type.schema })) }),
    );
    const Row = [
      { N: 1, Status: "Held" },
      { N: 2, Status: "Open" },
      { N: 3, Status: "Lost" },
    ];
    const edit = (value: any) => ({ Row: value.Row.filter((row: any) => row.N > 1).reverse() });
    expect(relay(newer, older, { Row }, edit).back).toEqual({ Row: [Row[2], Row[1]] });
  });

  test("A8: a map holds its known keys, and writes the others back", () => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ Counts: z.partialRecord(type.schema, xs.int) }),
    );
    const { value, notices, written, document } = relay(newer, older, {
      Counts: { Held: 1, Open: 2, Lost: 3 },
    });
    expect(value).toEqual({ Counts: { Open: 2 } });
    expect(notices).toMatchObject([{ code: "unknown-enum", received }, { code: "unknown-enum" }]);
    expect(written).toBe(document);
  });

  test("A9: unknown flags are left out of the value, and written back", () => {
    const [newer, older] = [NewRights, Rights].map((type) => contractOf({ Rights: type.schema }));
    const { value, notices, written, document } = relay(newer, older, { Rights: ["Read", "Purge"] });
    expect(document).toContain(isXml ? ">Read Purge<" : format === "json" ? '"Read, Purge"' : ":5");
    expect(value).toEqual({ Rights: ["Read"] });
    expect(notices).toMatchObject([{ code: "unknown-flag", path: ["Rights"] }]);
    expect(written).toBe(document);
    const edit = (read: any) => ({ ...read, Rights: Rights.add(read.Rights, "Write") });
    expect(relay(newer, older, { Rights: ["Read", "Purge"] }, edit).back).toEqual({
      Rights: ["Read", "Write", "Purge"],
    });
  });

  test("A10: unknown members return to their places", () => {
    const older = contractOf({ B: z.string(), D: z.array(z.string()) }, "urn:a");
    const extra = defineType("Extra", { Deep: z.array(xs.long) }, { namespace: "urn:b" });
    const shape = {
      A: xs.int,
      B: z.string(),
      C: field(z.string(), { xml: "attribute" }),
      D: z.array(z.string()),
      E: extra,
    };
    const sent = { A: 1, B: "b", C: "c", D: ["1", "2"], E: { Deep: [9007199254740993n] } };
    const { value, notices, back, written } = relay(contractOf(shape, "urn:a"), older, sent);
    expect(value).toEqual({ B: "b", D: ["1", "2"] });
    expect(notices.map((notice: any) => `${notice.code} ${notice.received}`).sort()).toEqual(
      ["A", "C", "E"].map((name) => `unknown-member ${name}`),
    );
    expect(back).toEqual(sent);
    expect(written).toMatch(isXml ? /<A>.*<B>.*<D>.*<E/ : /"A".*"B".*"C".*"D".*"E"/);
  });

  test("A10: an unknown subtype reads as its base, and is relayed whole", () => {
    const Payment = defineType("Payment", { Amount: xs.decimal }, { abstract: true });
    const Card = defineType("Card", { Last4: z.string() }, { base: Payment });
    const Voucher = defineType("Voucher", { Code: z.string() }, { base: Payment });
    const [newer, older] = [[Card, Voucher], [Card]].map((types) =>
      contractOf({ Pay: z.array(subtypes(Payment, types)) }),
    );
    const Pay = [
      { $type: "Voucher", Amount: "5", Code: "x" },
      { $type: "Card", Amount: "1", Last4: "0042" },
    ];
    const { value, notices, written, document } = relay(newer, older, { Pay });
    expect(value).toEqual({ Pay: [{ $type: "Payment", Amount: "5" }, Pay[1]] });
    expect(notices).toMatchObject([
      { code: "unknown-type", path: ["Pay", 0], received: "Voucher" },
      { code: "unknown-member" },
    ]);
    expect(written).toBe(document);
    expect(errorOf(() => older.read(document, { format, strict: true })).issues[0].code).toBe("unknown-type");
    expect(errorOf(() => older.write(value, options)).message).toContain("Payment is abstract");
  });

  if (isXml)
    test("A11: another namespace is the wrong root until it is accepted", () => {
      const older = contractOf({ Status: Status.schema }, "urn:v1");
      const document = '<T xmlns="urn:v2"><Status>Closed</Status></T>';
      const { issues, message } = errorOf(() => older.read(document, options));
      expect(issues).toMatchObject([{ code: "wrong-root", line: 1, column: 1 }]);
      expect(message).toMatch(/urn:v1.*urn:v2/);
      for (const namespaces of [["urn:v2"], { "urn:v2": "urn:v1" }]) {
        expect(older.withOverrides({ namespaces }).read(document, options)).toEqual({
          value: { Status: "Closed" },
          notices: [],
        });
      }
      expect(older.safeRead(document, options).success).toBe(false);
    });

  test("A12: a newer reader takes an older document without a notice", () => {
    const newer = contractOf({
      Note: z.string(),
      Status: NewStatus.schema,
      Owner: z.string().optional(),
      Rank: xs.int.default(3),
      Tag: z.array(z.string()),
    });
    expect(newer.read(ticket.write({ Note: "n", Status: "Closed" }, options), options)).toStrictEqual({
      value: { Note: "n", Status: "Closed", Rank: 3, Tag: [] },
      notices: [],
    });
  });

  test("A13: a strict older reader takes a downgraded value", () => {
    const newer = contractOf({ Note: z.string(), Status: NewStatus.schema });
    const { value, notices } = downgrade({ Note: "n", Status: "Held" }, { from: newer, to: ticket });
    expect(notices).toMatchObject([{ code: "downgraded", path: ["Status"], received: "Held", used: "Open" }]);
    expect(ticket.read(ticket.write(value, options), { format, strict: true }).value).toEqual({
      Note: "n",
      Status: "Open",
    });
  });

  test('unknown: "drop" writes only what the contract has', () => {
    const Reader = defineEnum(
      "Reader",
      { Unknown: { wire: null }, Open: {}, Closed: {} },
      { fallback: "Unknown", dataContract: { name: "Status" } },
    );
    const newer = contractOf({
      A: NewStatus.schema,
      B: NewStatus.schema,
      C: z.array(NewStatus.schema),
      D: NewRights.schema,
      E: xs.int,
    });
    const older = contractOf({
      A: Status.schema,
      B: Reader.schema.optional(),
      C: z.array(Reader.schema),
      D: Rights.schema,
    });
    const { value } = older.read(
      newer.write({ A: "Held", B: "Held", C: ["Held", "Closed"], D: ["Read", "Purge"], E: 1 }, options),
      options,
    );
    const written = older.write(value, { format, unknown: "drop" });
    expect(older.read(written, options)).toEqual({
      value: { A: "Open", C: ["Closed"], D: ["Read"] },
      notices: [],
    });
  });

  test("a root that is an array keeps its unknown items", () => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      defineContract({ name: "all", root: "ArrayOfStatus", schema: z.array(type.schema) }),
    );
    const { written, document } = relay(newer, older, ["Held", "Closed"], (value) => value);
    expect(written).toBe(document);
  });
});

describe("across formats", () => {
  const ticket = contractOf({ Note: z.string(), Status: Status.schema });
  const codeOf = (document: string, from: any, write: any) =>
    errorOf(() => ticket.write(ticket.read(document, { format: from }).value, write)).issues.map(
      ({ code }) => code,
    );

  test("an unknown spelling goes wherever text does", () => {
    expect(ticket.write(ticket.read(HELD.xml).value, { format: "json" })).toBe(HELD.json);
  });

  test.each([
    ["a name as a number", HELD.xml, "xml", { format: "json", enums: "number" }],
    ["a number as a name", HELD["datacontract-json"], "json", { format: "xml" }],
    ["an element in JSON", "<T><Note/><Status>Open</Status><X/></T>", "xml", { format: "json" }],
    ["an attribute in JSON", '<T><Note x="1"/><Status>Open</Status></T>', "xml", { format: "json" }],
    ["a key in XML", '{"Note":"","Status":"Open","X":1}', "json", { format: "xml" }],
    ["a JSON type in XML", '{"$type":"X","Note":"","Status":"Open"}', "json", { format: "xml" }],
  ] as const)("cannot keep %s, unless told to drop it", (_, document, from, write) => {
    expect(codeOf(document, from, write)).toEqual(["cannot-keep"]);
    const written = ticket.write(ticket.read(document, { format: from }).value, {
      ...write,
      unknown: "drop",
    });
    expect(ticket.read(written, { format: write.format, strict: true }).value.Status).toBe("Open");
  });

  test("a reader-only member or null, with nothing behind it, is not written", () => {
    const Reader = defineEnum("Reader", { Unknown: { wire: null }, Open: {} }, { fallback: "Unknown" });
    const contract = contractOf({ A: Reader.schema, B: Reader.withFallback(null) });
    const { issues } = errorOf(() => contract.write({ A: "Unknown", B: null }));
    expect(issues).toMatchObject([
      { code: "invalid", path: ["A"] },
      { code: "invalid", path: ["B"] },
    ]);
  });
});
