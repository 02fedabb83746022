import assert from "node:assert/strict";
import { logOf, resultsOf, startApp, startConsumer } from "../demo/apps.js";
import type { Program } from "../demo/program.js";
import { check } from "./checks.js";
import { DEAD_LETTERS, ORDERS, takeAll, withChannel } from "./queues.js";
import type { Rabbit } from "./rabbit.js";

/** What else happens to the apps on a broker. The last check stops the broker. */
export async function operations({ url, password, server }: Rabbit): Promise<void> {
  async function assertFailed(program: Program, message: RegExp): Promise<void> {
    assert.equal(await program.ended(), 1);
    assert.match(program.errors, message);
    assert.doesNotMatch(program.errors, /\n\s+at /);
    assert.ok(![program.errors, ...program.lines].join().includes(password), "the password was printed");
  }

  await check("both queues are durable", () =>
    withChannel(url, async (channel) => {
      // The broker refuses a declaration that differs from the queue that it has.
      for (const queue of [ORDERS, DEAD_LETTERS]) {
        await channel.checkQueue(queue);
        await channel.assertQueue(queue, { durable: true });
      }
    }),
  );

  await check("orders wait for a consumer, and a strict one gets them downgraded", async () => {
    const producer = startApp("producer", [url, "--count", "3"]);
    await producer.until("its warning", () => producer.errors.includes("No consumer"));
    const consumer = await startConsumer(["--amqp", url, "--strict"]);
    assert.equal(await producer.ended(), 0);
    await consumer.stop();
    const outcomes = resultsOf(producer).map(({ outcome, returned }) => `${outcome} ${returned?.Status}`);
    assert.deepEqual(outcomes.sort(), ["downgraded Pending", "downgraded Pending", "intact Paid"]);
    const dead = await takeAll(url, DEAD_LETTERS);
    const originals = dead.map(({ content }) => content.includes("<Status>Held<"));
    assert.deepEqual(originals, [true, true]);
  });

  await check("a consumer that is stopped while busy leaves nothing to deliver twice", async () => {
    const [leaving, staying] = await Promise.all([1, 2].map(() => startConsumer(["--amqp", url])));
    const producer = startApp("producer", [url, "--count", "2000"]);
    await leaving.until("100 orders", () => leaving.lines.length > 100);
    assert.deepEqual([await leaving.stop(), await producer.ended(), await staying.stop()], [0, 0, 0]);
    assert.equal(logOf(leaving, "handled").length + logOf(staying, "handled").length, 2000);
  });

  await check("a dead letter keeps its headers, and neither expires nor goes elsewhere", async () => {
    const consumer = await startConsumer(["--amqp", url]);
    await withChannel(url, async (channel) => {
      channel.sendToQueue(ORDERS, Buffer.from("x"), {
        expiration: 60_000,
        CC: ORDERS,
        headers: { trace: "7" },
      });
      await consumer.until("the refusal", () => logOf(consumer, "refused").length > 0);
    });
    await consumer.stop();
    const dead = await takeAll(url, DEAD_LETTERS);
    const found = dead.map(({ properties }) => [properties.headers?.trace, properties.expiration]);
    assert.deepEqual(found, [["7", undefined]]);
    assert.equal((await takeAll(url, ORDERS)).length, 0);
  });

  await check("headers that leave no room for the reason do not stop a consumer", async () => {
    const consumer = await startConsumer(["--amqp", url]);
    await withChannel(url, async (channel) => {
      // amqplib encodes at most 64 KiB of headers.
      channel.sendToQueue(ORDERS, Buffer.from("x"), { headers: { trace: "7".repeat(65_480) } });
      await consumer.until("the refusal", () => logOf(consumer, "refused").length > 0);
    });
    assert.equal(await consumer.stop(), 0);
    const [{ properties }] = await takeAll(url, DEAD_LETTERS);
    assert.match(properties.headers?.reason, /Content-Type/);
  });

  await check("a refused message stays in the queue when the dead-letter queue is gone", async () => {
    const consumer = await startConsumer(["--amqp", url]);
    await withChannel(url, async (channel) => {
      await channel.deleteQueue(DEAD_LETTERS);
      channel.sendToQueue(ORDERS, Buffer.from("x"));
      await assertFailed(consumer, /orders\.dead is gone/);
    });
    const next = await startConsumer(["--amqp", url]);
    await next.until("the refusal", () => logOf(next, "refused").length > 0);
    await next.stop();
    assert.equal((await takeAll(url, DEAD_LETTERS)).length, 1);
  });

  await check("a wrong password ends each app with a message that does not show it", async () => {
    const wrong = url.replace(password, `${password}0`);
    await assertFailed(startApp("consumer", ["--amqp", wrong]), /Cannot connect.*ACCESS.REFUSED/);
    await assertFailed(startApp("producer", [wrong]), /Cannot connect.*ACCESS.REFUSED/);
  });

  await check("losing the broker ends each app with a message and exit code 1", async () => {
    const consumer = await startConsumer(["--amqp", url]);
    const producer = startApp("producer", [url, "--count", "100000000"]);
    await producer.until("its first answer", () => producer.lines.length > 0);
    await server.stop();
    await assertFailed(consumer, /Lost the connection to amqp:\/\/127\.0\.0\.1/);
    await assertFailed(producer, /Lost the connection to amqp:\/\/127\.0\.0\.1/);
  });
}
