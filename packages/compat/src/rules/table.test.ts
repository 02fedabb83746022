import { readFileSync } from "node:fs";
import { anyValue, defineFlags, defineType, field, subtypes, xs } from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { both, brief, status, ticket, withStatus } from "../testing/contracts.js";
import { RULES } from "./table.js";

const text = z.string();
const attribute = (schema: z.ZodType) => field(schema, { xml: "attribute" });
const one = (schema: z.ZodType) => ticket({ A: schema });
const pattern = (source: string) => one(xs.restrict(xs.string, { pattern: source }));
const flags = (members: any) => one(defineFlags("Care", members).schema);
const known = (...names: string[]) => one(anyValue({ known: names.map((name) => defineType(name, {})) }));
const [optional, open] = [text.optional(), ["Open", "Closed"]];
const union = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card") }),
  z.object({ kind: z.literal("other") }),
]);

function payments(names: string[], { abstract = false, discriminator = "$type", card = {} } = {}) {
  const base = defineType("Payment", { Amount: xs.int }, { abstract });
  const derived = names.map((name) =>
    defineType(name, { [`${name}Id`]: text }, { base, ...(name === "Card" && card) }),
  );
  return one(subtypes(base, derived, { discriminator }));
}

function roots(...names: string[]): Model {
  const { model } = one(text);
  return { ...model, formats: ["xml"], roots: names.map((name) => ({ ...model.roots[0], name })) };
}

function service(
  actions: Record<string, string>,
  role: "request" | "response" = "request",
  protocols?: string[],
): Model {
  const operations = Object.entries(actions).map(([name, action]) => ({
    name,
    action,
    role,
    protocols,
  }));
  return ticket({ A: text }, { formats: ["xml"], operations }).model;
}

/** What changes, the contract before and after, and every finding. */
const CASES: [string, Contract | Model, Contract | Model, string[]][] = [
  [
    "a value is added",
    withStatus(open),
    withStatus([...open, "Held"]),
    ["enum-member-added forward tolerated xjXJ!"],
  ],
  [
    "a value is added to a strict enum",
    withStatus(open, { strict: true }),
    withStatus([...open, "Held"], { strict: true }),
    ["enum-member-added forward breaking xjXJ!"],
  ],
  [
    "a flag is added",
    flags({ Cold: { value: 1 } }),
    flags({ Cold: { value: 1 }, Dry: { value: 2 } }),
    ["enum-member-added forward tolerated xjXJ!"],
  ],
  [
    "a value is added to a union that takes any text",
    one(xs.union([status(open), xs.string])),
    one(xs.union([status([...open, "Held"]), xs.string])),
    ["enum-member-added forward safe xjXJ"],
  ],
  [
    "a value is removed",
    withStatus([...open, "Held"]),
    withStatus(open),
    ["enum-member-removed backward tolerated xjXJ!"],
  ],
  [
    "a value becomes an alias",
    withStatus([...open, "Held"]),
    withStatus({ Open: { aliases: ["Held"] }, Closed: {} }),
    ["enum-member-removed backward safe xjX", "enum-member-removed backward tolerated J!"],
  ],
  [
    "a value is respelled",
    withStatus(open),
    withStatus({ Open: { wire: "NEW" }, Closed: {} }),
    both("enum-member-respelled breaking xjX!"),
  ],
  [
    "a value is respelled with an alias",
    withStatus(open),
    withStatus({ Open: { wire: "NEW", aliases: ["Open"] }, Closed: {} }),
    ["enum-member-respelled backward safe xjX", "enum-member-respelled forward breaking xjX!"],
  ],
  [
    "a value takes the spelling that was its alias",
    withStatus({ Open: { aliases: ["NEW"] } }),
    withStatus({ Open: { wire: "NEW", aliases: ["Open"] } }),
    both("enum-member-respelled safe xjX"),
  ],
  [
    "a spelling changes case",
    withStatus(open),
    withStatus({ Open: { wire: "OPEN" }, Closed: {} }),
    both("enum-case-changed tolerated xjX!"),
  ],
  [
    "a new value differs only in case",
    withStatus(["mW"]),
    withStatus(["mW", "MW"]),
    [
      "enum-case-clash forward breaking xjX!",
      "enum-member-added forward breaking xjX!",
      "enum-member-added forward tolerated J!",
    ],
  ],
  [
    "two members swap spellings",
    withStatus(open),
    withStatus({ Open: { wire: "Closed" }, Closed: { wire: "Open" } }),
    [...both("enum-spelling-reused breaking xjX!"), ...both("enum-spelling-reused breaking xjX!")],
  ],
  [
    "a value is renumbered",
    withStatus(open),
    withStatus({ Open: {}, Closed: { value: 5 } }),
    both("enum-member-renumbered breaking J!"),
  ],
  [
    "a number goes to a new member",
    withStatus(open),
    withStatus(["Open", "Held"]),
    [
      ...both("enum-number-reused breaking J!"),
      ...both("enum-member-probably-respelled breaking xjX!"),
      "enum-member-added forward breaking J!",
      "enum-member-added forward tolerated xjX!",
      "enum-member-removed backward breaking J!",
      "enum-member-removed backward tolerated xjX!",
    ],
  ],
  [
    "a member is renamed in code",
    withStatus(open),
    withStatus({ Fresh: { wire: "Open" }, Closed: {} }),
    ["enum-member-renamed forward safe xjXJ"],
  ],
  [
    "an enum's alias is removed",
    withStatus({ Open: { aliases: ["1"] } }),
    withStatus(["Open"]),
    ["enum-alias-removed backward breaking xjX"],
  ],
  [
    "the fallback changes",
    withStatus(open),
    withStatus(open, { fallback: "Open" }),
    ["enum-fallback-changed backward safe xjXJ"],
  ],
  [
    "an enum becomes strict",
    withStatus(open),
    withStatus(open, { strict: true }),
    ["enum-fallback-changed backward breaking xjXJ"],
  ],
  [
    "an enum minds case",
    withStatus(open),
    withStatus(open, { fallback: null, caseSensitive: true }),
    ["enum-matching-changed backward breaking xjXJ"],
  ],

  [
    "an optional member is added",
    one(text),
    ticket({ A: text, B: optional }),
    ["member-added forward tolerated xjXJ!"],
  ],
  [
    "a repeated member is added",
    one(text),
    ticket({ A: text, B: z.array(text) }),
    ["member-added forward tolerated xjXJ!"],
  ],
  [
    "a required member is added",
    one(text),
    ticket({ A: text, B: text }),
    ["member-added backward breaking xjXJ!", "member-added forward tolerated xjXJ!"],
  ],
  [
    "a member is added to a closed type",
    one(z.strictObject({})),
    one(z.strictObject({ B: optional })),
    ["member-added forward breaking xjXJ!"],
  ],
  [
    "a member is added where a wildcard stood",
    ticket({ rest: z.array(xs.any()) }),
    ticket({ B: optional, rest: z.array(xs.any()) }),
    ["member-added forward safe xX", "member-added forward tolerated jJ!"],
  ],
  [
    "a required member is removed",
    ticket({ A: text, B: text }),
    one(text),
    ["member-removed backward tolerated xjXJ!", "member-removed forward breaking xjXJ!"],
  ],
  [
    "a member is renamed",
    one(optional),
    one(field(optional, { name: "B" })),
    both("member-renamed breaking xjXJ!"),
  ],
  [
    "a member is renamed with an alias",
    one(text),
    one(field(text, { name: "B", aliases: ["A"] })),
    ["member-renamed backward safe xjXJ", "member-renamed forward breaking xjXJ!"],
  ],
  [
    "a member's name changes case",
    one(text),
    one(field(text, { name: "a" })),
    [...both("member-renamed breaking xX!"), ...both("member-renamed tolerated jJ")],
  ],
  ["an element becomes an attribute", one(text), one(attribute(text)), both("member-moved breaking x!")],
  [
    "a member joins a group",
    ticket({ A: z.array(text), items: z.array(xs.choice({ B: text })) }),
    ticket({ items: z.array(xs.choice({ A: text, B: text })) }),
    [
      ...both("member-moved breaking jJ!"),
      "member-order-changed forward breaking X",
      "member-order-changed forward breaking x",
      ...both("type-changed breaking jXJ"),
    ],
  ],
  [
    "a new key differs only in case",
    one(optional),
    ticket({ A: optional, a: optional }),
    ["member-added forward tolerated xX!", "member-name-reused forward breaking jJ!"],
  ],
  [
    "a key changes in code",
    one(text),
    ticket({ b: field(text, { name: "A" }) }),
    ["member-key-changed forward safe xjXJ"],
  ],
  [
    "a member's alias is removed",
    one(field(text, { aliases: ["B"] })),
    one(text),
    ["member-alias-removed backward breaking xjXJ"],
  ],
  [
    "a wildcard narrows",
    one(z.array(xs.any())),
    one(z.array(xs.any({ only: ["urn:a"] }))),
    ["wildcard-changed backward tolerated xX!"],
  ],
  ["a member becomes required", one(optional), one(text), ["member-required backward breaking xjXJ!"]],
  ["a default is removed", one(text.default("x")), one(text), ["member-required backward breaking xjXJ!"]],
  ["a member becomes optional", one(text), one(optional), ["member-optional forward breaking xjXJ!"]],
  ["a member becomes nullable", one(text), one(text.nullable()), ["member-nullable forward breaking xjXJ!"]],
  [
    "an optional member becomes nullable",
    one(optional),
    one(text.nullable().optional()),
    ["member-nullable forward breaking x!"],
  ],
  [
    "a member repeats",
    one(optional),
    one(z.array(text)),
    ["member-repeated forward breaking xjXJ!", ...both("type-changed breaking jXJ!")],
  ],
  [
    "a list is capped",
    one(z.array(text)),
    one(z.array(text).max(3)),
    ["member-count-changed backward breaking xjXJ!"],
  ],
  [
    "a wrapped list needs an item",
    one(field(z.array(text), { item: "I" })),
    one(field(z.array(text).min(1), { item: "I" })),
    ["member-count-changed backward breaking xjXJ!"],
  ],
  [
    "a wildcard is capped",
    one(z.array(xs.any())),
    one(z.array(xs.any()).max(2)),
    ["member-count-changed backward breaking xjXJ!"],
  ],
  [
    "a default changes",
    one(xs.int.default(1)),
    one(xs.int.default(2)),
    both("member-default-changed breaking xjXJ!"),
  ],
  [
    "a member becomes fixed",
    one(text),
    one(field(text, { fixed: "a" })),
    ["member-fixed-changed backward breaking xjXJ!"],
  ],
  [
    "Order changes",
    ticket({ A: text, B: text }),
    ticket({ A: field(text, { order: 1 }), B: text }),
    both("member-order-changed breaking X"),
  ],
  [
    "members are declared in another order",
    ticket({ A: text, B: text }),
    ticket({ B: text, A: text }),
    both("member-order-changed tolerated x"),
  ],
  [
    "an xs:all becomes a sequence",
    ticket({ B: text, A: text }, { unordered: true }),
    ticket({ A: text, B: text }),
    ["member-order-changed backward tolerated x"],
  ],
  [
    "two members exclude each other",
    ticket({ A: optional, B: optional }),
    ticket({ A: optional, B: optional }, { content: "(A | B)?" }),
    ["content-changed backward breaking xjXJ!"],
  ],
  [
    "the members change places and the content model does not",
    ticket({ A: optional, B: optional }, { content: "A?, B?", formats: ["xml"] }),
    ticket({ B: optional, A: optional }, { content: "A?, B?", formats: ["xml"] }),
    ["content-changed backward breaking x"],
  ],
  [
    "a repeated choice becomes one list for each element",
    ticket({ Items: z.array(xs.choice({ A: text, B: text })) }, { formats: ["xml"] }),
    ticket({ A: z.array(text), B: z.array(text) }, { formats: ["xml"] }),
    ["member-order-changed backward breaking x"],
  ],
  [
    "an option of a required choice may be null",
    ticket({ A: optional, B: optional }, { content: "A | B", formats: ["json"] }),
    ticket({ A: text.nullish(), B: optional }, { content: "A | B", formats: ["json"] }),
    ["member-nullable forward breaking j"],
  ],
  [
    "a choice gains an option",
    ticket({ A: optional, B: optional }, { content: "A | B" }),
    ticket({ A: optional, B: optional, C: optional }, { content: "A | B | C" }),
    ["member-added forward tolerated xjXJ!"],
  ],

  [
    "content narrows beside a member that it counts loosely",
    ticket({ A: text, B: optional, C: optional }, { content: "A*, B?, C?" }),
    ticket({ A: text, B: optional, C: optional }, { content: "A*, (B, C)?" }),
    ["content-changed backward breaking xjXJ!"],
  ],

  ["an integer widens", one(xs.int), one(xs.long), ["type-changed forward breaking xjXJ!"]],
  ["a long becomes a double", one(xs.long), one(xs.double), both("type-changed breaking xjXJ!")],
  [
    "a number becomes text",
    one(xs.int),
    one(text),
    ["type-changed backward breaking jJ!", "type-changed forward breaking xjXJ!"],
  ],
  [
    "an enum becomes text",
    withStatus(open),
    ticket({ Status: text }),
    ["type-changed backward breaking J!", "type-changed forward tolerated xjXJ!"],
  ],
  [
    "text becomes an object",
    one(text),
    one(defineType("Part", { B: text })),
    both("type-changed breaking xjXJ!"),
  ],
  [
    "text gains an attribute",
    one(text),
    one(defineType("Part", { value: field(text, { xml: "text" }), lang: attribute(optional) })),
    ["member-added forward tolerated x!", ...both("type-changed breaking jXJ!")],
  ],
  ["a length is capped", one(text.max(10)), one(text.max(5)), ["facet-changed backward breaking xjXJ!"]],
  ["a bound is said another way", one(xs.int.gt(0)), one(xs.int.min(1)), []],
  [
    "a decimal gains digits",
    one(xs.restrict(xs.decimal, { fractionDigits: 2 })),
    one(xs.restrict(xs.decimal, { fractionDigits: 5 })),
    ["facet-changed forward breaking xjXJ!"],
  ],
  [
    "a pattern widens",
    pattern("[A-Z]{3}"),
    pattern("[A-Z]{3,4}"),
    ["pattern-changed backward undecided xjXJ", "pattern-changed forward breaking xjXJ!"],
  ],
  [
    "a regular expression is dropped",
    one(text.regex(/^\d+$/)),
    one(text),
    ["pattern-changed forward breaking xjXJ!"],
  ],
  [
    "items are renamed",
    one(field(z.array(text), { item: "I" })),
    one(field(z.array(text), { item: "J" })),
    both("item-renamed breaking x!"),
  ],
  ["a type is closed", one(z.object({})), one(z.strictObject({})), ["type-closed backward breaking xjXJ"]],
  ["a type is renamed", one(defineType("Party1", { B: text })), one(defineType("Party2", { B: text })), []],

  [
    "a subtype is added",
    payments(["Card"]),
    payments(["Card", "Cash"]),
    ["subtype-added forward tolerated xjXJ!"],
  ],
  ["a known type is added", known("Card"), known("Card", "Cash"), ["subtype-added forward tolerated xjXJ!"]],
  [
    "a subtype is removed",
    payments(["Card", "Cash"]),
    payments(["Card"]),
    ["subtype-removed backward tolerated xjXJ!"],
  ],
  [
    "a subtype is renamed",
    payments(["Card"]),
    payments(["Card"], { card: { jsonName: "card" } }),
    both("subtype-renamed breaking j!"),
  ],
  [
    "a subtype is renamed, and keeps its old name as an alias",
    payments(["Card"]),
    payments(["Card"], { card: { jsonName: "card", jsonAliases: ["Card"] } }),
    ["subtype-renamed forward breaking j!"],
  ],
  [
    "a subtype loses an alias",
    payments(["Card"], { card: { jsonAliases: ["credit", 7] } }),
    payments(["Card"], { card: { jsonAliases: ["credit"] } }),
    ["subtype-alias-removed backward breaking j"],
  ],
  [
    "a base becomes abstract",
    payments(["Card"]),
    payments(["Card"], { abstract: true }),
    ["type-abstract backward breaking xjXJ!"],
  ],
  [
    "the discriminator changes",
    payments(["Card"]),
    payments(["Card"], { discriminator: "kind" }),
    both("discriminator-changed breaking j!"),
  ],
  [
    "a union loses its fallback",
    one(field(union, { fallback: "other" })),
    one(union),
    ["subtype-fallback-changed backward breaking xjXJ"],
  ],
  [
    "a reader becomes strict by default",
    one(text),
    ticket({ A: text }, { defaultOptions: { strict: true } }),
    ["default-option-changed backward breaking xjXJ"],
  ],
  ["a root is added", roots("A"), roots("A", "B"), ["root-added forward tolerated x"]],
  ["a root is removed", roots("A", "B"), roots("B"), ["root-removed backward breaking x!"]],
  ["a check is added", one(text), one(z.url()), ["check-changed backward breaking xjXJ!"]],
  [
    "a member is replaced by a like one",
    ticket({ A: optional }),
    ticket({ B: optional }),
    [
      ...both("member-probably-renamed breaking xjXJ!"),
      "member-added forward tolerated xjXJ!",
      "member-removed backward tolerated xjXJ!",
    ],
  ],
  [
    "a subtype is replaced by a like one",
    payments(["Voucher"]),
    payments(["Vouchers"]),
    [
      ...both("subtype-probably-renamed breaking xjXJ!"),
      "subtype-added forward tolerated xjXJ!",
      "subtype-removed backward tolerated xjXJ!",
    ],
  ],
  [
    "a flag that is part of another gets a name",
    flags({ Cold: { value: 1 }, All: { value: 3 } }),
    flags({ Cold: { value: 1 }, Dry: { value: 2 }, All: { value: 3 } }),
    ["enum-member-added forward breaking xjX!", "enum-member-added forward tolerated J!"],
  ],
  [
    "an empty type becomes empty text",
    ticket({ A: defineType("Empty", {}) }, { formats: ["xml"] }),
    ticket({ A: text.max(0) }, { formats: ["xml"] }),
    [],
  ],
  [
    "an operation is replaced",
    service({ find: "urn:find" }),
    service({ list: "urn:list" }),
    ["operation-added forward safe x", "operation-removed backward breaking x"],
  ],
  [
    "an action changes",
    service({ find: "urn:1" }),
    service({ find: "urn:2" }),
    ["operation-action-changed backward breaking x"],
  ],
  [
    "a member moves into a child",
    ticket({ A: text.optional() }, { formats: ["json"] }),
    ticket({ B: z.object({ A: text.optional() }).optional() }, { formats: ["json"] }),
    [
      "member-probably-moved forward breaking j",
      "member-probably-moved backward breaking j!",
      "member-added forward tolerated j!",
      "member-removed backward tolerated j!",
    ],
  ],
  [
    "an optional member loses its default",
    one(xs.int.default(5)),
    one(xs.int.optional()),
    ["member-default-changed backward breaking xjXJ"],
  ],
  [
    "a flag's new number takes it out of a combined flag",
    ticket(
      { A: defineFlags("F", { A: { value: 1 }, B: { value: 2 }, Both: { value: 3 } }).schema },
      { formats: ["xml"] },
    ),
    ticket(
      { A: defineFlags("F", { A: { value: 4 }, B: { value: 2 }, Both: { value: 3 } }).schema },
      { formats: ["xml"] },
    ),
    ["enum-member-renumbered backward breaking x"],
  ],
  [
    "a time becomes a Date, which has no offset",
    ticket({ A: xs.dateTime }, { formats: ["json"] }),
    ticket({ A: z.date() }, { formats: ["json"] }),
    ["type-changed backward breaking j!"],
  ],
  [
    "text becomes a union that reads 007 as a number",
    ticket({ A: text }, { formats: ["xml"] }),
    ticket({ A: xs.union([xs.int, xs.string]) }, { formats: ["xml"] }),
    ["type-changed backward breaking x!"],
  ],
  [
    "a reply's action changes",
    service({ find: "urn:1" }, "response"),
    service({ find: "urn:2" }, "response"),
    ["operation-reply-action-changed forward breaking x"],
  ],
  [
    "a service moves to SOAP 1.2",
    service({ find: "" }, "request", ["SOAP 1.1"]),
    service({ find: "" }, "request", ["SOAP 1.2"]),
    ["protocol-removed backward breaking x"],
  ],
  [
    "a response becomes a request",
    service({ find: "" }, "response"),
    service({ find: "" }),
    both("operation-body-changed breaking x"),
  ],
  [
    "the root is renamed",
    one(text),
    ticket({ A: text }, { root: "Case" }),
    both("root-renamed breaking xX!"),
  ],
  [
    "the namespace changes",
    one(text),
    ticket({ A: text }, { namespace: "urn:2" }),
    ["namespace-changed forward breaking xX!"],
  ],
  [
    "the old namespace is accepted",
    one(text),
    ticket({ A: text }, { namespace: "urn:2" }).withOverrides({ namespaces: ["urn:tickets"] }),
    ["namespace-changed backward safe xX", "namespace-changed forward breaking xX!"],
  ],
  [
    "an accepted namespace is dropped",
    one(text).withOverrides({ namespaces: ["urn:0"] }),
    one(text),
    ["namespace-alias-removed backward breaking xX"],
  ],
];

test.each(CASES)("%s", (_, before, after, findings) => {
  expect(brief(check(before, after))).toEqual(findings.toSorted());
  for (const version of [before, after])
    expect(check(version, version)).toEqual({ verdict: "safe", bump: "none", findings: [] });
});

test("every rule has a case", () => {
  const covered = new Set(
    CASES.flatMap(([, , , findings]) => findings.map((finding) => finding.split(" ")[0])),
  );
  expect([...covered].sort()).toEqual(RULES.map(({ id }) => id).sort());
});

test("the manual's table has every rule with its purpose, in order", () => {
  const page = readFileSync(new URL("../../../../docs/reference/compatibility.md", import.meta.url), "utf8");
  const rows = [...page.slice(page.indexOf("## Rules")).matchAll(/^\| `([a-z-]+)` +\| (.*?) +\|/gm)];
  expect(rows.map(([, id, purpose]) => ({ id, purpose }))).toEqual(
    RULES.map(({ id, purpose }) => ({ id, purpose })),
  );
});
