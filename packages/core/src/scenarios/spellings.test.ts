import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, field } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";

describe.each(FORMATS)("in %s", (format) => {
  const options = { format, enums: "text" } as const;
  const text = contractOf({ V: z.string() });
  const read = (contract: any, spelling: string) =>
    contract.read(text.write({ V: spelling }, options), options);
  const spell = (contract: any, value: unknown) => text.read(contract.write(value, options), options).value.V;

  test("B1: a spelling is text, not a number", () => {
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

  test("B2: text is a number only where the enum says so", () => {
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

  test("B3: old spellings are read, and today's is written", () => {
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

  test("B4: any spelling and any name work", () => {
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

  test("B5: spellings that differ only by case turn folding off", () => {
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

  test("B6: another case gives a notice and is written back; outer space gives none", () => {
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

  test.each([35, "35", "035", "Nope", undefined])("B7: %j is not written", (V) => {
    const contract = contractOf({
      In: z.array(z.object({ V: defineEnum("E", { Item1: { wire: "035" } }, { fallback: null }).schema })),
    });
    expect(errorOf(() => contract.write({ In: [{ V }] } as any, options)).issues).toMatchObject([
      { path: ["In", 0, "V"] },
    ]);
  });
});

test("B8: other numbers, without touching the published contract", () => {
  const published = contractOf({ V: defineEnum("E", ["A", "B"], { strict: true }).schema });
  const stored = published.withOverrides({ enums: { E: { members: { A: { value: 1 }, B: { value: 2 } } } } });
  const options = { format: "json", enums: "number" } as const;
  expect([stored, published].map((contract) => contract.read('{"V":1}', options).value.V)).toEqual([
    "A",
    "B",
  ]);
  expect([stored, published].map((contract) => contract.write({ V: "B" }, options))).toEqual([
    '{"V":2}',
    '{"V":1}',
  ]);
});

describe("withOverrides", () => {
  const published = contractOf({
    V: field(defineEnum("E", { A: { wire: "a" }, B: { wire: "b" } }, { strict: true }).schema, {
      xml: "attribute",
    }),
  });

  test("writes another spelling, and still reads the contract's", () => {
    const contract = published.withOverrides({ enums: { E: { members: { A: { wire: "first" } } } } });
    expect(contract.write(contract.read('<T V="a"/>').value)).toContain('V="first"');
  });

  test("swaps spellings", () => {
    const contract = published.withOverrides({
      enums: { E: { members: { A: { wire: "b" }, B: { wire: "a" } } } },
    });
    expect(contract.read('<T V="a"/>').value.V).toBe("B");
  });

  test("gives another fallback, by name or by spelling", () => {
    for (const fallback of ["B", "b"]) {
      expect(published.withOverrides({ enums: { E: { fallback } } }).read('<T V="z"/>').value.V).toBe("B");
    }
  });

  test("lists every mistake", () => {
    const { issues } = errorOf(() =>
      published.withOverrides({ enums: { F: {}, E: { fallback: "Z", members: { C: {} } } } }),
    );
    expect(issues.map(({ message }) => message)).toEqual([
      expect.stringContaining('no enum "F"'),
      expect.stringContaining('no member "C"'),
      expect.stringContaining('fallback "Z"'),
    ]);
    expect(errorOf(() => published.withOverrides({ enum: {} } as any)).message).toContain(
      "Overrides look like",
    );
  });
});
