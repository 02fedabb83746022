// The apps on a broker, apart from an upgrade. The last test stops the broker.
import assert from "node:assert/strict";
import { join } from "node:path";
import { logOf, resultsOf, startApp, startConsumer } from "@leeway/tools/demo/apps";
import type { Program } from "@leeway/tools/demo/program";
import sqlite from "node-sqlite3-wasm";
import { beforeAll, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { DEAD_LETTERS, ORDERS, takeAll, withChannel } from "./queues.js";
import { useRabbit } from "./rabbit.js";

const rabbit = useRabbit();
const scratch = scratchFolder("operations");

// The queues exist once a consumer has declared them.
beforeAll(async () => {
  const consumer = await startConsumer(["--amqp", rabbit.url]);
  await consumer.stop();
});

async function assertFailed(program: Program, message: RegExp): Promise<void> {
  assert.equal(await program.ended(), 1);
  assert.match(program.errors, message);
  assert.doesNotMatch(program.errors, /\n\s+at /);
  assert.ok(![program.errors, ...program.lines].join().includes(rabbit.password), "the password was printed");
}

test("both queues are durable", () =>
  withChannel(rabbit.url, async (channel) => {
    // The broker refuses a declaration that differs from the queue that it has.
    for (const queue of [ORDERS, DEAD_LETTERS]) {
      await channel.checkQueue(queue);
      await channel.assertQueue(queue, { durable: true });
    }
  }));

test("orders wait for a consumer, and a strict one gets them downgraded", async () => {
  const producer = startApp("producer", [rabbit.url, "--count", "3"]);
  await producer.until("its warning", () => producer.errors.includes("No consumer"));
  const consumer = await startConsumer(["--amqp", rabbit.url, "--strict"]);
  assert.equal(await producer.ended(), 0);
  await consumer.stop();
  const outcomes = resultsOf(producer).map(({ outcome, returned }) => `${outcome} ${returned?.Status}`);
  assert.deepEqual(outcomes.sort(), ["downgraded Pending", "downgraded Pending", "intact Paid"]);
  const dead = await takeAll(rabbit.url, DEAD_LETTERS);
  const originals = dead.map(({ content }) => content.includes("<Status>Held<"));
  assert.deepEqual(originals, [true, true]);
});

test("a consumer that is stopped while busy leaves nothing to deliver twice", async () => {
  const [leaving, staying] = await Promise.all([1, 2].map(() => startConsumer(["--amqp", rabbit.url])));
  const producer = startApp("producer", [rabbit.url, "--count", "2000"]);
  await leaving.until("100 orders", () => leaving.lines.length > 100);
  assert.deepEqual([await leaving.stop(), await producer.ended(), await staying.stop()], [0, 0, 0]);
  assert.equal(logOf(leaving, "handled").length + logOf(staying, "handled").length, 2000);
});

test("a consumer with a store that is killed while busy loses no order", async () => {
  const args = ["--amqp", rabbit.url, "--port", "0", "--store", join(scratch, "killed.sqlite")];
  const first = await startConsumer(args);
  const producer = startApp("producer", [rabbit.url, "--count", "600"]);
  await first.until("100 orders", () => first.lines.length > 100);
  first.signal("SIGKILL");
  await first.ended();
  const second = await startConsumer(args);
  assert.equal(await producer.ended(), 0);
  const [{ url }] = logOf(second, "listening");
  for (const { sent } of resultsOf(producer)) {
    const response = await fetch(`${url}/${sent.Id}`, { headers: { Accept: "application/xml" } });
    assert.ok((await response.text()).includes(`<Status>${sent.Status}<`), `order ${sent.Id}`);
  }
  assert.equal(await second.stop(), 0);
});

test("an order that cannot be saved is a dead letter", async () => {
  const file = join(scratch, "refusing.sqlite");
  const database = new sqlite.Database(file);
  database.exec("CREATE TABLE orders (id INTEGER PRIMARY KEY CHECK (id <> 1002), stored TEXT)");
  database.close();
  const consumer = await startConsumer(["--amqp", rabbit.url, "--store", file]);
  const producer = startApp("producer", [rabbit.url, "--count", "3"]);
  assert.deepEqual([await producer.ended(), await consumer.stop()], [1, 0]);
  const outcomes = resultsOf(producer).map(({ sent, outcome }) => `${sent.Id} ${outcome}`);
  assert.deepEqual(outcomes.sort(), ["1001 intact", "1002 refused", "1003 intact"]);
  const dead = await takeAll(rabbit.url, DEAD_LETTERS);
  assert.equal(dead.length, 1);
  assert.match(dead[0].properties.headers?.reason, /not saved/);
});

test("a dead letter keeps its headers, and neither expires nor goes elsewhere", async () => {
  const consumer = await startConsumer(["--amqp", rabbit.url]);
  await withChannel(rabbit.url, async (channel) => {
    channel.sendToQueue(ORDERS, Buffer.from("x"), {
      expiration: 60_000,
      CC: ORDERS,
      headers: { trace: "7" },
    });
    await consumer.until("the refusal", () => logOf(consumer, "refused").length > 0);
  });
  await consumer.stop();
  const dead = await takeAll(rabbit.url, DEAD_LETTERS);
  const found = dead.map(({ properties }) => [properties.headers?.trace, properties.expiration]);
  assert.deepEqual(found, [["7", undefined]]);
  assert.equal((await takeAll(rabbit.url, ORDERS)).length, 0);
});

test("a wrong password ends each app with a message that does not show it", async () => {
  const wrong = rabbit.url.replace(rabbit.password, `${rabbit.password}0`);
  await assertFailed(startApp("consumer", ["--amqp", wrong]), /Cannot connect.*ACCESS.REFUSED/);
  await assertFailed(startApp("producer", [wrong]), /Cannot connect.*ACCESS.REFUSED/);
});

test("losing the broker ends each app with a message and exit code 1", async () => {
  const consumer = await startConsumer(["--amqp", rabbit.url]);
  const producer = startApp("producer", [rabbit.url, "--count", "100000000"]);
  await producer.until("its first answer", () => producer.lines.length > 0);
  await rabbit.server.stop();
  await assertFailed(consumer, /Lost the connection to amqp:\/\/127\.0\.0\.1/);
  await assertFailed(producer, /Lost the connection to amqp:\/\/127\.0\.0\.1/);
});
