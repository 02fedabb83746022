import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, field } from "../../index.js";
import { FORMATS, XSI, bare, contractOf, errorOf, withoutDeclaration } from "../../testing/contracts.js";
import { compareReads, workloads } from "../../testing/fast-paths.js";
import { cases, rowCases } from "../../testing/generated/contracts.js";
import { HELD, Status, ticket } from "../../testing/versions.js";
import { runs } from "../../testing/runs.js";

describe.each(FORMATS)("unknown values in %s", (format) => {
  const options = { format };
  const isXml = format.endsWith("xml");
  const received = format === "datacontract-json" ? "2" : "Held";

  test("an unknown value reads as the fallback, with one notice", () => {
    const { value, notices } = ticket.read(HELD[format], options);
    expect(bare(value)).toEqual({ Note: "n", Status: "Open" });
    expect(notices).toEqual([
      { code: "unknown-enum", path: ["Status"], received, used: "Open", message: expect.any(String) },
    ]);
    expect(JSON.stringify(value)).toBe('{"Note":"n","Status":"Open"}');
  });

  test("the fallback can be null, and the original is still written", () => {
    for (const schema of [Status.withFallback(null), Status.withFallback(null).nullable()]) {
      const contract = contractOf({ Note: z.string(), Status: schema });
      const { value, notices } = contract.read(HELD[format], options);
      expect(value.Status).toBeNull();
      expect(notices).toMatchObject([{ code: "unknown-enum", received, used: null }]);
      expect(withoutDeclaration(contract.write(value, options))).toBe(HELD[format]);
    }
  });

  test("a strict enum, field or read names the value, the enum and its values", () => {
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

  test("empty text is an unknown value", () => {
    const contract = contractOf({ Status: field(Status.schema, { xml: "attribute" }) });
    const document = format === "xml" ? '<T Status=""/>' : isXml ? "<T><Status/></T>" : '{"Status":""}';
    const { value, notices } = contract.read(document, options);
    expect([value.Status, notices]).toMatchObject(["Open", [{ code: "unknown-enum", received: "" }]]);
    expect(withoutDeclaration(contract.write(value, { format, enums: "text" }))).toBe(document);
  });

  test("absence, null and structure are errors, never the fallback", () => {
    const contract = contractOf({ Status: Status.schema });
    const issueOf = (document: string) => errorOf(() => contract.read(document, options)).issues;
    expect(issueOf(isXml ? "<T/>" : "{}")).toMatchObject([{ code: "missing", path: ["Status"] }]);
    const wrong = isXml
      ? ["<T><Status><a/></Status></T>", `<T ${XSI}><Status xsi:nil="true"/></T>`]
      : ["{}", "[]", "true", "null", "1.5"].map((value) => `{"Status":${value}}`);
    for (const document of wrong)
      expect(issueOf(document)).toMatchObject([{ code: "invalid", path: ["Status"] }]);
  });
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

describe.each(FORMATS)("spellings in %s", (format) => {
  const options = { format, enums: "text" } as const;
  const text = contractOf({ V: z.string() });
  const read = (contract: any, spelling: string) =>
    contract.read(text.write({ V: spelling }, options), options);
  const spell = (contract: any, value: unknown) => text.read(contract.write(value, options), options).value.V;

  test("a spelling is text, not a number", () => {
    const contract = contractOf({
      V: defineEnum("E", { Item1: { wire: "035" } }, { fallback: null }).schema,
    });
    expect(spell(contract, { V: "Item1" })).toBe("035");
    expect(read(contract, "035")).toEqual({ value: { V: "Item1" }, notices: [] });
    expect(read(contract, "35")).toMatchObject({
      value: { V: null },
      notices: [{ code: "unknown-enum", received: "35" }],
    });
  });

  test("text is a number only where the enum says so", () => {
    const members = { Ten: { wire: "10" }, Twenty: { wire: "20" } };
    const plain = contractOf({ V: defineEnum("E", members, { fallback: null }).schema });
    expect(["01", "1"].map((spelling) => read(plain, spelling).value.V)).toEqual([null, null]);
    const numeric = contractOf({
      V: defineEnum("E", members, { fallback: null, acceptNumbers: true }).schema,
    });
    expect(["1", "10", "7"].map((spelling) => read(numeric, spelling).value.V)).toEqual([
      "Twenty",
      "Ten",
      null,
    ]);
    expect(numeric.write(read(numeric, "7").value, options)).toMatch(/[>:]7[<}]/);
  });

  test("old spellings are read, and today's is written", () => {
    const aliased = contractOf({
      V: defineEnum("Style", { Bold: { aliases: ["1", "B"] } }, { strict: true }).schema,
    });
    const published = contractOf({ V: defineEnum("Style", ["Bold"], { strict: true }).schema });
    const overridden = published.withOverrides({
      enums: { Style: { members: { Bold: { aliases: ["1", "B"] } } } },
    });
    for (const contract of [aliased, overridden]) {
      for (const old of ["1", "B"]) {
        expect(read(contract, old)).toEqual({ value: { V: "Bold" }, notices: [] });
        expect(spell(contract, read(contract, old).value)).toBe("Bold");
      }
    }
    expect(() => read(published, "1")).toThrow("not a value of Style");
  });

  test("any spelling and any name work", () => {
    const names = [
      "3241",
      "CA$",
      "WP$",
      "#",
      "(",
      "Value One",
      ",",
      "<&>",
      "constructor",
      "toString",
      "__proto__",
    ];
    const contract = contractOf({ V: defineEnum("E", names, { fallback: null }).schema });
    for (const name of names) {
      expect(read(contract, name)).toEqual({ value: { V: name }, notices: [] });
      expect(spell(contract, { V: name })).toBe(name);
    }
    expect(read(contract, "valueOf").value.V).toBeNull();
  });

  test("spellings that differ only by case turn folding off", () => {
    const Unit = defineEnum(
      "Unit",
      { Milli: { wire: "mW" }, Mega: { wire: "MW" }, None: { wire: "" }, Watt: { wire: "W" } },
      { fallback: null },
    );
    const contract = contractOf({ V: Unit.schema });
    expect(["mW", "MW", "", "mw", "w"].map((each) => read(contract, each).value.V)).toEqual([
      "Milli",
      "Mega",
      "None",
      null,
      null,
    ]);
  });

  test("another case gives a notice and is written back; outer space gives none", () => {
    const members = ["Open", "Closed"] as const;
    const contract = contractOf({ V: defineEnum("E", members, { strict: true }).schema });
    const { value, notices } = read(contract, " closed ");
    expect([value.V, notices]).toMatchObject([
      "Closed",
      [{ code: "respelled", received: " closed ", used: "Closed" }],
    ]);
    expect(spell(contract, value)).toBe(" closed ");
    expect(read(contract, " Closed\n")).toEqual({ value: { V: "Closed" }, notices: [] });
    const exact = contractOf({ V: defineEnum("E", members, { fallback: null, caseSensitive: true }).schema });
    expect(read(exact, "closed").value.V).toBeNull();
  });

  test.each([35, "35", "035", "Nope", undefined])("%j is no member's name, and is not written", (V) => {
    const contract = contractOf({
      In: z.array(z.object({ V: defineEnum("E", { Item1: { wire: "035" } }, { fallback: null }).schema })),
    });
    expect(errorOf(() => contract.write({ In: [{ V }] } as any, options)).issues).toMatchObject([
      { path: ["In", 0, "V"] },
    ]);
  });
});

describe.each(FORMATS)("with unknown values remembered in %s", (format) => {
  describe.each([
    ["contracts of any kind", cases],
    ["rows of scalars", rowCases],
  ])("over %s", (_, contracts) => {
    test("valid and damaged documents are read as on the plain path", async () => {
      const property = fc.asyncProperty(workloads(format, contracts(format)), (each) =>
        compareReads(["unknownEnums"], each),
      );
      await fc.assert(property, { seed: 18, numRuns: runs(12) });
    });
  });
});
