import { anyValue, defineContract, defineEnum, defineFlags, defineType, field, subtypes, xs } from "leeway";
import type { ValueOf } from "leeway";
import * as z from "zod";

const State = defineEnum(
  "State",
  { Unknown: { wire: null }, Packed: { value: 1, wire: "PACKED", aliases: ["BOXED"] }, Sent: {} },
  { fallback: "Unknown", dataContract: { name: "ParcelState", namespace: "urn:example:data" } },
);
const Zone = defineEnum("Zone", { Near: { wire: "1" }, Far: { wire: "2" } }, { strict: true, base: "int" });
const Speed = defineEnum("Speed", ["Slow", "Fast"], {
  fallback: null,
  acceptNumbers: true,
  caseSensitive: true,
});
const Care = defineFlags("Care", { None: { value: 0 }, Dry: { value: 1 }, Upright: { value: 2 } });

const Packing = defineType("Packing", { Grams: xs.int });
const Box = defineType(
  "Box",
  { Sides: xs.int },
  { base: Packing, name: "BoxType", jsonName: "Post.Box, Post" },
);

const Label = defineType(
  "Label",
  { Second: field(z.string(), { order: 2 }), First: field(z.string(), { order: 1 }) },
  { unqualified: true, unordered: true, anonymous: true },
);

const Parcel = defineType(
  "Parcel",
  {
    Code: field(xs.int, { xml: "attribute" }),
    id: field(xs.long, { name: "Id", aliases: ["Number"], jsonName: "ident", dataContract: { name: "Key" } }),
    Price: xs.decimal,
    Ratio: xs.double,
    Insured: z.boolean(),
    Kind: xs.QName,
    State: State.schema,
    History: z.array(State.withFallback("Packed")),
    Zone: Zone.schema,
    Speed: Speed.schema,
    Care: Care.schema,
    Packing: subtypes(Packing, [Box]),
    Counts: field(z.partialRecord(State.schema, xs.int), {
      item: "Count",
      dataContract: { item: "Count", key: "Of", value: "Is" },
    }),
    Notes: z.record(z.string(), z.string()),
    Retries: field(xs.int, { whenEmpty: "3" }),
    ValueType: z.string().optional(),
    Value: anyValue({ known: [Speed], typeFrom: "ValueType" }).optional(),
    Label: Label.optional(),
    Seal: z.strictObject({ Mark: z.literal("ok") }).optional(),
    Имя: z.string().optional(),
  },
  { dataContract: { name: "ParcelData", namespace: "urn:example:data" }, description: "One parcel." },
);

export const parcels = defineContract({
  name: "parcels",
  version: "1.0.0",
  root: "Parcel",
  namespace: "urn:example:parcels",
  schema: Parcel,
});

export const parcel: ValueOf<typeof parcels> = {
  Code: 7,
  id: 9007199254740993n,
  Price: "1.50",
  Ratio: 1500,
  Insured: true,
  Kind: "{urn:example:kinds}letter",
  State: "Sent",
  History: ["Packed", "Sent"],
  Zone: "Far",
  Speed: "Fast",
  Care: ["Dry", "Upright"],
  Packing: { $type: "Box", Grams: 20, Sides: 6 },
  Counts: { Packed: 4 },
  Notes: { "a b": 'x < y & "z" é😀' },
  Retries: 5,
  ValueType: "Speed",
  Value: { type: "Speed", value: "Fast" },
  Label: { First: "1", Second: "2" },
  Seal: { Mark: "ok" },
  Имя: "посылка",
};
