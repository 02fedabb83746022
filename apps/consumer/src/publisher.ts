import type { ConfirmChannel, Message } from "amqplib";
import { sendRaw } from "./frames.js";
import type { Publication } from "./frames.js";

/** A full queue with `reject-publish` nacks a message. One for a queue that does not exist is returned. */
export type PublishOutcome = "confirmed" | "nacked" | "returned";

/** Publishes on one channel, and tells what the broker did with each message. */
export class Publisher {
  private readonly unconfirmed = new Set<{ queue: string; returned: boolean }>();
  private closed = false;

  constructor(readonly channel: ConfirmChannel) {
    // amqplib's own listener fails the unconfirmed messages, which must not be taken for nacks.
    channel.prependListener("close", () => (this.closed = true));
    // A return comes ahead of its confirm and has no sequence number, so it counts for the whole queue.
    channel.on("return", ({ fields }: Message) => {
      for (const entry of this.unconfirmed) entry.returned ||= entry.queue === fields.routingKey;
    });
  }

  /** Rejects if the channel closes before the broker has answered. */
  publish(publication: Publication): Promise<PublishOutcome> {
    return new Promise((resolve, reject) => {
      const entry = { queue: publication.queue, returned: false };
      sendRaw(this.channel, publication, (error) => {
        this.unconfirmed.delete(entry);
        // A closing connection fails its confirms first, and gives its reason after.
        if (error && this.closed) setImmediate(() => reject(error));
        else if (error) resolve("nacked");
        else resolve(entry.returned ? "returned" : "confirmed");
      });
      this.unconfirmed.add(entry);
    });
  }
}
