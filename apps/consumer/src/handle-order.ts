import { orders } from "@leeway/orders-v1";
import type { Log } from "./log.js";
import { applyCharset } from "./media.js";
import type { Media } from "./media.js";
import { Refusal, tooLarge } from "./refusal.js";

export interface Settings {
  strict: boolean;
  maxBytes: number;
  log: Log;
}

export interface Answer {
  status: number;
  contentType: string;
  body: string;
  /** Why the message was refused, if it was. */
  reason?: string;
}

/** A consumer that is listening. */
export interface Service {
  /** Finishes the orders in hand, and takes no more. */
  stop(): Promise<void>;
}

/** Enough to act on, while one message cannot flood the log. */
const REPORTED = { issues: 20, notices: 100 };

/** Answers one message, whatever carried it, and logs one line. It does not throw. */
export function handleOrder(body: Buffer, media: Media, settings: Settings): Answer {
  try {
    const result = accept(body, media, settings);
    if (result instanceof Refusal) return refuse(result, settings.log);
    return { status: 200, contentType: `${media.type}; charset=utf-8`, body: result };
  } catch (error) {
    return refuse(new Refusal(500, `The consumer failed on this order: ${String(error)}`), settings.log);
  }
}

export function refuse(refusal: Refusal, log: Log): Answer {
  log({ event: "refused", ...refusal });
  const { status, error } = refusal;
  return { status, contentType: "application/json", body: JSON.stringify(refusal), reason: error };
}

function accept(body: Buffer, media: Media, { strict, maxBytes, log }: Settings): string | Refusal {
  if (body.length > maxBytes) return tooLarge(maxBytes);
  const input = applyCharset(body, media);
  if (input instanceof Refusal) return input;

  const { format } = media;
  const options = { format, limits: { ...REPORTED, inputSize: maxBytes } };
  const result = orders.safeRead(input, { ...options, strict });
  if (!result.success) {
    const onlyNewer = strict && orders.safeRead(input, options).success;
    return new Refusal(400, result.error.message, result.error.issues, onlyNewer ? 1 : undefined);
  }

  const { value: order, notices, omittedNotices } = result;
  const Note = order.Note ? `${order.Note} (received)` : "(received)";
  // The copy carries what version 1 did not understand, so `write` puts it back.
  const reply = orders.write({ ...order, Note }, { format });

  const { Id, Status, Channel, Notify, Handling } = order;
  log({
    event: "handled",
    format,
    order: { Id, Status, Channel, Notify, Handling },
    notices,
    omittedNotices,
  });
  return reply;
}
