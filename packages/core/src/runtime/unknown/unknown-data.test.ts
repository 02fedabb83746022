import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, defineEnum, defineType, forget, xs } from "../../index.js";
import { FORMATS, contractOf, errorOf } from "../../testing/contracts.js";
import { HELD, NewRights, NewStatus, Rights, Status, relay, ticket } from "../../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };

  test("the original survives a copy, until the member is assigned or forgotten", () => {
    const { value } = ticket.read(HELD[format], options);
    const newer = contractOf({ Note: z.string(), Status: NewStatus.schema });
    const arrives = (edited: typeof value) => newer.read(ticket.write(edited, options), options).value;
    expect(arrives({ ...value, Note: "x" })).toEqual({ Note: "x", Status: "Held" });
    expect(arrives({ ...value, Status: "Closed" }).Status).toBe("Closed");
    expect(arrives(forget(value, "Status")).Status).toBe("Open");
    expect(Object.getOwnPropertySymbols(forget(value, "Status"))).toEqual([]);
    expect(arrives(value).Status).toBe("Held");
  });

  test("unknown values follow their objects through sorting and filtering", () => {
    const [newer, older] = [NewStatus, Status].map((type) =>
      contractOf({ Row: z.array(defineType("Row", { N: xs.int, Status: type.schema })) }),
    );
    const Row = [
      { N: 1, Status: "Held" },
      { N: 2, Status: "Open" },
      { N: 3, Status: "Lost" },
    ];
    const edit = (value: any) => ({ Row: value.Row.filter((row: any) => row.N > 1).reverse() });
    expect(relay(format, newer, older, { Row }, edit).back).toEqual({ Row: [Row[2], Row[1]] });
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
    const { written, document } = relay(format, newer, older, ["Held", "Closed"], (value) => value);
    expect(written).toBe(document);
  });
});

describe("across formats", () => {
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
});
