import { defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Color } from "./enums.js";
import { Point } from "./scalars.js";

export const XmlHabits = defineType("XmlHabits", {
  Shade: field(Color.schema.default("Green"), { xml: "attribute" }),
  Copies: xs.int.default(1),
});

const size = z.codec(z.string().regex(/^-?\d+x-?\d+$/), z.object({ X: z.int(), Y: z.int() }), {
  decode: (text) => ({ X: Number(text.split("x")[0]), Y: Number(text.split("x")[1]) }),
  encode: ({ X, Y }) => `${X}x${Y}`,
});

export const Parcel = defineType("Parcel", { Size: field(size, { xml: "attribute" }) });

export const Letter = defineType("Letter", {
  Sent: xs.date,
  Seal: xs.hexBinary,
  Pages: xs.int.optional(),
  Items: z.array(xs.choice({ Word: z.string(), Count: xs.int })),
});

export const Omissions = defineType("Omissions", { Pages: xs.int.optional(), Weight: xs.int.optional() });

export const OrderedChoices = defineType("OrderedChoices", {
  Last: field(xs.int, { xmlOrder: 4 }),
  Items: field(z.array(xs.choice({ Word: z.string(), Count: xs.int })), { xmlOrder: 3 }),
  Flag: field(xs.boolean.optional(), { xmlOrder: 1 }),
  At: field(Point.optional(), { xmlOrder: 1 }),
  Middle: field(xs.int, { xmlOrder: 2 }),
});

export const Wildcards = defineType("Wildcards", {
  Any: field(z.array(xs.any()), { xmlOrder: 3 }),
  Second: field(xs.int, { xmlOrder: 2 }),
  First: field(xs.int, { xmlOrder: 1 }),
  AnyAttribute: xs.anyAttribute(),
});

export const Labelled = defineType("Labelled", { Code: xs.int, Caption: field(z.string(), { xml: "text" }) });

export const DataTypes = defineType("DataTypes", {
  Seal: field(xs.base64Binary, { dataType: "hexBinary" }),
  Digest: field(xs.base64Binary, { dataType: "hexBinary", xml: "attribute" }),
  Seals: field(z.array(xs.base64Binary), { dataType: "hexBinary", item: "hexBinary" }),
  Day: field(xs.dateTime, { dataType: "date" }),
  Since: field(xs.dateTime, { dataType: "date", xml: "attribute" }),
  Days: field(z.array(xs.dateTime), { dataType: "date", item: "date" }),
  Holidays: field(z.array(xs.dateTime), { dataType: "date", xmlName: "Holiday" }),
  Opens: field(xs.dateTime, { dataType: "time" }),
  Count: field(z.string(), { dataType: "positiveInteger" }),
  Year: field(z.string(), { dataType: "gYear", xml: "attribute" }),
  Term: field(z.string(), { dataType: "duration" }),
});

export const Tokens = defineType("Tokens", {
  Token: xs.token,
  Line: field(xs.normalizedString, { xml: "attribute" }),
  Items: z.array(xs.token),
  ByToken: z.record(xs.token, xs.normalizedString),
});
