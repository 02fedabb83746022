import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveHttp } from "./http.js";
import { V1_XML, V2 } from "./testing/orders.js";

const MAX_BYTES = 4096;
const patiently = { timeout: 30_000 };

async function start({ strict = false } = {}) {
  const log: any[] = [];
  const service = await serveHttp(0, { strict, maxBytes: MAX_BYTES, log: (entry) => log.push(entry) });
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= service.stop());
  onTestFinished(stop);
  const { url } = log.shift();

  async function post(body: string | Buffer, type = "application/xml", headers = {}) {
    const response = await fetch(url, {
      method: "POST",
      body,
      headers: { "Content-Type": type, ...headers },
    });
    return {
      status: response.status,
      type: response.headers.get("content-type"),
      text: await response.text(),
    };
  }

  /** Sends a request's head, for what `fetch` will not do. */
  function open(...headers: string[]) {
    const socket = connect(Number(new URL(url).port), "127.0.0.1");
    onTestFinished(() => void socket.destroy());
    let received = "";
    socket.on("data", (data) => (received += data));
    const head = ["POST /orders HTTP/1.1", "Host: 127.0.0.1", "Content-Type: text/xml", ...headers];
    socket.write(`${head.join("\r\n")}\r\n\r\n`);
    return { socket, receives: (text: RegExp) => expect.poll(() => received, patiently).toMatch(text) };
  }
  return { url, log, post, open, stop };
}

describe("an order", () => {
  test("in XML comes back with a Note and all its new values", async () => {
    const { status, type, text } = await (await start()).post(V2.xml);
    expect([status, type]).toEqual([200, "application/xml; charset=utf-8"]);
    expect(text).toContain('Channel="marketplace"><Id>9007199254740993</Id>');
    expect(text).toContain("<Status>Held</Status>");
    expect(text).toContain(
      V2.xml.slice(V2.xml.indexOf("<Notify>")).replace("<Gift", "<Note>(received)</Note>$&"),
    );
  });

  test("in JSON comes back with a Note and all its new values", async () => {
    const { status, type, text } = await (await start()).post(V2.json, "application/json");
    expect([status, type]).toEqual([200, "application/json; charset=utf-8"]);
    expect(JSON.parse(text)).toEqual({ ...JSON.parse(V2.json), Note: "(received)" });
    expect(text).toContain("9007199254740993");
  });

  test("keeps the Note that it had", async () => {
    expect((await (await start()).post(V1_XML)).text).toContain("<Note>Ring (received)</Note>");
  });

  test.each(["xml", "json"] as const)(
    "in %s is logged as version 1 saw it, with its notices",
    async (format) => {
      const { post, log } = await start();
      await post(V2[format], `application/${format}`);
      const order = { Status: "Pending", Channel: null, Notify: ["Unknown"], Handling: ["Cold"] };
      expect(log).toMatchObject([{ event: "handled", format, order }]);
      const received = log[0].notices.map((notice) => notice.received);
      expect(received).toEqual(["marketplace", "Held", "Push", "Hazardous", "GiftMessage"]);
    },
  );

  test("with very many unknown values logs some, counts the rest and returns all", async () => {
    const { post, log } = await start();
    const { text } = await post(V1_XML.replace("<Handling/>", `${"<Notify>X</Notify>".repeat(150)}$&`));
    expect([log[0].notices.length, log[0].omittedNotices]).toEqual([100, 50]);
    expect(text.match(/<Notify>X</g)).toHaveLength(150);
  });
});

describe("the Content-Type", () => {
  const windows1252 = (text: string) => Buffer.from(text.replace("€", "\x80"), "latin1");
  const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${V2.xml}`;

  test.each([
    ["Text/XML", Buffer.from(V2.xml)],
    ['application/json; v=2; CHARSET="UTF-8"', Buffer.from(V2.json)],
    ["application/xml; charset=windows-1252", windows1252(V2.xml)],
    ["application/json; charset=windows-1252", windows1252(V2.json)],
    ["application/xml", windows1252(declaring("windows-1252"))],
    ["application/xml; charset=utf-8", Buffer.from(declaring("iso-8859-1"))],
    ["application/xml; charset=iso-8859-1", Buffer.from(`\ufeff${V2.xml}`)],
    ["application/xml; charset=utf-16", Buffer.from(V2.xml, "utf16le").swap16()],
    ["application/json; charset=utf-16le", Buffer.from(V2.json, "utf16le")],
  ])("%s is understood (%#)", async (type, body) => {
    const { status, text } = await (await start()).post(body, type);
    expect([status, text]).toEqual([200, expect.stringContaining("Café €")]);
  });

  test.each([
    ["text/json", V2.json],
    ["application/vnd.example.order+json", V2.json],
    ["application/vnd.example.order+xml", V2.xml],
  ])("%s is understood, and is the answer's type", async (sent, body) => {
    const { status, type, text } = await (await start()).post(body, sent);
    expect([status, type, text[0]]).toEqual([200, `${sent}; charset=utf-8`, body[0]]);
  });

  test.each([
    "text/plain",
    "",
    "xml",
    "application/xml-dtd",
    "application/geo+json-seq",
    "image/json",
    "application/xml; charset=ebcdic",
  ])("%j gets a 415", async (type) => {
    const { status, text } = await (await start()).post(V2.xml, type);
    expect([status, text]).toEqual([415, expect.stringMatching(/application\/json|ebcdic/)]);
  });

  test.each([
    ["utf-8", windows1252(V2.xml)],
    ["us-ascii", Buffer.from(V2.xml)],
  ])("with the charset %s and other bytes gets a 400", async (charset, body) => {
    const { status, text } = await (await start()).post(body, `text/xml; charset=${charset}`);
    expect([status, text]).toEqual([400, expect.stringContaining(charset.toUpperCase())]);
  });
});

describe("a refusal", () => {
  test.each([
    ["xml", V2.xml.slice(0, -3), "malformed", /line 1/],
    ["xml", "", "malformed", /./],
    ["xml", V2.xml.replace("9007199254740993", "abc"), "invalid", /Id.*"abc"/],
    ["xml", V2.xml.replace("<Status>Held</Status>", ""), "missing", /Status/],
    ["xml", "<Invoice/>", "wrong-root", /Invoice/],
    ["json", V2.json.replace('"Held"', "{}"), "invalid", /Status/],
    ["json", V2.xml, "malformed", /line 1/],
  ])("of bad %s says why, and the consumer goes on (%#)", async (format, body, code, why) => {
    const { post, log } = await start();
    const { status, type, text } = await post(body, `application/${format}`);
    expect([status, type]).toEqual([400, "application/json"]);
    expect(JSON.parse(text)).toMatchObject({ error: expect.stringMatching(why), issues: [{ code }] });
    expect((await post(V2.xml)).status).toBe(200);
    expect(log.map(({ event }) => event)).toEqual(["refused", "handled"]);
  });

  test("of another route, another method or a compressed body has its own status", async () => {
    const { url, post } = await start();
    expect((await fetch(`${url}/1`, { method: "POST" })).status).toBe(404);
    const { status, headers } = await fetch(`${url}?page=1`);
    expect([status, headers.get("allow")]).toEqual([405, "POST"]);
    expect((await post(V2.xml, "text/xml", { "Content-Encoding": "gzip" })).status).toBe(415);
    expect((await post(V2.xml, "text/xml", { "Content-Encoding": "utf-8" })).status).toBe(200);
  });

  test("by a strict consumer asks for version 1 only where that would help", async () => {
    const { post } = await start({ strict: true });
    const newer = JSON.parse((await post(V2.xml)).text);
    expect(newer).toMatchObject({ status: 400, error: expect.stringContaining('"Held"'), wantsVersion: 1 });
    const broken = JSON.parse((await post(V2.xml.replace("9007199254740993", "abc"))).text);
    expect([broken.status, broken.wantsVersion]).toEqual([400, undefined]);
    expect((await post(V1_XML)).status).toBe(200);
  });

  test("by a strict consumer lists 20 issues, and heeds a fault behind them", async () => {
    const { post } = await start({ strict: true });
    const newer = V1_XML.replace("<Handling/>", `${"<Notify>X</Notify>".repeat(30)}$&`);
    expect(JSON.parse((await post(newer)).text)).toMatchObject({ issues: { length: 20 }, wantsVersion: 1 });
    const broken = JSON.parse((await post(newer.replace("Ring", "<b/>").replace("<Handling/>", ""))).text);
    expect([broken.status, broken.wantsVersion]).toEqual([400, undefined]);
  });
});

describe("the size limit", () => {
  test.each([
    ["xml", V1_XML.replace("<Lines/>", `$&${"<a>".repeat(300)}${"</a>".repeat(300)}`)],
    ["json", V2.json.replace('"Enjoy"', "[".repeat(300) + "]".repeat(300))],
  ])("is not blamed for %s that is nested too deeply", async (format, body) => {
    const { status, text } = await (await start()).post(body, `application/${format}`);
    expect([status, JSON.parse(text).issues[0].code]).toEqual([400, "limit"]);
  });

  test("lets the last byte through and no more", async () => {
    const { post } = await start();
    expect((await post(V1_XML.padEnd(MAX_BYTES))).status).toBe(200);
    const { status, text } = await post(V1_XML.padEnd(MAX_BYTES + 1));
    expect([status, text]).toEqual([413, expect.stringContaining("4096 bytes")]);
  });

  test("answers a Content-Length before any of the body comes", async () => {
    await (await start()).open("Content-Length: 5000000000").receives(/^HTTP\/1.1 413 [^]*4096 bytes/);
  });

  test("answers a chunked body before its end, and the connection stays usable", async () => {
    const { socket, receives } = (await start()).open("Transfer-Encoding: chunked");
    socket.write(`800\r\n${" ".repeat(0x800)}\r\n`.repeat(3));
    await receives(/^HTTP\/1.1 413 /);
    socket.write("0\r\n\r\nGET /orders HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n");
    await receives(/HTTP\/1.1 405 /);
  });

  test("lets a client finish sending before the connection is closed", async () => {
    const size = 20_000_000;
    const { socket, receives } = (await start()).open(`Content-Length: ${size}`, "Connection: close");
    socket.write(Buffer.alloc(size));
    expect(await once(socket, "close")).toEqual([false]);
    await receives(/^HTTP\/1.1 413 /);
  });

  test("is applied before 100 Continue is given", async () => {
    const { open } = await start();
    await open("Expect: 100-continue", "Content-Length: 5000").receives(/^HTTP\/1.1 413 /);
  });
});

test("a request that is cut off is not handled, and the next is", async () => {
  const { open, post, log } = await start();
  const { socket, receives } = open("Expect: 100-continue", `Content-Length: ${V1_XML.length + 1}`);
  await receives(/100 Continue/);
  socket.write(V1_XML, () => socket.destroy());
  await expect.poll(() => log, patiently).toEqual([{ event: "aborted" }]);
  expect((await post(V1_XML)).status).toBe(200);
});

test("stopping finishes the order in hand", async () => {
  const { open, stop } = await start();
  const { socket, receives } = open("Expect: 100-continue", `Content-Length: ${V1_XML.length}`);
  await receives(/100 Continue/);
  const stopped = stop();
  socket.write(V1_XML);
  await receives(/200 OK\r\nConnection: close[^]*\(received\)/);
  await stopped;
});
