import type { ChannelModel, Message } from "amqplib";
import type { Answer } from "./answer.js";
import { rawPropertiesOf } from "./frames.js";
import type { Publication } from "./frames.js";
import { int16Field, joinTable, shortString } from "./properties.js";
import { Publisher } from "./publisher.js";

/** RabbitMQ's direct reply-to has no queue, so it returns a mandatory reply even when it delivers it. */
const DIRECT_REPLY_TO = "amq.rabbitmq.reply-to.";

const LONGEST_SHORT_STRING = 255;

const FAILURES = {
  confirmed: undefined,
  nacked: "the queue refused it",
  returned: "the queue does not exist",
};

interface Link {
  connection: ChannelModel;
  publisher: Publisher;
  /** Why the link cannot be used any more. */
  error?: Error;
}

/**
 * Sends replies on a connection of their own. The broker answers some replies, such as one above its
 * `max_message_size`, by closing the channel or the connection, and that must not end the consumer.
 */
export class Replies {
  private shared: Promise<Link> | undefined;
  private lastRetry: Promise<unknown> = Promise.resolve();

  constructor(private readonly connect: () => Promise<ChannelModel>) {}

  /** Gives the reason if the reply was not delivered. Rejects only if the broker cannot be reached. */
  async send(order: Message, answer: Answer): Promise<string | undefined> {
    if (Buffer.byteLength(answer.contentType) > LONGEST_SHORT_STRING) return "its content type is too long";
    const reply = toReply(order, answer);
    this.shared ??= this.open();
    const opening = this.shared;
    const link = await opening;
    try {
      return FAILURES[await link.publisher.publish(reply)];
    } catch {
      if (this.shared === opening) {
        this.shared = undefined;
        await closeLink(link);
      }
      // Any of the unconfirmed replies may be the cause, so each gets one more attempt alone.
      const retry = this.lastRetry.then(() => this.sendAlone(reply));
      this.lastRetry = retry;
      return retry;
    }
  }

  async close(): Promise<void> {
    if (this.shared) await closeLink(await this.shared);
  }

  private async sendAlone(reply: Publication): Promise<string | undefined> {
    const link = await this.open();
    try {
      return FAILURES[await link.publisher.publish(reply)];
    } catch (error) {
      return (link.error ?? (error as Error)).message;
    } finally {
      await closeLink(link);
    }
  }

  private async open(): Promise<Link> {
    const connection = await this.connect();
    // The call that meets an error is rejected.
    connection.on("error", () => {});
    const channel = await connection.createConfirmChannel();
    const link: Link = { connection, publisher: new Publisher(channel) };
    const record = (error: Error): void => void (link.error ??= error);
    connection.on("error", record);
    channel.on("error", record);
    return link;
  }
}

async function closeLink({ connection }: Link): Promise<void> {
  // The broker may have closed it already.
  await connection.close().catch(() => {});
}

function toReply(order: Message, { status, contentType, body }: Answer): Publication {
  const queue: string = order.properties.replyTo;
  return {
    queue,
    body: Buffer.from(body),
    mandatory: !queue.startsWith(DIRECT_REPLY_TO),
    properties: {
      contentType: shortString(contentType),
      correlationId: rawPropertiesOf(order).correlationId,
      headers: joinTable([int16Field("status", status)]),
    },
  };
}
