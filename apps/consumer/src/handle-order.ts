import type { IncomingMessage } from "node:http";
import { orders } from "@leeway/orders-v1";
import { refuse, succeed } from "./answer.js";
import type { Answer } from "./answer.js";
import { isContractError } from "./contract-error.js";
import type { ContractError } from "./contract-error.js";
import type { Media } from "./media.js";
import { REPORTED, Refusal, tooLarge } from "./refusal.js";
import type { Settings } from "./service.js";

/** Answers one message, whatever carried it, and logs one line. It rejects only if the body was cut off. */
export async function handleOrder(
  message: IncomingMessage | Response,
  media: Media,
  settings: Settings,
): Promise<Answer> {
  const { strict, maxBytes, log } = settings;
  try {
    const limits = { inputSize: maxBytes, notices: REPORTED.notices };
    return accept(await orders.readBody(message, { strict, limits }), media, settings);
  } catch (error) {
    if ("complete" in message && message.destroyed && !message.complete) throw error;
    return refuse(toRefusal(error, settings), log);
  }
}

function accept(result: ReturnType<typeof orders.read>, media: Media, { store, log }: Settings): Answer {
  const { value, notices, omittedNotices } = result;
  const { format } = media;
  // The copy carries what version 1 did not understand, so `write` and `toStored` keep it.
  const order = { ...value, Note: value.Note ? `${value.Note} (received)` : "(received)" };
  let reply;
  try {
    reply = orders.write(order, { format });
  } catch (error) {
    return refuse(failure(error), log);
  }
  try {
    store?.save(order);
  } catch (error) {
    return refuse(new Refusal(503, `The order was not saved: ${(error as Error).message}`), log);
  }

  const { Id, Status, Channel, Notify, Handling } = order;
  log({
    event: "handled",
    format,
    order: { Id, Status, Channel, Notify, Handling },
    notices,
    omittedNotices,
  });
  return succeed(reply, media);
}

function toRefusal(error: unknown, { strict, maxBytes }: Settings): Refusal {
  if (!isContractError(error)) return failure(error);
  const { message, issues } = error;
  if (issues[0].code === "media-type") return new Refusal(415, message);
  if (isAboutSize(error)) return tooLarge(maxBytes);
  const onlyNewer = strict && issues.every(({ code }) => code.startsWith("unknown-"));
  return new Refusal(400, message, issues.slice(0, REPORTED.issues), onlyNewer ? 1 : undefined);
}

/** The other limits are met at some place in the document. */
function isAboutSize({ issues: [{ code, line }] }: ContractError): boolean {
  return code === "limit" && line === undefined;
}

function failure(error: unknown): Refusal {
  return new Refusal(500, `The consumer failed on this order: ${String(error)}`);
}
