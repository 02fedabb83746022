// Free-form JSON, discriminated unions and the overrides for senders that bend the rules.
import { field, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "./check.js";
import { describeChanges } from "./testing/cases.js";
import { both, status, ticket } from "./testing/contracts.js";

const one = (schema, extras = {}) => ticket({ A: schema }, extras);

function union(
  options,
  { key = "kind", fallback = undefined as string | undefined, ...defaultOptions } = {},
) {
  const schemas = Object.entries(options).map(([tag, members]) =>
    z.object({ [key]: z.literal(tag), ...(members as object) }),
  );
  return one(field(z.discriminatedUnion(key, schemas as never), { fallback }), { defaultOptions });
}

const OPTIONS = { card: { Last4: z.string() }, other: {} };
const MORE = { ...OPTIONS, bank: { Iban: z.string() } };
const OTHER = { fallback: "other" };
const PETS = { cat: { Lives: xs.int.optional() }, other: {} };
const IN_JSON = { ...OTHER, format: "json" };
const plain = (kind) => one(z.object({ kind }), { defaultOptions: { format: "json" } });
const foreign = ticket({ A: xs.int, B: field(xs.int, { namespace: "urn:b" }) });

describeChanges([
  [
    "an option is added without a fallback",
    union(OPTIONS),
    union(MORE),
    ["subtype-added forward breaking xjXJ!"],
  ],
  [
    "an option is added with a fallback",
    union(OPTIONS, OTHER),
    union(MORE, OTHER),
    ["subtype-added forward tolerated xjXJ!"],
  ],
  [
    "an option is removed without a fallback",
    union(MORE),
    union(OPTIONS),
    ["subtype-removed backward breaking xjXJ!"],
  ],
  [
    "an option and the fallback come together",
    union(OPTIONS),
    union(MORE, OTHER),
    ["subtype-added forward breaking xjXJ!", "subtype-fallback-changed backward safe xjXJ"],
  ],
  [
    "an option is added for a strict reader",
    union(OPTIONS, { ...OTHER, strict: true } as never),
    union(MORE, { ...OTHER, strict: true } as never),
    ["subtype-added forward breaking xjXJ!"],
  ],
  [
    "an option gains a required member",
    union(OPTIONS),
    union({ ...OPTIONS, other: { Note: z.string() } }),
    ["member-added forward tolerated xjXJ!", "member-added backward breaking xjXJ!"],
  ],
  [
    "the key of the tag changes",
    union(OPTIONS),
    union(OPTIONS, { key: "type" }),
    both("discriminator-changed breaking j!"),
  ],
  [
    "the key of the tag gets a capital",
    union(OPTIONS),
    union(OPTIONS, { key: "Kind" }),
    both("discriminator-changed tolerated j"),
  ],
  [
    "an object whose text member names its type becomes a union",
    plain(z.string()),
    union(PETS, IN_JSON),
    [...both("discriminator-changed tolerated j"), "member-added forward tolerated j!"],
  ],
  [
    "an object whose enum names its type becomes a union",
    plain(status({ other: {} })),
    union({ ...PETS, cat: { Lives: xs.int } }, IN_JSON),
    [...both("discriminator-changed tolerated j"), "member-added forward tolerated j!"],
  ],
  [
    "an old document may have the tag of an option that requires more",
    plain(z.string()),
    union({ ...PETS, cat: { Lives: xs.int } }, IN_JSON),
    [
      ...both("discriminator-changed tolerated j"),
      "member-added forward tolerated j!",
      "member-added backward breaking j",
    ],
  ],
  [
    "a member is added beside free-form JSON",
    one(z.json()),
    ticket({ A: z.json(), B: xs.int.optional() }),
    ["member-added forward tolerated xjXJ!"],
  ],
  [
    "a string becomes free-form JSON",
    one(z.string().nullable()),
    one(z.json()),
    ["type-changed forward breaking xjXJ", "type-changed backward breaking xX!"],
  ],
  [
    "a number becomes free-form JSON",
    one(xs.int.nullable()),
    one(z.json()),
    ["type-changed forward breaking xjXJ!"],
  ],
  [
    "the values of a map become free-form JSON",
    one(z.record(z.string(), xs.int.nullable())),
    one(z.record(z.string(), z.json())),
    ["type-changed forward breaking xjXJ!", ...both("item-renamed breaking X")],
  ],
  [
    "an override makes a member optional",
    one(xs.int),
    one(xs.int).withOverrides({ members: { "Ticket.A": { optional: true } } }),
    ["member-optional forward breaking xjXJ!"],
  ],
  [
    "an override accepts a namespace that the contract also uses",
    foreign,
    foreign.withOverrides({ namespaces: { "urn:b": "urn:tickets" } }),
    [],
  ],
]);

test.each([
  ["may be absent", z.string().optional(), IN_JSON],
  ["may be null", z.string().nullable(), IN_JSON],
  ["is too short for a tag", z.string().max(2), IN_JSON],
  ["is a strict enum", z.enum(["other"]), IN_JSON],
  ["has values that the union refuses", z.string(), { format: "json" }],
])("becoming a union is breaking if the member that names the type %s", (_, kind, options) => {
  expect(check(plain(kind), union(PETS, options as never)).verdict).toBe("breaking");
});
