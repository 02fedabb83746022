import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { ticket, tickets } from "../testing/tickets.js";

function read(stdin: string | Uint8Array, flags = "", members = "") {
  return leeway(`read - --contract c.ts ${flags}`.trim(), {
    cwd: scratch({ "c.ts": tickets({ members }) }),
    stdin,
  });
}

test("the value goes to standard output and the notice to standard error", async () => {
  const { code, stdout, stderr } = await read(ticket("Held"));
  expect({ code, stdout }).toEqual({ code: 0, stdout: '{\n  "Status": "Open"\n}\n' });
  expect(stderr).toMatch(/^<stdin>(:1:\d+)?: notice: Status: "Held".* \[unknown-enum\]\n$/);
});

test("--with-notices prints both as one value", async () => {
  const { stdout, stderr } = await read(ticket("Held"), "--with-notices");
  const notices = [{ code: "unknown-enum", path: ["Status"], received: "Held", used: "Open" }];
  expect(JSON.parse(stdout)).toMatchObject({ value: { Status: "Open" }, notices });
  expect(stderr).toBe("");
});

test("--strict refuses, with file, line and column", async () => {
  const cwd = scratch({ "c.ts": tickets(), "a.xml": "<Ticket>\n  <Status>Held</Status>\n</Ticket>" });
  const { code, stdout, stderr } = await leeway("read a.xml --contract c.ts --strict", { cwd });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^a\.xml:2:3: error: Status: "Held".* \[unknown-enum\]\n$/);
});

test.each([
  ["xs.long", "9007199254740993", "9007199254740993"],
  ["xs.decimal", "1234567890.123456789012345670", '"1234567890.123456789012345670"'],
  ["xs.double", "-INF", '"-Infinity"'],
  ["xs.double", "NaN", '"NaN"'],
  ["xs.double", "-0", "-0"],
  ["xs.base64Binary", "AQID", '"AQID"'],
  ["z.date()", "2026-03-01T10:00:00+02:00", '"2026-03-01T08:00:00.000Z"'],
])("%s holding %s prints exactly", async (type, text, printed) => {
  const { stdout } = await read(ticket("Open", `<X>${text}</X>`), "", `X: ${type}`);
  expect(stdout).toContain(`"X": ${printed}\n`);
});

test.each([
  ["JSON", Buffer.from(' \n{"Status":"Closed"}')],
  ["JSON with a mark", Buffer.from('\ufeff{"Status":"Closed"}')],
  ["JSON in UTF-16", Buffer.from('\ufeff{"Status":"Closed"}', "utf16le")],
  ["JSON in big-endian UTF-16 with no mark", Buffer.from('{"Status":"Closed"}', "utf16le").swap16()],
  ["XML in UTF-16", Buffer.from(`\ufeff${ticket("Closed")}`, "utf16le")],
])("%s needs no --format", async (_name, bytes) => {
  expect(JSON.parse((await read(bytes)).stdout)).toEqual({ Status: "Closed" });
});

test("--format is obeyed, whatever the document looks like", async () => {
  expect((await read('{"Status":"Closed"}', "--format xml")).stderr).toContain("[malformed]");
  expect((await read('{"Status":1}', "--format datacontract-json")).stdout).toContain("Closed");
});

test("control characters in a document do not reach the terminal", async () => {
  const text = "\u001b[2J\u009b2J\u202e";
  const { stdout, stderr } = await read(JSON.stringify({ Status: text, X: text }), "", "X: z.string()");
  for (const char of "\u001b\u009b\u202e") expect(stdout + stderr).not.toContain(char);
  expect(JSON.parse(stdout).X).toBe(text);
  expect(stderr).toContain("\\u009b");
});

test("a limit is named by its flag, and notices past theirs are counted", async () => {
  const deep = await read(ticket("Open", "<a><b><c/></b></a>"), "--limit depth=2");
  expect(deep).toMatchObject({ code: 1, stderr: expect.stringContaining("--limit depth=N") });
  expect((await read(ticket("Open", "<a/><b/><c/>"), "--limit notices=1")).stderr).toContain("and 2 more");
});

test("input past the size limit is refused without being read to its end", async () => {
  function* endless() {
    for (;;) yield Buffer.alloc(4096, " ");
  }
  const cwd = scratch({ "c.ts": tickets(), "a.xml": ticket("Open") });
  const refused = { code: 1, stderr: expect.stringContaining("--limit inputSize=N") };
  expect(await leeway("read a.xml --contract c.ts --limit inputSize=10", { cwd })).toMatchObject(refused);
  const streams = { stdin: Readable.from(endless()) };
  expect(await leeway("read - --contract c.ts --limit inputSize=100000", { cwd, streams })).toMatchObject(
    refused,
  );
});
