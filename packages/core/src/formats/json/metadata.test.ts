import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, subtypes, xs } from "../../index.js";
import { FORMATS, contractOf, errorOf, relayed } from "../../testing/contracts.js";
import { outcomeOf } from "../../testing/outcome.js";
import { checkEverywhere } from "../../testing/positions.js";

const json = { format: "json" } as const;

describe("a generic type's name in $type", () => {
  const nameWith = (argument, assembly = "Shop") =>
    `Shop.Ev\`2[[System.String, System.Private.CoreLib],[${argument}]], ${assembly}`;
  const Ev = defineType("Ev", { A: xs.int });
  const EvLong = defineType(
    "EvLong",
    { B: xs.long },
    { base: Ev, jsonName: nameWith("System.Int64, System.Private.CoreLib") },
  );
  const contract = contractOf({ E: subtypes(Ev, [EvLong]) });

  test("names another type when an argument differs", () => {
    const sent = `{"E":{"$type":"${nameWith("Shop.Item, Shop")}","B":{"Id":1},"A":0}}`;
    expect(contract.read(sent, json).value.E.$type).toBe("Ev");
    expect(relayed(contract, sent, json)).toBe(sent);
  });

  test("names the same type when only the assemblies differ", () => {
    const name = nameWith("System.Int64, mscorlib, Version=4.0.0.0", "Shop, Version=2.0.0.0");
    expect(contract.read(`{"E":{"$type":"${name}","A":0,"B":1}}`, json).value.E.$type).toBe("EvLong");
  });
});

describe("a discriminator", () => {
  const Pet = defineType("Pet", { Name: z.string() });
  const Cat = defineType(
    "Cat",
    { Lives: xs.int },
    { base: Pet, jsonName: "cat", jsonAliases: ["kitten", 7] },
  );
  const pet = subtypes(Pet, [Cat, defineType("Dog", {}, { base: Pet, jsonName: "dog" })], {
    discriminator: "kind",
  });
  const contract = contractOf({ P: pet });
  const cat = { $type: "Cat", Name: "Tom", Lives: 9 } as const;
  const holding = (kinds) => `{"P":{${kinds},"Name":"Tom","Lives":9}}`;

  test("may be repeated with one value, and is written once", () => {
    for (const sent of [
      holding('"kind":"cat","kind":"cat"'),
      '{"P":{"Name":"Tom","kind":"cat","Lives":9,"kind":"cat"}}',
    ]) {
      expect(contract.read(sent, json)).toEqual({ value: { P: cat }, notices: [] });
      expect(relayed(contract, sent, json)).toBe(holding('"kind":"cat"'));
    }
    expect(relayed(contract, holding('"kind":"fox","kind":"fox"'), json)).toBe(holding('"kind":"fox"'));
  });

  test("may not be repeated with another value", () => {
    expect(errorOf(() => contract.read(holding('"kind":"cat","kind":"dog"'), json)).issues).toMatchObject([
      { path: ["P"] },
    ]);
  });

  test.each(['"kitten"', "7"])("may be the alias %s, which a relay writes back", (alias) => {
    const sent = holding(`"kind":${alias}`);
    const { value, notices } = contract.read(sent, { ...json, strict: true });
    expect([structuredClone(value.P), notices]).toEqual([cat, []]);
    expect(contract.write(value, json)).toBe(sent);
    expect(contract.write(value)).toContain('xsi:type="Cat"');
    expect(contract.write({ P: { ...value.P, $type: "Dog", Lives: undefined } as never }, json)).toContain(
      '"kind":"dog"',
    );
  });

  test("is written as the jsonName for a new value", () => {
    expect(contract.write({ P: cat }, json)).toBe(holding('"kind":"cat"'));
  });

  test.each([{ jsonName: "kitten" }, { jsonAliases: ["cat"] }, { jsonAliases: [7] }])(
    "cannot stand for two types, as with %j",
    (options) => {
      const Other = defineType("Other", {}, { base: Pet, ...options });
      expect(errorOf(() => contractOf({ P: subtypes(Pet, [Cat, Other]) })).issues[0].code).toBe("definition");
    },
  );

  test.each(FORMATS)("with aliases works in every position in %s", (format) =>
    checkEverywhere({ schema: pet, value: cat, kind: "element" }, { format }),
  );
});

describe("a member whose key becomes the discriminator under a naming policy", () => {
  const Event = defineType("Event", { Type: z.string() });
  const contract = contractOf({
    E: subtypes(Event, [defineType("Paid", { N: xs.int }, { base: Event })], { discriminator: "type" }),
  });
  const camel = { ...json, keys: "camelCase" } as const;

  test.each(["Paid", "Refunded"])("is read from the discriminator %s, and written once", (type) => {
    const sent = `{"e":{"type":"${type}","n":1}}`;
    expect(contract.read(sent, json).value.E.Type).toBe(type);
    expect(relayed(contract, sent, camel)).toBe(sent);
  });

  test("is not lost when it differs from the discriminator", () => {
    const value = { E: { $type: "Paid", Type: "by card", N: 1 } } as const;
    expect(contract.read(contract.write(value, json), json).value).toEqual(value);
    const written = outcomeOf(() => contract.write(value, camel)).result;
    if (written !== undefined) expect(contract.read(written, camel).value).toEqual(value);
  });
});

test.each([
  ["json", "datacontract-json", '{"p":{"$type":"Cat","__type":"x"}}'],
  ["datacontract-json", "json", '{"p":{"__type":"Cat","$type":"x"}}'],
] as const)(
  "an unknown key from %s that is the discriminator of %s cannot be written there",
  (from, to, sent) => {
    const Pet = defineType("Pet", {});
    const contract = contractOf({ p: subtypes(Pet, [defineType("Cat", {}, { base: Pet })]) });
    const { value } = contract.read(sent, { format: from });
    expect(errorOf(() => contract.write(value, { format: to })).issues).toMatchObject([
      { code: "cannot-keep" },
    ]);
  },
);
