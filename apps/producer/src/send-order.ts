import { ContractError, downgrade } from "@leeway/core";
import type { Notice } from "@leeway/core";
import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";
import type { Order } from "@leeway/orders-v2";
import type { Document } from "./documents.js";
import type { Format, Reply, Transport } from "./transport.js";

export type Outcome = "intact" | "downgraded" | "changed" | "refused";

export interface Result {
  outcome: Outcome;
  format: Format;
  file?: string;
  sent: Order;
  /** What the downgrade changed, for a consumer that asked for version 1. */
  notices?: Notice[];
  returned?: Order;
  error?: string;
}

type Verdict = Pick<Result, "outcome" | "notices" | "returned" | "error">;

/** Sends an order, and once more as version 1 if the consumer asks for that. */
export async function sendOrder(document: Document, transport: Pick<Transport, "send">): Promise<Result> {
  const { order, format, file } = document;
  const reply = await transport.send(document.body, format);
  const { outcome, ...details } =
    refusalIn(reply)?.wantsVersion === 1
      ? await sendAsV1(document, transport)
      : await judge(reply, order, format);
  return { outcome, format, file, sent: order, ...details };
}

async function sendAsV1({ order, format }: Document, transport: Pick<Transport, "send">): Promise<Verdict> {
  try {
    const { value, notices } = downgrade(order, { from: v2, to: v1 });
    const text = v1.write(value, { format });
    const reply = await transport.send(Buffer.from(text), format);
    const verdict = await judge(reply, v2.read(text, { format }).value, format);
    return { notices, ...verdict, ...(verdict.outcome === "intact" && { outcome: "downgraded" }) };
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    return { outcome: "refused", error: `Version 1 cannot say this order. ${error.message}` };
  }
}

async function judge(reply: Reply, sent: Order, format: Format): Promise<Verdict> {
  const refusal = refusalIn(reply);
  if (refusal) return { outcome: "refused", error: refusal.error };
  let returned: Order;
  try {
    const headers = { "Content-Type": reply.contentType ?? "" };
    returned = (await v2.readBody(new Response(reply.body, { headers }), { format })).value;
  } catch (error) {
    return { outcome: "changed", error: `The reply is no order. ${(error as Error).message}` };
  }

  // The Note is the consumer's to change. Written text is compared, so that what even version 2 does not
  // understand counts too.
  const [before, after] = [sent, returned].map((order) => v2.write({ ...order, Note: "" }, { format }));
  if (before === after) return { outcome: "intact", returned };
  return { outcome: "changed", returned, error: "More than the Note was changed." };
}

function refusalIn({ status, body }: Reply): { error: string; wantsVersion?: unknown } | undefined {
  if (status === 200) return undefined;
  try {
    const { error, wantsVersion } = JSON.parse(body.toString());
    if (typeof error === "string") return { error, wantsVersion };
  } catch {
    // Something other than a consumer answered, such as a proxy.
  }
  return { error: `Status ${status}: ${body.toString().slice(0, 80)}` };
}
