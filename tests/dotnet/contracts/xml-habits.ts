import { defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Color } from "./enums.js";

export const XmlHabits = defineType("XmlHabits", {
  Shade: field(Color.schema.default("Green"), { xml: "attribute" }),
  Copies: xs.int.default(1),
});

const size = z.codec(z.string().regex(/^\d+x\d+$/), z.object({ X: z.int(), Y: z.int() }), {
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
