import { connect } from "amqplib";
import type { ChannelModel, ConfirmChannel, ConsumeMessage, Options } from "amqplib";
import { handleOrder, refuse } from "./handle-order.js";
import type { Service, Settings } from "./handle-order.js";
import { parseMedia } from "./media.js";
import { Refusal } from "./refusal.js";

const QUEUE = "orders";
const DEAD_LETTERS = "orders.dead";
const PREFETCH = 50;
const CONNECT_TIMEOUT_MS = 10_000;
/** A message's headers must fit in one frame, which may be as small as 4096 bytes. */
const LONGEST_REASON = 1000;

/** `fail` is told when the consumer cannot go on. What it has not acknowledged stays with the broker. */
export async function serveAmqp(
  url: URL,
  settings: Settings,
  fail: (error: Error) => void,
): Promise<Service> {
  // Without the user and the password.
  const broker = `${url.protocol}//${url.host}${url.pathname}`;
  const connection: ChannelModel = await connect(url.href, {
    noDelay: true,
    timeout: CONNECT_TIMEOUT_MS,
  }).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot connect to ${broker}: ${error.message || error.code}`);
  });
  const lose = (error?: Error): void =>
    fail(new Error(`Lost the connection to ${broker}: ${error?.message ?? "it was closed"}`));
  const giveUp = (why: string): void => fail(new Error(`Cannot go on with ${broker}: ${why}`));
  connection.on("error", lose).on("close", lose);

  const channel = await connection.createConfirmChannel();
  channel.on("error", (error) => giveUp(error.message));
  // A return comes ahead of its confirm, so the refused message is not acknowledged.
  channel.on("return", () => giveUp(`the queue ${DEAD_LETTERS} is gone`));
  await channel.assertQueue(QUEUE, { durable: true });
  await channel.assertQueue(DEAD_LETTERS, { durable: true });
  await channel.prefetch(PREFETCH);

  const inHand = new Set<Promise<unknown>>();
  const { consumerTag } = await channel.consume(QUEUE, (message) => {
    if (message === null) return giveUp(`the queue ${QUEUE} is gone`);
    const work = deliver(channel, message, settings)
      .catch((error: Error) => giveUp(error.message))
      .finally(() => inHand.delete(work));
    inHand.add(work);
  });
  settings.log({ event: "listening", url: broker, queue: QUEUE });

  return {
    async stop() {
      await channel.cancel(consumerTag);
      await Promise.all(inHand);
      // Closing the channel first sends the last acknowledgements.
      await channel.close();
      await connection.off("close", lose).close();
    },
  };
}

async function deliver(channel: ConfirmChannel, message: ConsumeMessage, settings: Settings): Promise<void> {
  const { contentType, contentEncoding, replyTo, correlationId } = message.properties;
  const log: Settings["log"] = (entry) =>
    settings.log(message.fields.redelivered ? { ...entry, redelivered: true } : entry);
  const media = parseMedia(contentType, contentEncoding);
  const answer =
    media instanceof Refusal ? refuse(media, log) : handleOrder(message.content, media, { ...settings, log });

  if (answer.reason !== undefined) await deadLetter(channel, message, answer.reason);
  if (replyTo) {
    const options = { contentType: answer.contentType, correlationId, headers: { status: answer.status } };
    await publish(channel, replyTo, Buffer.from(answer.body), options);
  }
  channel.ack(message);
}

/** The broker's own dead-lettering cannot carry a reason, so the message is published again with one. */
async function deadLetter(channel: ConfirmChannel, message: ConsumeMessage, why: string): Promise<void> {
  // With these the copy would expire, be refused as another user's, or go to further queues.
  const { expiration, userId, headers: { CC, BCC, ...headers } = {}, ...properties } = message.properties;
  const reason = why.slice(0, LONGEST_REASON);
  const send = (others: object): Promise<void> =>
    publish(channel, DEAD_LETTERS, message.content, {
      ...properties,
      mandatory: true,
      headers: { ...others, reason },
    });
  // Headers that leave no room for the reason must not stop every consumer in turn.
  await send(headers).catch(() => send({}));
}

/** Resolves when the broker has confirmed the message. */
function publish(
  channel: ConfirmChannel,
  queue: string,
  body: Buffer,
  options: Options.Publish,
): Promise<void> {
  return new Promise((resolve, reject) => {
    channel.sendToQueue(queue, body, { ...options, persistent: true }, (error) =>
      error ? reject(error) : resolve(),
    );
  });
}
