import assert from "node:assert/strict";
import { logOf, resultsOf, startApp, startConsumer } from "@leeway/tools/demo/apps";
import type { Program } from "@leeway/tools/demo/program";
import { beforeAll, test } from "vitest";
import { corruptMessages } from "./corrupt.js";
import { DEAD_LETTERS, ORDERS, takeAll, withChannel } from "./queues.js";
import { useRabbit } from "./rabbit.js";

const FORMATS = ["xml", "json"];
const GOOD = 10_000;
const CORRUPT = 50;
const NEW_VALUES = ["Held", "Marketplace", "Push", "Hazardous", "GiftMessage"];

/** The producers are on version 2 and the consumers on version 1, one of which dies with orders in hand. */
async function rollingUpgrade(url: string) {
  const consumers = await Promise.all([1, 2, 3].map(() => startConsumer(["--amqp", url])));
  const [victim, ...survivors] = consumers;
  const producers = FORMATS.map((format) =>
    startApp("producer", [url, "--format", format, "--count", String(GOOD / FORMATS.length)]),
  );
  const answered = (): number => producers.reduce((sum, { lines }) => sum + lines.length, 0);
  const reach = (count: number): Promise<void> => {
    const failed = (): Program | undefined => producers.find(({ status }) => (status ?? 0) !== 0);
    return survivors[0].until(`${count} answers`, () => {
      assert.equal(failed()?.errors, undefined, `A producer failed: ${failed()?.errors}`);
      return answered() >= count;
    });
  };

  const corrupt = corruptMessages(CORRUPT);
  async function mixInCorrupt(): Promise<void> {
    await withChannel(url, async (channel) => {
      for (const [index, { body, properties }] of corrupt.entries()) {
        await reach((0.9 * GOOD * index) / CORRUPT);
        channel.sendToQueue(ORDERS, body, properties);
        await channel.waitForConfirms();
      }
    });
  }
  async function killMidway(): Promise<number> {
    await reach(GOOD / 2);
    // Paused first, so that it is sure to hold orders that it has not acknowledged.
    victim.signal("SIGSTOP");
    await reach(answered() + 500);
    victim.signal("SIGKILL");
    await victim.ended();
    return answered();
  }
  const [killedAt] = await Promise.all([killMidway(), mixInCorrupt()]);
  const exits = await Promise.all(producers.map((producer) => producer.ended(300_000)));
  await withChannel(url, (channel) =>
    survivors[0].until("an empty queue", async () => (await channel.checkQueue(ORDERS)).messageCount === 0),
  );
  const stops = await Promise.all(survivors.map((consumer) => consumer.stop()));
  return { consumers, victim, survivors, producers, corrupt, killedAt, exits, stops };
}

const rabbit = useRabbit();
let run;
beforeAll(async () => void (run = await rollingUpgrade(rabbit.url)));

test(`all ${GOOD} good orders came back, with their new values intact`, () => {
  assert.deepEqual(run.exits, [0, 0]);
  const results = run.producers.flatMap(resultsOf);
  assert.equal(new Set(results.map(({ format, sent }) => `${format} ${sent.Id}`)).size, GOOD);
  for (const { sent, returned } of results) assert.deepEqual(returned, { ...sent, Note: "(received)" });
  const texts = results.map(({ returned }) => JSON.stringify(returned));
  for (const value of NEW_VALUES) {
    assert.ok(texts.filter((text) => text.includes(`"${value}"`)).length >= GOOD / 3, `few have ${value}`);
  }
});

test("the three consumers shared the work, and saw version 1 values only", () => {
  const handled = run.consumers.map((consumer) => logOf(consumer, "handled"));
  assert.ok(handled.every((entries) => entries.length > 0));
  const seen = new Set(handled.flat().map(({ order }) => order!.Status));
  assert.deepEqual(seen, new Set(["Pending", "Paid"]));
});

test("what the killed consumer held went to the others", () => {
  assert.equal(run.victim.status, "SIGKILL");
  assert.ok(run.killedAt < GOOD);
  const again = run.survivors
    .flatMap((each) => logOf(each, "handled", "refused"))
    .filter((e) => e.redelivered);
  assert.ok(again.length > 0, "nothing was delivered again");
});

test(`exactly the ${CORRUPT} corrupt messages are dead letters, each with its reason`, async () => {
  const dead = await takeAll(rabbit.url, DEAD_LETTERS);
  const expected = new Map(run.corrupt.map((message) => [message.properties.messageId, message]));
  // A set, because one that the killed consumer had copied and not yet acknowledged is there twice.
  assert.deepEqual(new Set(dead.map(({ properties }) => properties.messageId)), new Set(expected.keys()));
  for (const { content, properties } of dead) {
    const { body, reason } = expected.get(properties.messageId)!;
    assert.ok(content.equals(body), `${properties.messageId} was changed`);
    assert.match(properties.headers?.reason, reason);
    assert.equal(properties.deliveryMode, 2, "a dead letter is persistent");
  }
});

test("SIGTERM run.stops a consumer cleanly, and nothing is left in the queue", async () => {
  assert.deepEqual(run.stops, [0, 0]);
  assert.equal((await takeAll(rabbit.url, ORDERS)).length, 0);
});
