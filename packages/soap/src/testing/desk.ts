// A service as `leeway generate` would describe it, in two versions, and envelopes for it.
import { defineContract, defineEnum, defineType, xs } from "@leeway/core";
import type * as z from "zod";

export const SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
export const SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";
export const WSA = "http://www.w3.org/2005/08/addressing";

function contract<Schema extends z.ZodType>(root: string, schema: Schema) {
  return defineContract({ name: "desk", root, namespace: "urn:d", formats: ["xml"], schema: () => schema });
}

function describeDesk<Status extends z.ZodType<string>>(Status: Status) {
  const Ticket = defineType("Ticket", { Id: xs.long, Status });
  const headers = { Trace: contract("Trace", defineType("Trace", { Hops: xs.int })) };
  const ticket = contract("Ticket", Ticket);
  return {
    name: "Desk",
    ports: {
      Tcp: { unsupported: "uses the transport tcp, which is not supported" },
      Basic: { soap: "1.1", address: "http://desk.invalid/" },
      Soap12: { soap: "1.2", actions: { Get: "urn:get12" } },
      Ws: { soap: "1.2", addressing: "1.0" },
      Old: { soap: "1.1", addressing: "2004/08" },
    },
    operations: {
      Get: {
        action: "urn:get",
        request: { body: contract("Get", defineType("Get", { Id: xs.long })), headers },
        response: { body: ticket, headers, action: "urn:got" },
        faults: {
          Busy: { detail: contract("Busy", defineType("Busy", { Seconds: xs.int })), action: "urn:busy" },
          Locked: { detail: contract("Locked", defineType("Locked", { Status })), action: "urn:locked" },
        },
      },
      Save: { action: "urn:save", request: { body: ticket } },
      Copy: { action: "urn:copy", request: { body: ticket }, response: { body: ticket } },
      Ping: {
        action: "",
        request: {},
        response: { parts: { a: contract("A", xs.int), b: contract("B", xs.string) } },
      },
    },
    unsupported: { Upload: "uses MTOM, which is not supported" },
  } as const;
}

export const desk = describeDesk(defineEnum("Status", ["Open", "Closed"], { fallback: "Open" }).schema);
export const deskV2 = describeDesk(
  defineEnum("Status", ["Open", "Closed", "Held"], { fallback: "Open" }).schema,
);
export const strictDesk = describeDesk(defineEnum("Status", ["Open", "Closed"], { fallback: "Open" }).strict);

export function envelope(body: string, header = "", namespace = SOAP_11) {
  const head = header && `<s:Header>${header}</s:Header>`;
  return `<s:Envelope xmlns:s="${namespace}" xmlns:d="urn:d" xmlns:a="${WSA}">${head}<s:Body>${body}</s:Body></s:Envelope>`;
}

export const GET = "<d:Get><d:Id>7</d:Id></d:Get>";

export function ticket(status = "Open") {
  return `<d:Ticket><d:Id>7</d:Id><d:Status>${status}</d:Status></d:Ticket>`;
}
