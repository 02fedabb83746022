import { defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { Color } from "./enums.js";
import { clrNamespace } from "./namespaces.js";
import { Point } from "./scalars.js";

/** Declares a member that may be null in C#. */
type MayBeNull = (schema: z.ZodType) => z.ZodType;

/** The contracts of the classes in Nulls.cs, with `.nullish()` or with `.optional()`. */
function nullClasses(mayBeNull: MayBeNull, remark: z.ZodType): Record<string, z.ZodType> {
  const Initialized = defineType("Initialized", {
    Country: mayBeNull(z.string()),
    Origin: mayBeNull(Point),
    Sizes: field(mayBeNull(z.array(xs.int)), { item: "int" }),
    Limit: mayBeNull(xs.int),
    Shade: mayBeNull(Color.schema),
    Remark: remark,
  });
  const Demanding = defineType("Demanding", {
    Text: mayBeNull(z.string()),
    Count: mayBeNull(xs.long),
    Items: field(mayBeNull(z.array(Initialized)), { item: "Initialized" }),
  });
  const backed = (key: string, schema: z.ZodType): z.ZodType =>
    field(schema, { dataContract: { name: `<${key}>k__BackingField` } });
  const Legacy = defineType(
    "Legacy",
    {
      Id: backed("Id", xs.int),
      Text: backed("Text", mayBeNull(z.string())),
      At: backed("At", mayBeNull(Point)),
    },
    { dataContract: { namespace: clrNamespace("Reference.Features") } },
  );
  return { Initialized, Demanding, Legacy };
}

/** The value tells null from absent. */
export const NULLISH = nullClasses((schema) => schema.nullish(), z.string().nullable().default("none"));

/** The value has no null, which is kept only for a relay. */
export const OPTIONAL = nullClasses((schema) => schema.optional(), z.string().default("none"));

export const Unemitted = defineType("Unemitted", {
  Retries: xs.int.default(0),
  Urgent: xs.boolean.default(false),
});

const blankInt = z.codec(z.string(), z.int().nullable(), {
  decode: (text) => (text === "" ? null : Number(text)),
  encode: (number) => (number === null ? "" : String(number)),
});

export const Blanks = defineType("Blanks", {
  Count: field(blankInt, { json: { name: "Count" } }),
  Rank: field(blankInt, { xml: "attribute", json: { name: "Rank" } }),
});
