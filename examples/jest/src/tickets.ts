import { defineContract, defineEnum, defineType, xs } from "leeway";
import * as z from "zod";

const Status = defineEnum(
  "Status",
  { Unknown: { wire: null }, Open: {}, Closed: {} },
  { fallback: "Unknown" },
);

export const tickets = defineContract({
  name: "tickets",
  root: "Ticket",
  schema: defineType("Ticket", { Id: xs.long, Status: Status.schema, Tags: z.array(z.string()) }),
  defaultOptions: { format: "json" },
});
