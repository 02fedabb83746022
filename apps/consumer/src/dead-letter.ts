import { setTimeout } from "node:timers/promises";
import type { ConfirmChannel, Message } from "amqplib";
import { fitsInFrame, rawPropertiesOf } from "./frames.js";
import type { Log } from "./log.js";
import { joinTable, shortString, splitTable, stringField } from "./properties.js";
import type { RawField, RawProperties } from "./properties.js";
import type { Publisher } from "./publisher.js";

export const DEAD_LETTERS = "orders.dead";

/** A message's headers must fit in one frame, which may be as small as 4096 bytes. */
const LONGEST_REASON = 1000;
/** The attempts are few, because messages that wait here use up the prefetch and hold back good orders. */
const RETRY_DELAYS_MS = [250, 1000, 3000];

export async function declareDeadLetters(channel: ConfirmChannel): Promise<void> {
  await channel.assertQueue(DEAD_LETTERS, { durable: true });
}

/**
 * The broker's own dead-lettering cannot carry a reason, so the message is published again with one.
 * Gives false if the queue would not take it.
 */
export async function deadLetter(
  publisher: Publisher,
  message: Message,
  reason: string,
  log: Log,
): Promise<boolean> {
  const properties = propertiesFor(publisher.channel, message, reason, log);
  const letter = { queue: DEAD_LETTERS, body: message.content, properties, mandatory: true };
  let outcome = await publisher.publish(letter);
  for (const delay of RETRY_DELAYS_MS) {
    if (outcome === "confirmed") break;
    if (outcome === "returned") {
      await declareDeadLetters(publisher.channel);
      log({ event: "redeclared", queue: DEAD_LETTERS });
    } else {
      await setTimeout(delay);
    }
    outcome = await publisher.publish(letter);
  }
  return outcome === "confirmed";
}

function propertiesFor(channel: ConfirmChannel, message: Message, reason: string, log: Log): RawProperties {
  // With these the copy would expire, be refused as another user's, or go to further queues.
  const { expiration, userId, headers, ...properties } = rawPropertiesOf(message);
  const sent = (headers ? splitTable(headers) : []).filter(
    (field) => !isNamed(field, "CC") && !isNamed(field, "BCC"),
  );
  const added = stringField("reason", reason.slice(0, LONGEST_REASON));
  const withHeaders = (fields: RawField[]): RawProperties => ({ ...properties, headers: joinTable(fields) });

  const complete = withHeaders([...renameReason(sent), added]);
  if (fitsInFrame(channel, complete)) return complete;
  // The log can hold the reason, so the sender's headers come first.
  const keepsHeaders = fitsInFrame(channel, withHeaders(sent));
  const { messageId, correlationId } = message.properties;
  log({ event: "trimmed", omitted: keepsHeaders ? "reason" : "headers", reason, messageId, correlationId });
  return withHeaders(keepsHeaders ? sent : [added]);
}

/** The first `reason` that a message came with is kept, however often it is sent again from the dead letters. */
function renameReason(fields: RawField[]): RawField[] {
  const name = "original-reason";
  if (fields.some((field) => isNamed(field, name)))
    return fields.filter((field) => !isNamed(field, "reason"));
  return fields.map((field) => (isNamed(field, "reason") ? { ...field, name: shortString(name) } : field));
}

function isNamed(field: RawField, name: string): boolean {
  return field.name.equals(shortString(name));
}
