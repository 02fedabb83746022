interface TicketOptions {
  /** The members of Status, as source text. */
  status?: string;
  /** Further members of Ticket, as source text. */
  members?: string;
  policy?: string;
  version?: string;
  library?: string;
  defaultOptions?: object;
}

/** The source of a small contract module. */
export function tickets(shape: TicketOptions = {}) {
  const { status = "Open: {}, Closed: {}", members = "", policy = 'fallback: "Open"' } = shape;
  const defaults = shape.defaultOptions ? `, defaultOptions: ${JSON.stringify(shape.defaultOptions)}` : "";
  return `import { defineContract, defineEnum, defineType, field, xs } from "${shape.library ?? "@leeway/core"}";
import * as z from "zod";

export const Status = defineEnum("Status", { ${status} }, { ${policy} });
export const Ticket = defineType("Ticket", { Status: Status.schema, ${members} });
export const tickets = defineContract({ name: "tickets", version: "${shape.version ?? "1.0.0"}", root: "Ticket", schema: Ticket${defaults} });
`;
}

export const WITH_HELD = "Open: {}, Closed: {}, Held: {}";

export const ticket = (status: string, more = "") => `<Ticket><Status>${status}</Status>${more}</Ticket>`;
