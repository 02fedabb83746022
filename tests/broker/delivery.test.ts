// Replies and dead letters: what they keep, and what happens when the broker does not take them.
import assert from "node:assert/strict";
import { logOf, startConsumer } from "@leeway/tools/demo/apps";
import type { Program } from "@leeway/tools/demo/program";
import type { Options } from "amqplib";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { DEAD_LETTERS, ORDERS, takeAll, withChannel } from "./queues.js";
import { useRabbit } from "./rabbit.js";
import { field, hex, sendEncoded, sized, takeEncoded } from "./wire.js";

const MAX_MESSAGE_SIZE = 4096;
const FRAME_MAX = 131_072;
const REPLIES = "replies";
const FULL = { arguments: { "x-max-length": 0, "x-overflow": "reject-publish" } };
const ORDER =
  '{"Channel":"web","Id":1,"Placed":"2025-03-14T09:30:00Z","Status":"Paid",' +
  '"Customer":{"Name":"Example"},"Lines":[],"Notify":[],"Handling":"Cold"}';

const rabbit = useRabbit(`max_message_size = ${MAX_MESSAGE_SIZE}`, `frame_max = ${FRAME_MAX}`);
let consumer: Program;

beforeEach(async () => {
  await withChannel(rabbit.url, async (channel) => {
    for (const queue of [ORDERS, DEAD_LETTERS, REPLIES]) await channel.deleteQueue(queue);
    await channel.assertQueue(REPLIES);
  });
  consumer = await startConsumer(["--amqp", rabbit.url]);
});

afterEach(() => consumer.stop());

function send(...messages: (Options.Publish & { body?: string })[]): Promise<void> {
  return withChannel(rabbit.url, async (channel) => {
    for (const { body = ORDER, ...options } of messages) {
      channel.sendToQueue(ORDERS, Buffer.from(body), { contentType: "application/json", ...options });
    }
    await channel.waitForConfirms();
  });
}

function replaceQueue(queue: string, options: Options.AssertQueue): Promise<void> {
  return withChannel(rabbit.url, async (channel) => {
    await channel.deleteQueue(queue);
    await channel.assertQueue(queue, options);
  });
}

/** Checks that the consumer took `count` messages once each, was still running, and left none behind. */
async function finish(count: number): Promise<void> {
  const taken = () => logOf(consumer, "handled", "refused").length;
  await consumer.until(`${count} messages`, () => taken() >= count);
  assert.equal(await consumer.stop(), 0, consumer.errors);
  assert.equal(taken(), count);
  assert.deepEqual(await takeAll(rabbit.url, ORDERS), []);
}

describe("a reply", () => {
  const filled = ORDER.replace("Example", "x".repeat(MAX_MESSAGE_SIZE - ORDER.length + "Example".length));

  test.each([
    ["to a queue that refuses", { replyTo: "full" }, /"full".*refused/],
    ["to a queue that does not exist", { replyTo: "missing" }, /"missing".*does not exist/],
    ["that is too large for the broker", { replyTo: REPLIES, body: filled }, /PRECONDITION.FAILED/],
    ["whose type is too long", { replyTo: REPLIES, contentType: `a/${"b".repeat(245)}+json` }, /too long/],
  ])("%s makes its order a dead letter, and other orders are answered", async (_, failing, reason) => {
    await replaceQueue("full", FULL);
    const good = ["1", "2", "3", "4"].map((correlationId) => ({ replyTo: REPLIES, correlationId }));
    await send(...good.slice(0, 2), { ...failing, correlationId: "failing" }, ...good.slice(2));
    await finish(5);

    const dead = await takeAll(rabbit.url, DEAD_LETTERS);
    expect(dead).toMatchObject([{ properties: { correlationId: "failing" } }]);
    assert.equal(String(dead[0].content), "body" in failing ? failing.body : ORDER);
    assert.match(dead[0].properties.headers?.reason, reason);
    expect(logOf(consumer, "undelivered")).toMatchObject([{ correlationId: "failing" }]);
    const answered = (await takeAll(rabbit.url, REPLIES)).map(({ properties }) => properties.correlationId);
    assert.deepEqual(new Set(answered), new Set(["1", "2", "3", "4"]));
  });

  test("that fails for a refused message adds no second dead letter", async () => {
    await replaceQueue(REPLIES, FULL);
    await send({ body: "x", replyTo: REPLIES });
    await finish(1);
    assert.equal((await takeAll(rabbit.url, DEAD_LETTERS)).length, 1);
    assert.equal(logOf(consumer, "undelivered").length, 1);
  });

  test("reaches a client that uses direct reply-to, without a dead letter", async () => {
    const replyTo = "amq.rabbitmq.reply-to";
    await withChannel(rabbit.url, async (channel) => {
      const statuses: unknown[] = [];
      await channel.consume(replyTo, (reply) => statuses.push(reply?.properties.headers?.status), {
        noAck: true,
      });
      channel.sendToQueue(ORDERS, Buffer.from(ORDER), { contentType: "text/json", replyTo });
      await consumer.until("the reply", () => statuses.length > 0);
      assert.deepEqual(statuses, [200]);
    });
    await finish(1);
    assert.deepEqual(await takeAll(rabbit.url, DEAD_LETTERS), []);
  });

  test("to a damaged direct reply-to address does not stop the consumer", async () => {
    await send({ replyTo: "amq.rabbitmq.reply-to.a.b" }, { replyTo: REPLIES });
    await finish(2);
    assert.notEqual((await takeAll(rabbit.url, REPLIES)).length, 0);
  });

  test("keeps a correlation id that is not UTF-8", async () => {
    const id = sized(1, Buffer.alloc(200, 0xff));
    await sendEncoded(rabbit.url, ORDERS, Buffer.concat([hex("0600"), id, sized(1, REPLIES)]));
    await finish(1);
    assert.ok((await takeEncoded(rabbit.url, REPLIES)).includes(id));
  });
});

describe("a dead letter", () => {
  test("has the sender's headers and properties, byte for byte", async () => {
    // The tags are those of RabbitMQ's errata to AMQP 0-9-1. The names are the .NET types that have them.
    const scalars = [
      field("bool", "t", hex("01")),
      field("sbyte", "b", hex("ff")),
      field("byte", "B", hex("01")),
      field("short", "s", hex("0001")),
      field("ushort", "u", hex("ffff")),
      field("int", "I", hex("00000001")),
      field("uint", "i", hex("ffffffff")),
      field("small long", "l", hex("0000000000000001")),
      field("long above 2^53", "l", hex("0020000000000001")),
      field("least long", "l", hex("8000000000000000")),
      field("float", "f", hex("3dcccccd")),
      field("whole double", "d", hex("4000000000000000")),
      field("negative zero", "d", hex("8000000000000000")),
      field("negative decimal", "D", hex("02 80003039")),
      field("AmqpTimestamp", "T", hex("08dd62dac0ffee01")),
      field("string", "S", sized(4, "Café")),
      field("byte[]", "S", sized(4, hex("00ff80c3"))),
      field("BinaryTableValue", "x", sized(4, hex("00ff80c3"))),
      field("null", "V", hex("")),
      field("7", "I", hex("00000007")),
    ];
    const headers = Buffer.concat([
      ...scalars,
      field("Dictionary", "F", sized(4, ...scalars, field("inner", "F", sized(4, ...scalars)))),
      field("List", "A", sized(4, "l", hex("0000000000000001"), "F", sized(4, ...scalars))),
    ]);
    // The flags select the headers, the delivery mode, the priority, the message id and the timestamp.
    const flags = hex("38c0");
    const others = Buffer.concat([hex("02 05"), sized(1, hex("ff00")), hex("08dd62dac0ffee01")]);
    await sendEncoded(rabbit.url, ORDERS, Buffer.concat([flags, sized(4, headers), others]));
    await finish(1);

    const [{ error }] = logOf(consumer, "refused") as unknown as { error: string }[];
    const expected = Buffer.concat([flags, sized(4, headers, field("reason", "S", sized(4, error))), others]);
    assert.equal((await takeEncoded(rabbit.url, DEAD_LETTERS)).toString("hex"), expected.toString("hex"));
  });

  test("keeps the first reason that the message came with", async () => {
    const headers = [{ reason: "first" }, { reason: "second", "original-reason": "first" }];
    await send(...headers.map((headers) => ({ body: "x", contentType: "text/plain", headers })));
    await finish(2);
    const expected = { "original-reason": "first", reason: expect.stringContaining("Content-Type") };
    const dead = await takeAll(rabbit.url, DEAD_LETTERS);
    expect(dead.map(({ properties }) => properties.headers)).toEqual([expected, expected]);
  });

  test.each([
    ["above amqplib's 64 KiB", 70_000, ["trace", "reason"], []],
    ["that leave no room for the reason", FRAME_MAX - 60, ["trace"], [{ omitted: "reason" }]],
  ])("keeps headers %s", async (_, size, names, logged) => {
    const trace = "7".repeat(size);
    const table = sized(4, field("trace", "S", sized(4, trace)));
    await sendEncoded(rabbit.url, ORDERS, Buffer.concat([hex("2000"), table]));
    await finish(1);
    const [{ properties }] = await takeAll(rabbit.url, DEAD_LETTERS);
    assert.deepEqual(Object.keys(properties.headers ?? {}), names);
    assert.equal(properties.headers?.trace, trace);
    expect(logOf(consumer, "trimmed")).toMatchObject(logged);
  });

  test("has only its reason when the headers exceed the consumer's frame size", async () => {
    await consumer.stop();
    consumer = await startConsumer(["--amqp", `${rabbit.url}?frameMax=8192`]);
    await send({ body: "x", headers: { trace: "7".repeat(9000) } });
    await finish(1);
    const [{ properties }] = await takeAll(rabbit.url, DEAD_LETTERS);
    assert.deepEqual(Object.keys(properties.headers ?? {}), ["reason"]);
    expect(logOf(consumer, "trimmed")).toMatchObject([{ omitted: "headers" }]);
  });

  test("is kept when its queue was deleted", async () => {
    await withChannel(rabbit.url, (channel) => channel.deleteQueue(DEAD_LETTERS));
    await send({ body: "x" });
    await finish(1);
    assert.equal((await takeAll(rabbit.url, DEAD_LETTERS)).length, 1);
    assert.equal(logOf(consumer, "redeclared").length, 1);
  });

  test("is kept when its full queue gets room in time", async () => {
    await replaceQueue(DEAD_LETTERS, { arguments: { ...FULL.arguments, "x-max-length": 1 } });
    await send({ body: "x" }, { body: "y" }, { replyTo: REPLIES });
    await consumer.until("the good order", () => logOf(consumer, "handled").length > 0);
    const early = await takeAll(rabbit.url, DEAD_LETTERS);
    await finish(3);
    const dead = [...early, ...(await takeAll(rabbit.url, DEAD_LETTERS))];
    assert.deepEqual(dead.map(({ content }) => String(content)).sort(), ["x", "y"]);
  });

  test("that its queue refuses is logged and leaves the orders queue", async () => {
    await replaceQueue(DEAD_LETTERS, FULL);
    await send(
      { body: "x", messageId: "bad" },
      { replyTo: "missing", messageId: "unanswered" },
      { replyTo: REPLIES },
    );
    await finish(3);
    const rejected = logOf(consumer, "rejected");
    expect(rejected).toHaveLength(2);
    expect(rejected).toContainEqual(expect.objectContaining({ messageId: "bad", body: btoa("x") }));
    expect(rejected).toContainEqual(expect.objectContaining({ messageId: "unanswered", body: btoa(ORDER) }));
    assert.equal((await takeAll(rabbit.url, REPLIES)).length, 1);
  });
});
