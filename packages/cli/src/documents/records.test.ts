import { PassThrough, Readable, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import type { Streams } from "../terminal.js";
import { collector, leeway, scratch } from "../testing/leeway.js";
import { tickets } from "../testing/tickets.js";

const START = "<Ticket><Status>Open</Status>";
const step = (status: string) => `<Step><To>${status}</To></Step>`;

function each(stdin: string, flags = "--each Step", streams: Partial<Streams> = {}) {
  const cwd = scratch({ "c.ts": tickets({ members: "Step: z.array(z.object({ To: Status.schema }))" }) });
  return leeway(`read - --contract c.ts ${flags}`, { cwd, stdin, streams });
}

test.each([
  `<Ticket><Status>Lost</Status>${step("Closed")}${step("Held")}</Ticket>`,
  '{"Status":"Lost","Step":[{"To":"Closed"},{"To":"Held"}]}',
])("prints a line a record, and the notices of the records and of the rest: %s", async (document) => {
  const { code, stdout, stderr } = await each(document);
  expect({ code, stdout }).toEqual({ code: 0, stdout: '{"To":"Closed"}\n{"To":"Open"}\n' });
  expect(stderr).toMatch(/Step\[1\]\.To: "Held".*\n.*Status: "Lost"/);
});

test("--with-notices puts a record's notices on its line", async () => {
  const { stdout } = await each(`${START}${step("Held")}</Ticket>`, "--each Step --with-notices");
  expect(JSON.parse(stdout)).toMatchObject({ value: { To: "Open" }, notices: [{ received: "Held" }] });
});

test("a stream cut short ends in an error after the last whole record", async () => {
  const { code, stdout, stderr } = await each(`${START}${step("Closed")}<Step><To>Op`);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '{"To":"Closed"}\n' });
  expect(stderr).toMatch(/^<stdin>:1:\d+: error: .*\[malformed\]/);
});

test("a key that is no repeated member is a wrong call", async () => {
  expect(await each(`${START}</Ticket>`, "--each Steps")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"Step"'),
  });
});

test("a record is printed before more input arrives", async () => {
  const [stdin, stdout] = [new PassThrough(), collector()];
  const done = each("", "--each Step", { stdin, stdout });
  stdin.write(START + step("Closed"));
  await vi.waitUntil(() => stdout.text() === '{"To":"Closed"}\n', { timeout: 100_000 });
  stdin.end("</Ticket>");
  expect((await done).code).toBe(0);
});

test("input waits while the output is not taken", async () => {
  let pulled = 0;
  function* chunks() {
    yield Buffer.from(START);
    while (pulled++ < 1000) yield Buffer.from(step("Open"));
    yield Buffer.from("</Ticket>");
  }
  let written = 0;
  let furthestAhead = 0;
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      written += String(chunk).split("\n").length - 1;
      furthestAhead = Math.max(furthestAhead, pulled - written);
      void setImmediate().then(() => done());
    },
  });
  await each("", "--each Step", { stdin: Readable.from(chunks(), { highWaterMark: 1 }), stdout });
  expect(written).toBe(1000);
  expect(furthestAhead).toBeLessThan(10);
});

test("progress shows on a terminal alone, and is wiped at the end", async () => {
  const document = `${START}${step("Open")}${step("Open")}</Ticket>`;
  const stderr = Object.assign(collector(), { isTTY: true });
  await each(document, "--each Step", { stderr });
  expect(stderr.text()).toBe("\r\x1b[K2 records, 0.0 MB\r\x1b[K");
  expect((await each(document)).stderr).toBe("");
});
