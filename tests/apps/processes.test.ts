import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { logOf, resultsOf, startApp, startConsumer } from "@leeway/tools/demo/apps";
import { describe, expect, onTestFinished, test } from "vitest";
import { runs } from "../../packages/core/src/testing/runs.js";

const HELD = readFileSync(new URL("../dotnet/recorded/orders/v2-held.xml", import.meta.url), "utf8");

async function run(app: "producer" | "consumer", ...args: string[]) {
  const program = startApp(app, args);
  onTestFinished(async () => void (await program.stop()));
  await program.ended();
  return program;
}

async function consumer(...flags: string[]) {
  const program = await startConsumer(["--port", "0", ...flags]);
  onTestFinished(async () => void (await program.stop()));
  return { program, url: logOf(program, "listening")[0].url! };
}

/** A port whose server hangs up on everyone. */
async function hangUpPort() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return (server.address() as any).port;
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "leeway-apps-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function save(content: string | Buffer) {
  const folder = newFolder();
  writeFileSync(join(folder, "order.xml"), content);
  return join(folder, "order.xml");
}

test.each(["producer", "consumer"] as const)("the %s has help", async (app) => {
  const { status, lines } = await run(app, "--help");
  expect([status, lines[0]]).toEqual([0, expect.stringContaining(`Usage: ${app}`)]);
});

test.each([
  ["consumer", ["--port", "65536"], /--port takes/],
  ["consumer", ["--port", "0", "--colour"], /--colour/],
  ["consumer", ["--port", "0", "amqp://a:secret@127.0.0.1:0"], /after --amqp/],
  ["consumer", ["--amqp", "a:secret@127.0.0.1"], /--amqp takes/],
  ["consumer", ["--port", "0", "--store", ""], /--store takes/],
  ["consumer", ["--port", "0", "--amqp", "amqp://a:secret@127.0.0.1:0"], /not both/],
  ["producer", [], /first argument/],
  ["producer", ["ftp://a:secret@127.0.0.1:0"], /first argument/],
] as const)("the %s, called with %j, exits 2 and shows no password", async (app, args, message) => {
  const { status, errors } = await run(app, ...args);
  expect([status, errors]).toEqual([2, expect.stringMatching(message)]);
  expect(errors).not.toMatch(/secret|\n\s+at /);
});

test("a peer that hangs up is a message without the password, and exit code 1", async () => {
  const peer = `a:secret@127.0.0.1:${await hangUpPort()}`;
  for (const { status, errors } of [
    await run("consumer", "--amqp", `amqp://${peer}`),
    await run("producer", `amqp://${peer}`),
    await run("producer", `http://${peer}`),
  ]) {
    expect([status, errors]).toEqual([1, expect.stringMatching(/(connect to|answer from) \w+:\/\/127/)]);
    expect(errors).not.toMatch(/secret|\n\s+at /);
  }
});

describe("the consumer", () => {
  test("says so when its port is taken", async () => {
    const { status, errors } = await run("consumer", "--port", String(await hangUpPort()));
    expect([status, errors]).toEqual([1, expect.stringContaining("in use")]);
  });

  test.each(["SIGINT", "SIGTERM"] as const)("stops cleanly on %s", async (signal) => {
    const { program } = await consumer();
    program.signal(signal);
    expect([await program.ended(), program.lines.at(-1)]).toEqual([0, '{"event":"stopped"}']);
  });
});

describe("the consumer with a store", () => {
  test("has every order that it answered, however often it is killed while busy", async () => {
    const store = ["--store", join(newFolder(), "orders.sqlite")];
    let { program, url } = await consumer(...store);
    // Each round goes further than the last, so each has orders that the store did not hold before.
    for (const count of [20, 150, 400].map(runs)) {
      const producer = startApp("producer", [url, "--count", "100000000"]);
      onTestFinished(async () => void (await producer.stop()));
      await producer.until(`${count} answers`, () => producer.lines.length >= count);
      program.signal("SIGKILL");
      await Promise.all([program.ended(), producer.ended()]);

      ({ program, url } = await consumer(...store));
      for (const { sent } of resultsOf(producer)) {
        const response = await fetch(`${url}/${sent.Id}`, { headers: { Accept: "application/xml" } });
        expect(await response.text()).toContain(`<Status>${sent.Status}</Status>`);
      }
    }
  });

  test("leaves the file to a consumer that is running", async () => {
    const store = ["--store", join(newFolder(), "orders.sqlite")];
    const { url } = await consumer(...store);
    const { status, errors } = await run("consumer", "--port", "0", ...store);
    expect([status, errors]).toEqual([1, expect.stringMatching(/process \d+ is using it/)]);
    expect((await run("producer", url)).status).toBe(0);
  });
});

describe("the producer", () => {
  test("downgrades only the orders that a strict consumer refuses", async () => {
    const producer = await run("producer", new URL((await consumer("--strict")).url).origin, "--count", "3");
    expect(resultsOf(producer).map(({ outcome }) => outcome)).toEqual(["downgraded", "downgraded", "intact"]);
    expect([producer.status, producer.errors]).toEqual([
      0,
      "producer: 3 of 3 answered, 1 intact, 2 downgraded\n",
    ]);
  });

  test("goes on after a refusal, sends a UTF-16 file as it is, and exits 1", async () => {
    const files = [save(HELD.padEnd(5000)), save(Buffer.from(HELD.replace("Bakery", "Café"), "utf16le"))];
    const producer = await run("producer", (await consumer("--max-bytes", "4000")).url, ...files);
    expect(producer.status).toBe(1);
    expect(resultsOf(producer)).toMatchObject([
      { outcome: "refused", error: expect.stringContaining("4000 bytes") },
      { outcome: "intact", returned: { Customer: { Name: "Example Café" } } },
    ]);
  });

  test("sends nothing when one of its files is no order", async () => {
    const { program, url } = await consumer();
    const { status, errors } = await run("producer", url, save(HELD), save(HELD.replace(">2001", ">abc")));
    expect([status, errors]).toEqual([1, expect.stringMatching(/order\.xml: Id.*"abc".*line 3/)]);
    await program.stop();
    expect(logOf(program, "handled", "refused")).toEqual([]);
  });

  test("on a signal, reports every order that it sent and says how far it got", async () => {
    const { program, url } = await consumer();
    const producer = startApp("producer", [url, "--count", "100000000"]);
    await producer.until("its first answer", () => producer.lines.length > 0);
    expect([await producer.stop(), await program.stop()]).toEqual([1, 0]);
    expect(producer.errors).toContain(`${logOf(program, "handled").length} of 100000000 answered`);
  });
});
