import { connect } from "amqplib";
import type { ConfirmChannel, GetMessage } from "amqplib";

export const ORDERS = "orders";
export const DEAD_LETTERS = "orders.dead";

/** The test's own way into the broker, for what the producer would never send and for looking at queues. */
export async function withChannel<T>(url: string, work: (channel: ConfirmChannel) => Promise<T>): Promise<T> {
  const connection = await connect(url, { noDelay: true });
  // The call that meets an error is rejected with it.
  connection.on("error", () => {});
  try {
    const channel = await connection.createConfirmChannel();
    return await work(channel.on("error", () => {}));
  } finally {
    await connection.close();
  }
}

export function takeAll(url: string, queue: string): Promise<GetMessage[]> {
  return withChannel(url, async (channel) => {
    const messages: GetMessage[] = [];
    for (let next; (next = await channel.get(queue, { noAck: true }));) messages.push(next);
    return messages;
  });
}
