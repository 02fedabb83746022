import { assign, defineContract, defineEnum, defineType, xs } from "leeway";
import type { ContractError, ValueOf } from "leeway";
import * as z from "zod";

const Status = defineEnum(
  "Status",
  { Unknown: { wire: null }, Open: {}, Closed: {} },
  { fallback: "Unknown" },
);

export const tickets = defineContract({
  name: "tickets",
  root: "Ticket",
  schema: defineType("Ticket", { Id: xs.long, Status: Status.schema, Note: z.string().optional() }),
  defaultOptions: { limits: { inputSize: 100_000 } },
});

export type Ticket = ValueOf<typeof tickets>;

/**
 * The answer to a ticket. It is written by the contract, because `JSON.stringify` would leave out what a newer
 * sender added. A JSON client gets JSON, and any other gets XML.
 */
export function answer(ticket: Ticket, contentType = ""): { type: string; body: string } {
  const format = /^[^;]*json/i.test(contentType) ? "json" : "xml";
  const seen = assign(ticket, { Note: `Seen as ${ticket.Status}` });
  return { type: `application/${format}`, body: tickets.write(seen, { format }) };
}

/** The HTTP status for a body that the contract refused. */
export function statusOf({ issues: [{ code }] }: ContractError): 400 | 413 | 415 {
  if (code === "media-type") return 415;
  return code === "limit" ? 413 : 400;
}
