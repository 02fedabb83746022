import { defineContract, defineEnum, defineType, field, subtypes, xs } from "leeway";
import * as z from "zod";

const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
const Pet = defineType("Pet", {});
const Cat = defineType("Cat", {}, { base: Pet, jsonAliases: [7] });

export const statuses = defineContract({
  name: "statuses",
  root: "Statuses",
  schema: field(z.array(Status.schema), { item: "Status" }),
});

export const forms = defineContract({
  name: "forms",
  root: "Forms",
  schema: defineType("Forms", {
    Count: field(xs.int.default(1), { xml: "attribute" }),
    Note: z.string().optional(),
    Pet: subtypes(Pet, [Cat]).optional(),
    Extra: z.json().optional(),
    Bytes: xs.base64Binary.optional(),
    At: z.date().optional(),
    Ratio: z.array(xs.double),
  }),
});
