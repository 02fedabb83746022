import { anyValue, defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Access, Code, Color } from "./enums.js";
import { OTHER } from "./namespaces.js";
import { Point } from "./scalars.js";

export const Objects = defineType("Objects", {
  Known: anyValue({ known: [Color, Code, Access, Point] }).nullable(),
  Scalars: field(z.array(anyValue()), { item: "anyType" }),
  Times: field(z.array(anyValue()), { item: "anyType" }),
});

const JsonPoint = defineType(
  "Point",
  { X: xs.int, Y: xs.int },
  { namespace: OTHER, jsonName: "Reference.Features.Point, Reference" },
);

export const JsonObjects = defineType("JsonObjects", {
  Values: z.array(anyValue({ known: [JsonPoint] }).nullable()),
});

export const Setting = defineType("Setting", {
  Type: z.string(),
  Value: anyValue({ known: [Color, Code, Access], typeFrom: "Type" }),
});
