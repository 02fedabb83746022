// The options that bind one of .NET's serializers, each of which must show in its own formats alone.
import { anyValue, defineContract, defineFlags, defineType, field, subtypes, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "./check.js";
import { describeChanges } from "./testing/cases.js";
import type { Change } from "./testing/cases.js";
import { both, brief, ticket, withStatus } from "./testing/contracts.js";

const one = (schema, options = {}) => ticket({ A: field(schema, options) });
const flags = (members) => one(defineFlags("Access", members).schema);
const WIDE = 2n ** 60n;

function pets(names: string[], item, typeOptions = {}) {
  const base = defineType("Animal", {}, { abstract: true });
  const derived = names.map((name) => defineType(name, { Name: z.string() }, { base, ...typeOptions[name] }));
  return one(z.array(subtypes(base, derived)), { item });
}

const values = (item) => one(z.array(anyValue()), { item });
const numbers = (namespace?: string) => one(z.array(field(xs.int, { namespace })), { item: "N" });
const point = (struct?: boolean) =>
  defineType("Point", { X: xs.int }, { dataContract: { struct } }).nullable();
const tags = (collection: string) =>
  field(z.array(z.string()), { dataContract: { collection, namespace: "urn:tags" } });
const [DOG_AND_CAT, NAMED] = [["Dog", "Cat"], { Dog: "dog", Cat: "cat" }];
const bytes = xs.base64Binary;

const CASES = [
  [
    "a wide number changes by one",
    withStatus({ Open: { value: WIDE } }),
    withStatus({ Open: { value: WIDE + 1n } }),
    both("enum-member-renumbered breaking J!"),
  ],
  [
    "a wide number is added beside another",
    withStatus({ Open: { value: WIDE } }),
    withStatus({ Open: { value: WIDE }, Held: {} }),
    ["enum-member-added forward tolerated xjXJ!"],
  ],
  [
    "a flag for all is added",
    flags({ Read: {} }),
    flags({ Read: {}, All: { value: -1 } }),
    ["enum-member-added forward tolerated xjXJ!"],
  ],
  [
    "a flag is added beneath a flag for all",
    flags({ Read: { value: 1 }, All: { value: -1 } }),
    flags({ Read: { value: 1 }, Write: { value: 2 }, All: { value: -1 } }),
    ["enum-member-added forward tolerated xjXJ!"],
  ],
  [
    "a flag with a space is added",
    flags({ Read: {} }),
    flags({ Read: {}, Own: { wire: "Take over" } }),
    ["enum-member-added forward tolerated xjXJ"],
  ],
  [
    "a member is added beside flags that all have spaces",
    flags({ Own: { wire: "Take over" } }),
    ticket({ A: defineFlags("Access", { Own: { wire: "Take over" } }).schema, B: xs.int.optional() }),
    ["member-added forward tolerated xjXJ!"],
  ],
  [
    "the name of the second type of item changes",
    pets(DOG_AND_CAT, NAMED),
    pets(DOG_AND_CAT, { ...NAMED, Cat: "puss" }),
    both("item-renamed breaking x!"),
  ],
  [
    "the names of items are listed in another order",
    pets(DOG_AND_CAT, NAMED),
    pets(DOG_AND_CAT, { Cat: "cat", Dog: "dog" }),
    [],
  ],
  [
    "two types of item swap their names",
    pets(DOG_AND_CAT, NAMED),
    pets(DOG_AND_CAT, { Dog: "cat", Cat: "dog" }),
    [...both("item-renamed breaking x!"), ...both("item-renamed breaking x!")],
  ],
  [
    "a type of item is added with its name",
    pets(["Dog"], { Dog: "dog" }),
    pets(DOG_AND_CAT, NAMED),
    ["subtype-added forward tolerated x!", "subtype-added forward tolerated jXJ!"],
  ],
  [
    "a type of item is added without a name",
    pets(["Dog"], { Dog: "dog" }),
    pets(DOG_AND_CAT, { Dog: "dog" }),
    ["subtype-added forward tolerated jXJ!"],
  ],
  [
    "a type is renamed and its element is not",
    pets(DOG_AND_CAT, NAMED),
    pets(DOG_AND_CAT, NAMED, { Cat: { name: "Feline" } }),
    both("subtype-renamed breaking jXJ!"),
  ],
  [
    "one type of item gets a name of its own",
    pets(DOG_AND_CAT, "pet"),
    pets(DOG_AND_CAT, { Animal: "pet", Cat: "cat" }),
    ["item-renamed forward breaking x!"],
  ],
  [
    "a scalar item is renamed",
    values({ string: "s", int: "n" }),
    values({ string: "s", int: "i" }),
    both("item-renamed breaking x!"),
  ],
  [
    "a scalar item is removed",
    values({ long: "l", int: "n" }),
    values({ int: "n" }),
    ["subtype-removed backward tolerated x!"],
  ],
  [
    "items move to another namespace",
    numbers("urn:a"),
    numbers("urn:b"),
    ["namespace-changed forward breaking x!"],
  ],
  [
    "items leave the namespace of their wrapper",
    numbers(),
    numbers("urn:b"),
    ["namespace-changed forward breaking x!", "namespace-changed backward tolerated x"],
  ],
  [
    "bytes become hexadecimal",
    one(bytes),
    one(bytes, { dataType: "hexBinary" }),
    both("type-changed breaking x!"),
  ],
  [
    "a dateTime with a default becomes a date",
    one(xs.dateTime.default("2024-05-01T00:00:00")),
    one(xs.dateTime.default("2024-05-01T00:00:00"), { dataType: "date" }),
    both("type-changed breaking x!"),
  ],
  [
    "hexadecimal bytes get a greatest length",
    one(bytes, { dataType: "hexBinary" }),
    one(xs.restrict(bytes, { maxLength: 4 }), { dataType: "hexBinary" }),
    ["facet-changed backward breaking xjXJ!"],
  ],
  [
    "a string gets a dataType",
    one(z.string()),
    one(z.string(), { dataType: "positiveInteger" }),
    ["type-changed backward tolerated x"],
  ],
  [
    "the name for json alone changes",
    one(xs.int),
    one(xs.int, { json: { name: "count" } }),
    both("member-renamed breaking j!"),
  ],
  [
    "the nullable values of a map become structs",
    one(z.record(z.string(), point())),
    one(z.record(z.string(), point(true))),
    both("item-renamed breaking X"),
  ],
  [
    "the nullable items of a list become structs",
    one(z.array(point()), { item: "P" }),
    one(z.array(point(true)), { item: "P" }),
    both("namespace-changed tolerated X"),
  ],
  [
    "a collection inside a map is renamed",
    one(z.record(z.string(), tags("Tags"))),
    one(z.record(z.string(), tags("Labels"))),
    both("item-renamed breaking X"),
  ],
  ["a member's own collection is renamed", ticket({ A: tags("Tags") }), ticket({ A: tags("Labels") }), []],
  [
    "a collection at the root is renamed",
    ...["Tags", "Labels"].map((name) => defineContract({ name: "tags", root: "Tags", schema: tags(name) })),
    both("root-renamed breaking X!"),
  ],
  [
    "a member with a default may be null",
    one(xs.int.default(1)),
    one(xs.int.nullable().default(1)),
    ["member-nullable forward breaking xjXJ!"],
  ],
] as Change[];

describeChanges(CASES);

test("messages give every digit of a wide number", () => {
  const { findings } = check(CASES[0][1], CASES[0][2]);
  expect(findings[0].message).toContain("from 1152921504606846976 to 1152921504606846977");
});

test("a subtype's name may become an alias, but an alias may not become a subtype", () => {
  const merged = pets(["Dog"], "pet", { Dog: { jsonAliases: ["Puppy"] } });
  const split = pets(["Puppy", "Dog"], "pet");
  expect(brief(check(split, merged, { formats: ["json"] }))).toEqual(["subtype-removed backward safe j"]);
  expect(brief(check(merged, split, { formats: ["json"] }))).toEqual([
    "subtype-added forward breaking j!",
    "subtype-alias-removed backward breaking j",
  ]);
});
