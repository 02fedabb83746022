import { anyValue, defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Code, Coin, Color } from "./enums.js";
import { OTHER } from "./namespaces.js";
import { Point } from "./scalars.js";
import { AnyPayment } from "./subtypes.js";

/** `name` is what XmlSerializer calls the items. DataContract's names are Leeway's to work out. */
export function list(item: z.ZodType, name: string): z.ZodType {
  return field(z.array(item), { item: name });
}

export const Lists = defineType("Lists", {
  Bools: list(xs.boolean, "boolean"),
  SBytes: list(xs.byte, "byte"),
  UShorts: list(xs.unsignedShort, "unsignedShort"),
  Ints: list(xs.int, "int"),
  ULongs: list(xs.unsignedLong, "unsignedLong"),
  Decimals: list(xs.decimal, "decimal"),
  Floats: list(xs.float, "float"),
  Chars: list(xs.char, "char"),
  Guids: list(xs.guid, "guid"),
  Strings: list(z.string().nullable(), "string"),
  Blobs: list(xs.base64Binary, "base64Binary"),
  Points: list(Point.nullable(), "Point"),
});

export const TimeLists = defineType("TimeLists", {
  DateTimes: list(xs.dateTime, "dateTime"),
  Offsets: list(xs.dateTimeOffset, "dateTimeOffset"),
  Spans: list(xs.duration, "TimeSpan"),
  Dates: list(xs.date, "dateOnly"),
  Times: list(xs.time, "timeOnly"),
});

export const NullableLists = defineType("NullableLists", {
  Ints: list(xs.int.nullable(), "int"),
  Guids: list(xs.guid.nullable(), "guid"),
  Colors: list(Color.schema.nullable(), "Color"),
  Offsets: list(xs.dateTimeOffset.nullable(), "dateTimeOffset"),
  Spans: list(xs.duration.nullable(), "TimeSpan"),
});

export const NestedLists = defineType("NestedLists", {
  Ints: list(z.array(xs.int), "ArrayOfInt"),
  Strings: list(z.array(z.array(z.string())), "ArrayOfArrayOfString"),
  Guids: list(z.array(xs.guid), "ArrayOfGuid"),
  Points: list(z.array(Point), "ArrayOfPoint"),
  Longs: list(z.array(xs.long.nullable()), "ArrayOfLong"),
  Colors: list(z.array(Color.schema.nullable()), "ArrayOfColor"),
  Offsets: list(z.array(xs.dateTimeOffset), "ArrayOfDateTimeOffset"),
  Dates: list(z.array(xs.date), "ArrayOfDateOnly"),
  Times: list(z.array(xs.time), "ArrayOfTimeOnly"),
  Cubes: list(z.array(z.array(xs.short.nullable())), "ArrayOfArrayOfShort"),
  Spans: list(z.array(z.array(xs.duration)), "ArrayOfArrayOfTimeSpan"),
});

export const NamedLists = defineType("NamedLists", {
  Tags: field(z.array(z.string()), { item: "Tag", dataContract: { item: "Tag", namespace: OTHER } }),
  Steps: field(z.array(Point), {
    name: "Path",
    item: "Step",
    jsonName: "Steps",
    dataContract: { name: "Steps" },
  }),
  Sizes: field(z.array(xs.int), { name: "Size", jsonName: "Sizes", dataContract: { name: "Sizes" } }),
});

export const Maps = defineType("Maps", {
  ByText: z.record(z.string(), z.string().nullable()),
  ByInt: z.record(xs.int, xs.boolean),
  ByLong: z.record(xs.long as never, xs.double),
  ByColor: z.partialRecord(Color.schema, xs.int),
  ByCoin: z.partialRecord(Coin.schema, Code.schema),
  ByGuid: z.record(xs.guid, xs.duration),
  Prices: field(z.record(z.string(), xs.decimal), {
    dataContract: { item: "Price", key: "Sku", value: "Amount", namespace: OTHER },
  }),
});

export const DeepMaps = defineType("DeepMaps", {
  Points: z.record(z.string(), Point.nullable()),
  Lists: z.record(z.string(), z.array(xs.int)),
  Nullables: z.record(z.string(), xs.int.nullable()),
  Colors: z.record(xs.int, Color.schema.nullable()),
  Offsets: z.record(xs.int, xs.dateTimeOffset),
  Maps: z.record(z.string(), z.record(xs.int, Point)),
  Rows: z.array(z.record(z.string(), xs.int)),
  Payments: z.record(xs.guid, AnyPayment),
  Objects: z.record(z.string(), anyValue()),
});

export const Tags = field(z.array(z.string()), {
  dataContract: { collection: "Tags", item: "Tag", namespace: OTHER },
});

export const Prices = field(z.record(z.string(), xs.decimal), {
  dataContract: { collection: "Prices", item: "Price", key: "Sku", value: "Amount", namespace: OTHER },
});

export const Spot = defineType("Spot", { Row: xs.int }, { namespace: OTHER, dataContract: { struct: true } });

export const StructLists = defineType("StructLists", {
  One: Spot.nullable(),
  Spots: list(Spot, "Spot"),
  Gaps: list(Spot.nullable(), "Spot"),
  Grid: list(z.array(Spot.nullable()), "Line"),
});

export const NamedInside = defineType("NamedInside", {
  Spots: z.record(z.string(), Spot.nullable()),
  Gaps: z.record(z.string(), z.array(Spot.nullable())),
  TagsByName: z.record(z.string(), Tags.nullable()),
  PricesByYear: z.record(xs.int, Prices),
  TagLists: z.array(Tags),
  PriceLists: z.array(Prices),
  Deep: z.record(z.string(), z.array(Tags)),
});

function countsBy(key: z.ZodType): z.ZodType {
  return z.record(key as never, xs.int);
}

export const Keys = defineType("Keys", {
  ByBool: countsBy(xs.boolean),
  ByChar: countsBy(xs.char),
  ByByte: countsBy(xs.unsignedByte),
  ByULong: countsBy(xs.unsignedLong),
  ByDecimal: countsBy(xs.decimal),
  ByFloat: countsBy(xs.float),
  ByDouble: countsBy(xs.double),
  ByUri: countsBy(xs.anyURI),
});

export const TimeKeys = defineType("TimeKeys", {
  BySpan: countsBy(xs.duration),
  ByDateTime: countsBy(xs.dateTime),
  ByOffset: countsBy(xs.dateTimeOffset),
  ByDate: countsBy(xs.date),
  ByTime: countsBy(xs.time),
});
