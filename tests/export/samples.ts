import {
  anyValue,
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  field,
  subtypes,
  xs,
} from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { orders as ordersV1 } from "@leeway/orders-v1";
import { orders as ordersV2 } from "@leeway/orders-v2";
import * as z from "zod";
import { everyFeatureEdits } from "./every-feature-edits.js";
import type { InvalidEdit } from "./every-feature-edits.js";
import { everyValue, everything } from "./every-feature.js";

export interface Sample {
  title: string;
  contract: Contract;
  values: unknown[];
  /** Edits of the first value's document. */
  invalidEdits: Record<"xml" | "json", InvalidEdit[]>;
}

export function applyEdit(document: string, [from, to]: InvalidEdit): string {
  const edited = document.replace(from, to);
  if (edited === document) throw new Error(`The document has no ${from}.`);
  return edited;
}

const order = {
  Channel: "Web",
  Id: 9007199254740993n,
  Placed: "2024-05-01T10:00:00.1234567+02:00",
  Status: "Paid",
  Customer: { Name: "Example Ltd" },
  Lines: [{ Sku: "035", Quantity: 2, Price: "12.50" }],
  Notify: ["Email", "Sms"],
  Handling: ["Fragile", "Cold"],
};
const bareOrder = { ...order, Lines: [], Notify: [], Handling: [], Note: "" };
const newOrder = {
  ...order,
  Channel: "Marketplace",
  Status: "Held",
  Notify: ["Push"],
  Handling: ["Hazardous"],
};

const orderEdits: Sample["invalidEdits"] = {
  xml: [
    [">Paid<", ">Lost<"],
    [">SMS<", ">Sms<"],
    [">SMS<", ">Unknown<"],
    ["Fragile Cold", "Fragile Hot"],
    ["<Quantity>2", "<Quantity>0"],
    [' Sku="035"', ""],
    ["Example Ltd", ""],
    ["</Lines>", "</Lines><Other/>"],
  ],
  json: [
    ['"Paid"', '"Lost"'],
    ['"SMS"', '"Sms"'],
    ['"SMS"', '"Unknown"'],
    ['"web"', "null"],
    ["Fragile, Cold", "Fragile, Hot"],
    ['"Quantity":2', '"Quantity":0'],
    ['"Sku":"035",', ""],
    ["Example Ltd", ""],
    ['"Lines"', '"Other":1,"Lines"'],
  ],
};

function small(
  title: string,
  schema: z.ZodType,
  values: unknown[],
  xml: InvalidEdit[],
  json: InvalidEdit[],
  defaultOptions?: Model["defaultOptions"],
): Sample {
  const contract = defineContract({ name: "small", root: "Root", schema, defaultOptions });
  return { title, contract, values, invalidEdits: { xml, json } };
}

const text = z.string().optional();
const foreignAttribute = { xml: "attribute", namespace: "urn:a" } as const;
const element = (name: string, namespace = ""): object => ({ name, namespace, attributes: [], children: [] });
const Animal = defineType("Animal", { Legs: xs.int });
const Snake = defineType("Snake", { Legs: z.boolean() }, { base: Animal });
const Amount = defineType("Amount", { value: field(xs.decimal, { xml: "text" }) });
const Price = defineType("Price", { unit: field(z.string(), { xml: "attribute" }) }, { base: Amount });
const Small = defineType(
  "Small",
  { value: field(xs.restrict(xs.decimal, { maxInclusive: "9" }), { xml: "text" }) },
  { base: Amount, restricts: true },
);

const Pet = defineType("Pet", {}, { abstract: true });
const Dog = defineType(
  "Dog",
  { Barks: z.boolean() },
  { base: Pet, jsonName: "dog", jsonAliases: ["hound", 7] },
);
const Puppy = defineType("Puppy", { Weeks: xs.int }, { base: Dog });
const Cat = defineType("Cat", { Lives: xs.int }, { base: Pet });
const Access = defineFlags("Access", {
  Read: { value: 1 },
  Own: { value: 2n ** 62n, wire: "Take over" },
  All: { value: -1 },
});

const card = z.object({ payKind: z.literal("card"), LastFour: xs.int });
const other = z.object({ payKind: z.literal("other"), Note: text });
const Stage = defineEnum("Stage", { Open: { value: 1 }, OnHold: { value: 5 } }, { strict: true });
const Level = defineEnum("Level", { Low: { value: 7 } }, { strict: true, acceptNumbers: true });

export const pets = defineContract({
  name: "pets",
  root: "Home",
  schema: z.object({
    Pets: field(z.array(subtypes(Pet, [Dog, Puppy, Cat]).nullable()).max(4), {
      item: { Dog: "Dog", Cat: "cat" },
    }),
    Access: z.array(Access.schema),
  }),
});

export const samples: Sample[] = [
  { title: "orders 1", contract: ordersV1, values: [order, bareOrder], invalidEdits: orderEdits },
  { title: "orders 2", contract: ordersV2, values: [order, bareOrder, newOrder], invalidEdits: orderEdits },
  { title: "every feature", contract: everything, values: [everyValue], invalidEdits: everyFeatureEdits },
  {
    title: "items named by their types, and flags",
    contract: pets,
    values: [
      {
        Pets: [
          { $type: "Cat", Lives: 9 },
          { $type: "Dog", Barks: true },
          { $type: "Puppy", Barks: false, Weeks: 3 },
          null,
        ],
        Access: [["Read"], ["Read", "Own", "All"], []],
      },
    ],
    invalidEdits: {
      xml: [
        [/cat>/g, "Dog>"],
        [/cat>/g, "Pet>"],
        ["</Pets>", "<cat><Lives>1</Lives></cat></Pets>"],
        [">All<", ">Any<"],
      ],
      json: [
        ['"dog"', '"cur"'],
        ['"All"', '"Take"'],
      ],
    },
  },
  small(
    "scalar items named by their types, in another namespace",
    z.object({
      a: field(z.array(field(anyValue(), { namespace: "urn:a" })), { item: { int: "n", guid: "id" } }),
      b: field(z.array(field(xs.int, { namespace: "urn:b" })), { item: "n" }),
    }),
    [
      {
        a: [
          { type: "int", value: 5 },
          { type: "guid", value: "1b4e28ba-2fa1-ef11-883f-0016d3cca427" },
        ],
        b: [6],
      },
    ],
    [
      [">5<", ">x<"],
      ["1b4e", "zzzz"],
      ["urn:b", "urn:c"],
    ],
    [],
  ),
  small(
    "names and types for one format alone",
    z.object({
      hex: field(xs.restrict(xs.base64Binary, { maxLength: 2 }), { dataType: "hexBinary" }),
      day: field(xs.dateTime, { xml: "attribute", dataType: "date" }),
      times: field(z.array(xs.dateTime), { item: "t", dataType: "time" }),
      count: field(z.string().max(3), { dataType: "positiveInteger", json: { name: "n" } }),
      lang: field(z.string(), { xml: "attribute", xmlName: "xml:lang" }),
    }),
    [
      {
        hex: Uint8Array.of(15, 255),
        day: "2024-05-01T00:00:00",
        times: ["0001-01-01T10:30:00"],
        count: "12",
        lang: "en",
      },
    ],
    [
      ["0FFF", "D/8="],
      ["0FFF", "0FFF00"],
      ["2024-05-01", "2024-05-01T00:00:00"],
      [">10:30", ">0001-01-01T10:30"],
      [">12<", ">0<"],
    ],
    [
      ['"n"', '"count"'],
      ["2024-05-01T00:00:00", "2024-05-01"],
    ],
  ),
  small(
    "maps with keys that are not strings",
    z.object({
      flags: z.record(z.boolean() as never, xs.int),
      spans: z.record(xs.duration, xs.int),
      ratios: z.record(xs.double, xs.int),
      days: z.record(xs.dateTime, xs.int),
    }),
    [
      {
        flags: { true: 1 },
        spans: { P1DT2H: 1 },
        ratios: { 1.5: 1, 1e21: 2, "-Infinity": 3, NaN: 4 },
        days: { "2024-05-01T10:00:00Z": 1 },
      },
    ],
    [[">1.5<", ">x<"]],
    [
      ['"true"', '"yes"'],
      ["1.02:00:00", "soon"],
      ['"1.5"', '"1,5"'],
      ["2024-05-01T", "T"],
    ],
  ),
  small(
    "free-form JSON",
    z.object({ data: z.json(), more: z.record(z.string(), z.unknown()) }),
    [
      { data: { a: [1, "<b>", null] }, more: { c: true } },
      { data: null, more: {} },
      { data: "", more: { d: null } },
    ],
    [["&lt;b", "<b/>"]],
    [['{"c":true}', "[]"]],
  ),
  small(
    "discriminated unions, with and without a fallback",
    z.object({
      a: z.array(z.discriminatedUnion("payKind", [card, other])),
      b: z.array(
        field(z.discriminatedUnion("payKind", [card.extend({}), other.extend({})]), { fallback: "other" }),
      ),
      c: z.discriminatedUnion("ok", [
        z.object({ ok: z.literal(true) }),
        z.object({ ok: z.literal(false), why: text }),
      ]),
    }),
    [
      {
        a: [{ payKind: "card", LastFour: 42 }, { payKind: "other" }],
        b: [
          { payKind: "other", Note: "n" },
          { payKind: "card", LastFour: 43 },
        ],
        c: { ok: false },
      },
    ],
    [
      [">42<", ">x<"],
      [">43<", ">x<"],
      [/type="[^"]*"/, 'type="cash"'],
    ],
    [
      ['"card"', '"cash"'],
      ['"card"', '"other"'],
      ['"payKind":"other","Note"', '"Note"'],
      ["false", '"false"'],
    ],
  ),
  small(
    "naming policies and escaped names by default",
    z.object({
      NextStage: Stage.schema.default("OnHold"),
      ByStage: z.record(Stage.schema, xs.int),
      Payment: z.discriminatedUnion("payKind", [card, other]),
      Raw: field(z.array(xs.int), { name: "a_x0020_b", item: "c_x0020_d", json: { name: "RawData" } }),
    }),
    [
      {
        NextStage: "OnHold",
        ByStage: { Open: 1, OnHold: 2 },
        Payment: { payKind: "card", LastFour: 42 },
        Raw: [1],
      },
    ],
    [[/_x005F/g, ""]],
    [
      ["next_stage", "NextStage"],
      ['"on-hold"', '"OnHold"'],
      ["pay_kind", "payKind"],
      ["RawData", "raw_data"],
    ],
    { keys: "snake_case", enumText: "kebab-case", escapeNames: "dotnet" },
  ),
  small(
    "enums as numbers by default",
    z.object({
      a: Stage.schema,
      b: Level.schema,
      c: Access.schema,
      d: z.record(Stage.schema, xs.int),
      e: z.record(Level.schema, xs.int),
      f: z.array(xs.union([Stage.schema, Level.schema, xs.boolean])),
    }),
    [{ a: "OnHold", b: "Low", c: ["Read"], d: { Open: 0, OnHold: 0 }, e: { Low: 0 }, f: ["Open", "Low"] }],
    [
      [">OnHold<", ">5<"],
      [">7<", ">8<"],
    ],
    [
      [":5", ':"OnHold"'],
      [":5", ":4"],
    ],
    { enums: "number" },
  ),
  small(
    "a root that is an array",
    z.array(xs.int).nullable(),
    [[1], [], null],
    [[">1<", ">x<"]],
    [["1", '"x"']],
  ),
  small(
    "one name with two types in another namespace",
    z.object({
      a: field(z.object({ n: field(xs.int, { namespace: "urn:a" }), m: field(xs.int, foreignAttribute) }), {
        namespace: "urn:a",
      }),
      n: field(z.boolean(), { namespace: "urn:a" }),
      m: field(z.boolean(), foreignAttribute),
    }),
    [{ a: { n: 5, m: 6 }, n: true, m: false }],
    [
      [">5<", ">true<"],
      ['"6"', '"true"'],
      [">true<", ">5<"],
      ['"false"', '"6"'],
    ],
    [],
  ),
  small(
    "unqualified elements",
    defineType("Root", { a: z.record(z.string(), xs.int) }, { namespace: "urn:a", unqualified: true }),
    [{ a: { b: 1 } }],
    [["<a>", '<a xmlns="urn:a">']],
    [],
  ),
  small(
    "a wildcard after an optional element",
    z.object({ a: xs.int, b: text, rest: z.array(xs.any()) }),
    [{ a: 1, b: "x", rest: [element("c")] }],
    [[">1<", ">x<"]],
    [[":1", ':"x"']],
  ),
  small(
    "a wildcard for all but one namespace",
    z.object({
      rest: z.array(xs.any({ not: ["urn:a", ""] })),
      others: xs.anyAttribute({ not: ["urn:a", ""] }),
    }),
    [{ rest: [element("c", "urn:b")], others: { "{urn:b}d": "e" } }],
    [[/urn:b/g, "urn:a"]],
    [],
  ),
  small(
    "ambiguous content",
    defineType("Root", { a: z.string().max(2), b: text, c: text }, { content: "(a, b) | (a, c)" }),
    [
      { a: "x", c: "" },
      { a: "x", b: "" },
    ],
    [[">x<", ">xyz<"]],
    [[',"c":""', ""]],
  ),
  small(
    "an element twice in the content",
    defineType("Root", { a: text, b: z.string().max(2).optional() }, { content: "(a, b?) | b" }),
    [{ b: "x" }, { a: "", b: "y" }],
    [["<b>x</b>", ""]],
    [['"b":"x"', ""]],
  ),
  small(
    "a subtype that replaces a member",
    z.object({ Pet: subtypes(Animal, [Snake]) }),
    [{ Pet: { $type: "Snake", Legs: false } }, { Pet: { $type: "Animal", Legs: 4 } }],
    [["false", "4"]],
    [["false", "4"]],
  ),
  small(
    "subtypes with simple content",
    z.object({ Sum: subtypes(Amount, [Price, Small]) }),
    [{ Sum: { $type: "Small", value: "5" } }, { Sum: { $type: "Price", value: "15", unit: "EUR" } }],
    [[">5<", ">15<"]],
    [[":5", ":15"]],
  ),
  small(
    "text that may be absent",
    z.object({ n: field(xs.int.optional(), { xml: "text" }) }),
    [{ n: 1 }, {}],
    [[">1<", ">x<"]],
    [],
  ),
  small(
    "regular expressions",
    z.object({
      a: z.string().regex(/^[^@\s]+@[\w.-]+$/),
      b: z.string().regex(/\$\d{2}|^[[\]^\\-]$/),
      c: z.string().startsWith("x."),
      d: z.uuid(),
    }),
    [
      { a: "é😀@b.c", b: "at $10\n", c: "x.y", d: "1b4e28ba-2fa1-4f11-883f-0016d3cca427" },
      { a: "a@-", b: "^", c: "x.\n", d: "00000000-0000-0000-0000-000000000000" },
    ],
    [
      ["😀", "\u00a0"],
      ["@b", "@é"],
      ["$10", "$1"],
      ["x.y", "xzy"],
      ["-4f", "-ef"],
    ],
    [
      ["😀", "\u00a0"],
      ["@b", "@é"],
      ["$10", "$1"],
      ["x.y", "xzy"],
      ["-4f", "-ef"],
    ],
  ),
];
