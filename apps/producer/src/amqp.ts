import { randomUUID } from "node:crypto";
import { connect } from "amqplib";
import { addressOf } from "./transport.js";
import type { Reply, Transport } from "./transport.js";

const QUEUE = "orders";
const WINDOW = 200;

export async function openAmqp(url: URL, warn: (message: string) => void): Promise<Transport> {
  const broker = addressOf(url);
  const connection = await connect(url.href, { noDelay: true, timeout: 10_000 }).catch((cause) => {
    throw new Error(`Cannot connect to ${broker}: ${cause.message || cause.code}`);
  });

  const awaited = new Map<string, { resolve(reply: Reply): void; reject(error: Error): void }>();
  let failure: Error | undefined;
  function fail(message: string): void {
    failure ??= new Error(message);
    for (const { reject } of awaited.values()) reject(failure);
    awaited.clear();
  }
  for (const event of ["error", "close"]) {
    connection.on(event, (cause?: Error) =>
      fail(`Lost the connection to ${broker}: ${cause?.message ?? "it was closed"}`),
    );
  }
  connection.on("blocked", (reason) => warn(`${broker} takes no orders for now: ${reason}`));

  const channel = await connection.createConfirmChannel();
  channel.on("error", (cause) => fail(`Cannot go on with ${broker}: ${cause.message}`));
  channel.on("return", () => fail(`Cannot go on with ${broker}: the queue ${QUEUE} is gone`));
  const { consumerCount } = await channel.assertQueue(QUEUE, { durable: true });
  if (consumerCount === 0) warn(`No consumer is on ${broker} yet; the orders wait in its queue.`);

  const { queue: replyTo } = await channel.assertQueue("", { exclusive: true, durable: false });
  await channel.consume(
    replyTo,
    (message) => {
      if (message === null) return fail(`Cannot go on with ${broker}: the queue for replies is gone`);
      const { correlationId, contentType, headers } = message.properties;
      // An order that was delivered twice is answered twice; the second reply finds nobody waiting.
      awaited
        .get(correlationId)
        ?.resolve({ status: Number(headers?.status), contentType, body: message.content });
      awaited.delete(correlationId);
    },
    { noAck: true },
  );

  return {
    window: WINDOW,
    async send(body, format) {
      if (failure) throw failure;
      const correlationId = randomUUID();
      const options = { contentType: `application/${format}`, correlationId, replyTo };
      const replied = new Promise<Reply>((resolve, reject) =>
        awaited.set(correlationId, { resolve, reject }),
      );
      const confirmed = new Promise<void>((resolve, reject) => {
        channel.sendToQueue(QUEUE, body, { ...options, persistent: true, mandatory: true }, (cause) => {
          if (!cause) return resolve();
          // A closing connection fails its confirms first, and gives its reason after.
          setImmediate(() =>
            reject(failure ?? new Error(`${broker} did not take an order: ${cause.message}`)),
          );
        });
      });
      return (await Promise.all([replied, confirmed]))[0];
    },
    close: () => connection.close(),
  };
}
