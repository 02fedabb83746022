import { MIMEType } from "node:util";
import { connect } from "amqplib";
import type { ChannelModel, ConsumeMessage } from "amqplib";
import { refuse } from "./answer.js";
import type { Answer } from "./answer.js";
import { DEAD_LETTERS, deadLetter, declareDeadLetters } from "./dead-letter.js";
import { keepRawProperties, rawPropertiesOf } from "./frames.js";
import { handleOrder } from "./handle-order.js";
import { parseMedia } from "./media.js";
import { joinProperties } from "./properties.js";
import { Publisher } from "./publisher.js";
import { Refusal } from "./refusal.js";
import { Replies } from "./replies.js";
import type { Service, Settings } from "./service.js";

const QUEUE = "orders";
const PREFETCH = 50;
const CONNECT_TIMEOUT_MS = 10_000;

/** `fail` is told when the consumer cannot go on. What it has not acknowledged stays with the broker. */
export async function serveAmqp(
  url: URL,
  settings: Settings,
  fail: (error: Error) => void,
): Promise<Service> {
  // Without the user and the password.
  const broker = `${url.protocol}//${url.host}${url.pathname}`;
  const open = (): Promise<ChannelModel> => connect(url.href, { noDelay: true, timeout: CONNECT_TIMEOUT_MS });
  const connection = await open().catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot connect to ${broker}: ${error.message || error.code}`);
  });
  const lose = (error?: Error): void =>
    fail(new Error(`Lost the connection to ${broker}: ${error?.message ?? "it was closed"}`));
  const giveUp = (why: string): void => fail(new Error(`Cannot go on with ${broker}: ${why}`));
  connection.on("error", lose).on("close", lose);
  keepRawProperties(connection);

  const channel = await connection.createConfirmChannel();
  channel.on("error", (error) => giveUp(error.message));
  await channel.assertQueue(QUEUE, { durable: true });
  await declareDeadLetters(channel);
  await channel.prefetch(PREFETCH);

  const publisher = new Publisher(channel);
  const replies = new Replies(open);
  const inHand = new Set<Promise<unknown>>();
  const { consumerTag } = await channel.consume(QUEUE, (message) => {
    if (message === null) return giveUp(`the queue ${QUEUE} is gone`);
    const work = deliver(message, publisher, replies, settings)
      .catch(lose)
      .finally(() => inHand.delete(work));
    inHand.add(work);
  });
  settings.log({ event: "listening", url: broker, queue: QUEUE });

  return {
    async stop() {
      await channel.cancel(consumerTag);
      await Promise.all(inHand);
      await replies.close();
      // Closing the channel first sends the last acknowledgements.
      await channel.close();
      await connection.off("close", lose).close();
    },
  };
}

async function answerTo({ content, properties }: ConsumeMessage, settings: Settings): Promise<Answer> {
  const media = parseMedia(properties.contentType, properties.contentEncoding);
  if (media instanceof Refusal) return refuse(media, settings.log);
  // An AMQP property may hold characters that an HTTP header cannot, and parsing leaves those out.
  const headers = { "Content-Type": String(new MIMEType(properties.contentType)) };
  return handleOrder(new Response(content, { headers }), media, settings);
}

/** Settles every message for good, because one that went back to the queue would fail in the same way again. */
async function deliver(
  message: ConsumeMessage,
  publisher: Publisher,
  replies: Replies,
  settings: Settings,
): Promise<void> {
  const { replyTo, correlationId, messageId } = message.properties;
  const log: Settings["log"] = (entry) =>
    settings.log(message.fields.redelivered ? { ...entry, redelivered: true } : entry);
  const answer = await answerTo(message, { ...settings, log });

  let { reason } = answer;
  let kept = reason === undefined || (await deadLetter(publisher, message, reason, log));
  const failure = replyTo ? await replies.send(message, answer) : undefined;
  if (failure !== undefined) {
    const error = `The reply to ${JSON.stringify(replyTo)} was not delivered: ${failure}.`;
    log({ event: "undelivered", error, messageId, correlationId });
    if (reason === undefined) {
      reason = error;
      kept = await deadLetter(publisher, message, reason, log);
    }
  }
  if (kept) return publisher.channel.ack(message);

  log({
    event: "rejected",
    error: `The queue ${DEAD_LETTERS} refused this message.`,
    reason,
    messageId,
    correlationId,
    properties: joinProperties(rawPropertiesOf(message)).toString("base64"),
    size: message.content.length,
    body: message.content.toString("base64", 0, settings.maxBytes),
  });
  // Unlike an acknowledgement, this lets a dead-letter exchange on the orders queue take the message.
  publisher.channel.reject(message, false);
}
