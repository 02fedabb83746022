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
import type { ValueOf } from "@leeway/core";
import * as z from "zod";

const OTHER = "urn:example:other";

const Admission = defineEnum(
  "Admission",
  {
    Unknown: { wire: null },
    Admitted: { value: 10, wire: "ADMITTED", description: "Let in & <seated>" },
    NotAdmitted: { value: 20, wire: "NOT_ADMITTED" },
    Odd: { value: 35, wire: 'CA$ "035"' },
  },
  { fallback: "Unknown" },
);
const Day = defineEnum("Day", ["Mon", "Tue", "Wed"], { fallback: null });
const Access = defineFlags("Access", { Read: { value: 1 }, Write: { value: 4, wire: "W+" } });

const Payment = defineType("Payment", { Amount: xs.decimal }, { abstract: true });
const Card = defineType("Card", { Last4: z.string().regex(/^\d{4}$/) }, { base: Payment });
const Transfer = defineType(
  "Transfer",
  { Iban: field(z.string(), { xml: "attribute" }) },
  { base: Payment, namespace: OTHER, jsonName: "Bank.Transfer, Bank" },
);

const Party = defineType("Party", { Name: z.string(), Nick: z.string().optional() });
const Firm = defineType("Firm", { Vat: z.string() }, { base: Party, jsonName: 2 });
const Brief = defineType("Brief", { Name: z.string().max(5) }, { base: Party, restricts: true });

const Weight = defineType("Weight", {
  unit: field(z.enum(["kg", "lb"]).default("kg"), { xml: "attribute" }),
  value: field(xs.restrict(xs.decimal, { minExclusive: "0", fractionDigits: 2 }), { xml: "text" }),
});

const Prose = defineType("Prose", {
  lang: field(xs.language.optional(), {
    xml: "attribute",
    namespace: "http://www.w3.org/XML/1998/namespace",
  }),
  parts: z.array(xs.choice({ text: field(z.string(), { xml: "text" }), b: z.string() })),
});

const Note = defineType(
  "Note",
  { pitch: z.string().optional(), rest: z.boolean().optional(), tie: z.array(xs.int) },
  { content: "(pitch | rest), tie{0,2}" },
);

const Folder = defineType("Folder", {
  name: field(z.string(), { xml: "attribute" }),
  get Folder() {
    return z.array(Folder);
  },
});

const Scalars = defineType("Scalars", {
  Byte: xs.unsignedByte,
  Count: z.int().gt(0.5).lte(99),
  Long: xs.long,
  Ratio: z.number().min(0),
  Double: z.array(xs.double),
  Flag: z.boolean(),
  Guid: xs.guid,
  Char: xs.char,
  Offset: xs.dateTimeOffset,
  Local: xs.dateTime,
  Instant: z.date(),
  Date: xs.date,
  Time: xs.time,
  Span: z.array(xs.duration),
  Year: xs.gYear,
  Bytes: xs.restrict(xs.base64Binary, { maxLength: 4 }),
  Hex: xs.hexBinary,
  Token: xs.NCName,
  Code: xs.restrict(xs.token, { pattern: ["[A-Z-[IO]]+", ".{2}"] }),
  Email: z.email(),
});

const Everything = defineType("Everything", {
  version: field(z.string(), { xml: "attribute", fixed: "1" }),
  days: field(xs.restrict(xs.list(Day.schema), { maxLength: 2 }), { xml: "attribute" }),
  mark: field(xs.int.optional(), { xml: "attribute", namespace: OTHER }),
  others: xs.anyAttribute({ only: ["urn:example:extra"] }),
  Admission: Admission.schema.describe("Whether the guest came in."),
  Access: z.array(Access.schema),
  Scalars,
  Size: z.array(xs.union([xs.int, Day.schema, xs.boolean, xs.date])),
  Nothing: xs.int.nullable(),
  Level: xs.int.default(3),
  spaced: field(z.string(), { name: "Two Words", jsonName: "two_words" }),
  Foreign: field(z.array(xs.int), { namespace: OTHER, item: "N" }),
  Grid: field(z.array(z.array(xs.int.nullable())).min(1), { item: "Row" }),
  Stock: z.record(Day.strict, xs.int),
  Names: field(z.record(xs.int, Party.nullable()), { item: "Pair" }),
  Payment: z.array(subtypes(Payment, [Card, Transfer])),
  Party: z.array(subtypes(Party, [Firm, Brief], { discriminator: "kind" })),
  Owner: Party,
  Weight,
  Prose,
  Note: z.array(Note),
  Steps: defineType("Steps", { steps: z.array(xs.choice({ Add: xs.int, Del: z.string() })) }),
  Folder,
  Value: z.array(anyValue({ known: [Admission, Weight] }).nullable()),
  Raw: xs.anyType,
  extras: z.array(xs.any({ only: ["urn:example:extra"] })),
});

export const everything = defineContract({
  name: "everything",
  version: "1.0.0",
  description: "Uses every feature of the model.",
  root: "Everything",
  namespace: "urn:example:everything",
  schema: Everything,
});

export const everyValue: ValueOf<typeof everything> = {
  version: "1",
  days: ["Mon", "Wed"],
  mark: 7,
  others: { "{urn:example:extra}trace": "a" },
  Admission: "NotAdmitted",
  Access: [["Read", "Write"], []],
  Scalars: {
    Byte: 255,
    Count: 1,
    Long: 9223372036854775807n,
    Ratio: 1e21,
    Double: [1.5, NaN, Infinity, -Infinity],
    Flag: true,
    Guid: "1b4e28ba-2fa1-ef11-883f-0016d3cca427",
    Char: "é",
    Offset: "2024-05-01T10:00:00.1234567+02:00",
    Local: "2024-05-01T10:00:00",
    Instant: new Date(0),
    Date: "2024-02-29",
    Time: "10:00:00Z",
    Span: ["P1DT2H0.5S", "-PT1M", "P1M"],
    Year: "1999",
    Bytes: Uint8Array.of(1, 2, 3, 4),
    Hex: "0aFF",
    Token: "été",
    Code: "AB",
    Email: "sales@example.com",
  },
  Size: [12, "Tue", true, "2024-01-31"],
  Nothing: null,
  Level: 4,
  spaced: "a < b",
  Foreign: [1, 2],
  Grid: [[1, null], []],
  Stock: { Mon: 1, Tue: 2, Wed: 3 },
  Names: { 5: { Name: "Fifth" }, 6: null },
  Payment: [
    { $type: "Card", Amount: "12.50", Last4: "0042" },
    { $type: "Transfer", Amount: "1", Iban: "XX00" },
  ],
  Party: [
    { $type: "Party", Name: "Anyone" },
    { $type: "Firm", Name: "Example Ltd", Vat: "V1" },
    { $type: "Brief", Name: "Short" },
  ],
  Owner: { Name: "Owner" },
  Weight: { unit: "lb", value: "2.25" },
  Prose: { lang: "en-GB", parts: [{ text: "so " }, { b: "bold" }, { text: "!" }] },
  Note: [
    { pitch: "C", tie: [1, 2] },
    { rest: true, tie: [] },
  ],
  Steps: { steps: [{ Add: 1 }, { Del: "x" }, { Add: 2 }] },
  Folder: { name: "top", Folder: [{ name: "inner", Folder: [] }] },
  Value: [
    null,
    { type: "int", value: 1 },
    { type: "guid", value: "1b4e28ba-2fa1-ef11-883f-0016d3cca427" },
    { type: "date", value: "2024-05-01" },
    { type: "char", value: "c" },
    { type: "duration", value: "PT1S" },
    { type: "dateTimeOffset", value: "2024-05-01T10:00:00Z" },
    { type: "Admission", value: "Odd" },
    { type: "Weight", value: { unit: "kg", value: "1" } },
  ],
  Raw: { name: "Raw", namespace: "urn:example:everything", attributes: [], children: ["free"] },
  extras: [{ name: "More", namespace: "urn:example:extra", attributes: [], children: [] }],
};
