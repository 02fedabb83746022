import { defineEnum, defineFlags, defineType, field } from "@leeway/core";
import * as z from "zod";
import { OTHER } from "./namespaces.js";

export const Color = defineEnum(
  "Color",
  { Red: { value: 0 }, Green: {}, Blue: { value: 10 } },
  { strict: true },
);

export const Code = defineEnum(
  "Code",
  {
    Item1: { wire: "035", value: -1 },
    Dollar: { wire: "CA$", value: 1 },
    One: { wire: "Value One" },
    Milliwatt: { wire: "mW" },
    Megawatt: { wire: "MW", value: 5_000_000_000 },
  },
  { strict: true, namespace: OTHER },
);

export const Coin = defineEnum(
  "Coin",
  { Cent: { wire: "001", value: 5 }, Dollar: { wire: "CA$" } },
  { strict: true },
);

export const Access = defineFlags("Access", {
  None: { value: 0 },
  Read: { value: 1 },
  Write: { value: 2 },
  ReadWrite: { value: 3 },
  Delete: { value: 8, wire: "del" },
});

const Marks = defineFlags("Marks", { Low: { value: 1 }, Sign: { value: 2 ** 31 }, High: { value: 2 ** 40 } });

export const Enums = defineType("Enums", {
  Color: Color.schema,
  Code: Code.schema,
  Access: Access.schema,
  Marks: Marks.schema,
  Codes: field(z.array(Code.schema), { item: "Code" }),
  Accesses: field(z.array(Access.schema), { item: "Access" }),
});
