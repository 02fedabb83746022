import type { Log } from "./log.js";
import type { Media } from "./media.js";
import type { Refusal } from "./refusal.js";

export interface Answer {
  status: number;
  contentType: string;
  body: string;
  /** Why the message was refused, if it was. */
  reason?: string;
}

export function succeed(body: string, { type }: Media): Answer {
  return { status: 200, contentType: `${type}; charset=utf-8`, body };
}

export function refuse(refusal: Refusal, log: Log): Answer {
  log({ event: "refused", ...refusal });
  const { status, error } = refusal;
  return { status, contentType: "application/json", body: JSON.stringify(refusal), reason: error };
}
