// Two versions of an enum and of a set of flags, for tests in which an older contract meets newer values.
import * as z from "zod";
import { defineEnum, defineFlags } from "../index.js";
import type { Format } from "../index.js";
import { bare, contractOf } from "./contracts.js";

export const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
export const NewStatus = defineEnum(
  "Status",
  { Open: {}, Closed: {}, Held: { downgradeTo: "Open" }, Lost: {} },
  { strict: true },
);
export const Rights = defineFlags("Rights", { Read: { value: 1 }, Write: { value: 2 } });
export const NewRights = defineFlags("Rights", {
  Read: { value: 1 },
  Write: { value: 2 },
  Purge: { value: 4 },
});

export const ticket = contractOf({ Note: z.string(), Status: Status.schema });

/** A ticket with a status that only the newer version has. */
export const HELD = {
  xml: "<T><Note>n</Note><Status>Held</Status></T>",
  json: '{"Note":"n","Status":"Held"}',
  "datacontract-xml": "<T><Note>n</Note><Status>Held</Status></T>",
  "datacontract-json": '{"Note":"n","Status":2}',
};

/** Sends a value from a newer contract through an older one and back. */
export function relay(
  format: Format,
  newer: any,
  older: any,
  sent: unknown,
  edit = (value: any) => ({ ...value }),
) {
  const document = newer.write(sent, { format });
  const { value, notices } = older.read(document, { format });
  const written = older.write(edit(value), { format });
  return { document, value: bare(value), notices, written, back: newer.read(written, { format }).value };
}
