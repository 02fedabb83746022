import { defineType, field, subtypes, xs } from "@leeway/core";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { isSimilarName } from "../pairing/renames.js";
import { status, ticket } from "../testing/contracts.js";

const text = z.string().optional();
const inJson = (members: z.ZodRawShape) => ticket(members, { formats: ["json"] });
const values = (...names: string[]) => inJson({ s: status(names) });
const renames = (...versions: Parameters<typeof check>) =>
  check(...versions)
    .findings.filter(({ rule, direction }) => rule.includes("probably") && direction === "forward")
    .map(({ subject }) => subject);

describe("a member that goes while a like one comes", () => {
  test.each([
    ["with a default", { qty: xs.int.default(1) }, { quantity: xs.int.default(1) }, ["quantity"]],
    ["a list", { lines: z.array(z.string()) }, { items: z.array(z.string()) }, ["items"]],
    ["moved to the end", { a: text, id: xs.int }, { id: xs.int, b: text }, ["b"]],
    ["widened in its place", { qty: xs.int.optional() }, { count: xs.long.optional() }, ["count"]],
    ["a like name of another type", { tag: text }, { tags: z.array(z.string()) }, ["tags"]],
    ["to an attribute", { a: text }, { b: field(text, { xml: "attribute" }) }, ["b"]],
    [
      "two at once",
      { first_name: text, nick: text },
      { alias: text, firstName: text },
      ["alias", "firstName"],
    ],
    [
      "with its type renamed too",
      { from: defineType("Place", { town: text, zip: text }).optional() },
      { origin: defineType("Address", { town: text, zip: text }).optional() },
      ["origin"],
    ],
    ["not if the types differ", { note: text }, { weight: xs.int.optional() }, []],
    [
      "not for unrelated objects",
      { from: defineType("Place", { town: text }).optional() },
      { payment: defineType("Payment", { iban: text }).optional() },
      [],
    ],
    ["not if only the key in code changes", { a: text }, { b: field(text, { name: "a" }) }, []],
    ["not among other additions elsewhere", { a: text, id: xs.int }, { id: xs.int, b: text, c: text }, []],
    ["not if one only comes", { a: text }, { a: text, b: text }, []],
  ])("%s", (_, before, after, subjects) => {
    expect(renames(ticket(before), ticket(after))).toEqual(subjects);
  });

  test("is breaking in both directions, shows the loss, and says what to do", () => {
    const [before, after] = [inJson({ qty: xs.int.default(1) }), inJson({ quantity: xs.int.default(1) })];
    expect(after.read('{"qty":5}', { format: "json" }).value).toMatchObject({ quantity: 1 });
    const { verdict, findings } = check(before, after);
    expect(verdict).toBe("breaking");
    expect(findings.slice(0, 2)).toMatchObject([
      { direction: "forward", path: ["quantity"], witness: expect.stringContaining('"quantity"') },
      { direction: "backward", path: ["quantity"], witness: expect.stringContaining('"qty"') },
    ]);
    expect(findings[1].message).toBe(
      'Ticket loses "qty" and gains "quantity", which looks like a rename. A new reader would not find its value in an old document. Add aliases: ["qty"] to read old documents. If the two are unrelated, add this finding to the accepted findings.',
    );
  });

  test("is only tolerated once one entry accepts it", () => {
    const accepted = [{ rule: "member-probably-renamed", path: "b", reason: "They are unrelated." }];
    expect(check(inJson({ a: text }), inJson({ b: text }), { accepted }).verdict).toBe("tolerated");
  });

  test("can be renamed in the two steps that the finding advises", () => {
    const steps = [
      inJson({ qty: text }),
      inJson({ qty: field(text, { aliases: ["quantity"] }) }),
      inJson({ quantity: field(text, { aliases: ["qty"] }) }),
    ];
    expect([check(steps[0], steps[1]).verdict, check(steps[1], steps[2]).verdict]).toEqual(["safe", "safe"]);
  });
});

test.each([
  [["Open", "Canceled"], ["Open", "Cancelled"], ["Cancelled"]],
  [["Open", "Held", "Done"], ["Open", "Paused", "Done"], ["Paused"]],
  [["Canceled", "Open"], ["Open", "Held", "Cancelled"], ["Cancelled"]],
  [["Open", "Held", "Done"], ["Open", "Done", "Archived"], []],
  [["Open"], ["Open", "Opened"], []],
])("the values %j becoming %j look like a respelling to %j", (before, after, subjects) => {
  expect(renames(values(...before), values(...after))).toEqual(subjects);
  expect(check(values(...before), values(...after)).verdict).toBe(
    subjects.length > 0 ? "breaking" : "tolerated",
  );
});

test("a subtype that goes while one with its members comes looks like a rename", () => {
  const paying = (name: string, member: string) => {
    const base = defineType("Payment", { amount: xs.int });
    return ticket({ by: subtypes(base, [defineType(name, { [member]: text }, { base })]) });
  };
  expect(renames(paying("Card", "number"), paying("Visa", "number"))).toEqual(["Visa"]);
  expect(renames(paying("Card", "number"), paying("Cash", "till"))).toEqual([]);
});

test.each([
  ["first_name", "FirstName", true],
  ["colour", "colours", true],
  ["Canceled", "Cancelled", true],
  ["AddressLine1", "AddressLine2", false],
  ["min", "max", false],
  ["id", "idx", false],
])("%s and %s are similar names: %s", (one, other, expected) => {
  expect(isSimilarName(one, other)).toBe(expected);
});
