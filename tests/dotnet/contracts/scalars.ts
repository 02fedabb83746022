import { defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Access, Color } from "./enums.js";
import { OTHER } from "./namespaces.js";

const attribute = { xml: "attribute" } as const;

export const Point = defineType("Point", { X: xs.int, Y: xs.int }, { namespace: OTHER });

export const Numbers = defineType("Numbers", {
  Bool: xs.boolean,
  SByte: xs.byte,
  Byte: xs.unsignedByte,
  Short: xs.short,
  UShort: xs.unsignedShort,
  Int: xs.int,
  UInt: xs.unsignedInt,
  Long: xs.long,
  ULong: xs.unsignedLong,
  Decimal: xs.decimal,
  Float: xs.float,
  Double: xs.double,
});

export const Times = defineType("Times", {
  DateTime: xs.dateTime,
  Offset: xs.dateTimeOffset,
  Span: xs.duration,
  Date: xs.date,
  Time: xs.time,
});

export const Texts = defineType("Texts", {
  Attribute: field(z.string(), attribute),
  Element: z.string(),
  Char: xs.char,
  Guid: xs.guid,
  Bytes: xs.base64Binary,
});

export const Links = defineType("Links", { Link: xs.anyURI, More: z.array(xs.anyURI) });

export const Attributes = defineType("Attributes", {
  Long: field(xs.long, attribute),
  Double: field(xs.double, attribute),
  Decimal: field(xs.decimal, attribute),
  Char: field(xs.char, attribute),
  Guid: field(xs.guid, attribute),
  DateTime: field(xs.dateTime, attribute),
  Span: field(xs.duration, attribute),
  Bytes: field(xs.base64Binary, attribute),
  Color: field(Color.schema, attribute),
  Access: field(Access.schema, attribute),
  List: field(xs.list(xs.int), attribute),
  Qualified: field(xs.boolean, { ...attribute, namespace: OTHER }),
  Text: field(z.string(), { xml: "text" }),
});

export const Nullables = defineType("Nullables", {
  Int: xs.int.nullable(),
  Long: xs.long.nullable(),
  Bool: xs.boolean.nullable(),
  Char: xs.char.nullable(),
  Guid: xs.guid.nullable(),
  DateTime: xs.dateTime.nullable(),
  Offset: xs.dateTimeOffset.nullable(),
  Span: xs.duration.nullable(),
  Date: xs.date.nullable(),
  Color: Color.schema.nullable(),
  Access: Access.schema.nullable(),
  Nil: z.string().nullable(),
  NilPoint: Point.nullable(),
  NilArray: field(z.array(xs.int).nullable(), { item: "int" }),
  Optional: z.string().optional(),
  OptionalPoint: Point.optional(),
  OptionalArray: field(z.array(xs.int).optional(), { item: "int" }),
  Unwritten: xs.base64Binary.optional(),
});
