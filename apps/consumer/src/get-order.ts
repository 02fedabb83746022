import { orders } from "@leeway/orders-v1";
import type { Order } from "@leeway/orders-v1";
import { OFFERED, acceptedMedia } from "./accept.js";
import { refuse, succeed } from "./answer.js";
import type { Answer } from "./answer.js";
import { isContractError } from "./contract-error.js";
import type { Log } from "./log.js";
import { REPORTED, Refusal } from "./refusal.js";
import type { Store } from "./store.js";

/** Answers with a stored order, and logs one line. It does not throw. */
export function getOrder(id: string, accept: string | undefined, store: Store, log: Log): Answer {
  try {
    const order = isLong(id) ? store.load(BigInt(id)) : undefined;
    if (order === undefined) return refuse(new Refusal(404, "No order has this id."), log);
    return represent(order, accept, log);
  } catch (error) {
    return refuse(new Refusal(500, `The stored order ${id} cannot be loaded: ${String(error)}`), log);
  }
}

/** The driver would wrap a larger number around, and find another order. */
function isLong(text: string): boolean {
  return /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

/** Uses the most wanted format that holds the whole order: an unknown XML element has no JSON form, and vice versa. */
function represent(order: Order, accept: string | undefined, log: Log): Answer {
  let refusal = new Refusal(406, `Accept must allow one of ${OFFERED.map(({ type }) => type).join(", ")}.`);
  for (const media of acceptedMedia(accept)) {
    const { format } = media;
    try {
      const body = orders.write(order, { format, limits: { issues: REPORTED.issues } });
      log({ event: "served", format, order: { Id: order.Id } });
      return succeed(body, media);
    } catch (error) {
      if (!isContractError(error)) throw error;
      const why = `Part of this order cannot be written as ${format.toUpperCase()}`;
      refusal = new Refusal(406, `${why}; accept the format that it was sent in.`, error.issues);
    }
  }
  return refuse(refusal, log);
}
