import { defineType, subtypes, xs } from "@leeway/core";
import * as z from "zod";
import { list } from "./collections.js";
import { Color } from "./enums.js";
import { MAIN, OTHER } from "./namespaces.js";
import { Point } from "./scalars.js";

/** `id` is what XmlSerializer calls the class. DataContract's names, with their hashes, are Leeway's to work out. */
function generic(id: string, name: string, argument: z.ZodType, Top = argument): z.ZodType {
  return defineType(id, { Top }, { namespace: MAIN, dataContract: { name, typeArguments: [argument] } });
}

export const PageOfPoint = generic("PageOfPoint", "Page", Point);

const Lookup = defineType(
  "LookupOfStringPoint",
  { Key: z.string(), Value: Point },
  { namespace: OTHER, dataContract: { name: "{1}By{0}", typeArguments: [z.string(), Point] } },
);

function listOf(id: string, name: string, argument: z.ZodType, Top?: z.ZodType): z.ZodType {
  return list(generic(id, name, argument, Top), id);
}

export const Generics = defineType("Generics", {
  Points: list(PageOfPoint, "PageOfPoint"),
  Ints: listOf("PageOfInt32", "Page", xs.int),
  Colors: listOf("PageOfColor", "Page", Color.schema),
  Longs: listOf("PageOfNullableOfInt64", "Page", xs.long.nullable()),
  Lists: listOf("PageOfListOfInt32", "Page", z.array(xs.int), list(xs.int, "int")),
  Pages: listOf("PageOfPageOfPoint", "Page", PageOfPoint),
  Batches: listOf("BatchOfPoint", "BatchOf{0}{#}", Point),
  Guids: listOf("BatchOfGuid", "BatchOf{0}{#}", xs.guid),
  Lookups: list(Lookup, "LookupOfStringPoint"),
});

const Change = defineType("Change", { Version: xs.int });

function changed(id: string, Value: z.ZodType, valueName: string): z.ZodObject {
  return defineType(
    id,
    { Key: z.string(), Value },
    {
      base: Change,
      jsonName: `Reference.Features.Changed\`2[[System.String, System.Private.CoreLib],[${valueName}]], Reference`,
      dataContract: { name: "Changed", typeArguments: [z.string(), Value] },
    },
  );
}

const ChangedLong = changed("ChangedOfStringInt64", xs.long, "System.Int64, System.Private.CoreLib");
const ChangedPoint = changed("ChangedOfStringPoint", Point, "Reference.Features.Point, Reference");

export const Changes = defineType("Changes", {
  Items: list(subtypes(Change, [ChangedLong, ChangedPoint]), "Change"),
});

/** A version that knows only one of the two subtypes. */
export const LongChanges = defineType("Changes", { Items: list(subtypes(Change, [ChangedLong]), "Change") });
