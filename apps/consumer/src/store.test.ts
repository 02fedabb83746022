import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveHttp } from "./http.js";
import { openStore } from "./store.js";
import { V1_XML, V2 } from "./testing/orders.js";

const ID = "9007199254740993";

function newFile() {
  const folder = mkdtempSync(join(tmpdir(), "leeway-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "orders.sqlite");
}

function query(file, sql) {
  const database = new sqlite.Database(file);
  try {
    database.exec("PRAGMA locking_mode = EXCLUSIVE");
    return database.all(sql);
  } finally {
    database.close();
  }
}

async function start(file = newFile()) {
  const log: any[] = [];
  const store = openStore(file);
  const service = await serveHttp(0, {
    strict: false,
    maxBytes: 4096,
    store,
    log: (entry) => log.push(entry),
  });
  let stopped;
  const stop = () => (stopped ??= service.stop().then(() => store.close()));
  onTestFinished(stop);
  const { url } = log.shift();

  async function call(path, options) {
    const response = await fetch(url + path, options);
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  const post = (body, format = "xml") =>
    call("", { method: "POST", body, headers: { "Content-Type": `application/${format}` } });
  const get = (id, Accept = "*/*") => call(`/${id}`, { headers: { Accept } });
  return { file, log, call, post, get, stop };
}

describe("a stored order", () => {
  test.each(["xml", "json"])(
    "that came as %s is served after a restart as it was answered",
    async (format) => {
      const first = await start();
      const { text } = await first.post(V2[format], format);
      await first.stop();
      const served = await (await start(first.file)).get(ID, `application/${format}`);
      expect([served.status, served.text]).toEqual([200, text]);
      for (const part of [ID, "marketplace", "Held", "Push", "Hazardous", "Enjoy", "(received)"])
        expect(served.text).toContain(part);
      expect(served.headers.get("content-type")).toBe(`application/${format}; charset=utf-8`);
      expect(served.headers.get("vary")).toBe("Accept");
    },
  );

  test("takes its new enum values into the other format", async () => {
    const { post, get } = await start();
    await post(V2.xml.replace("<GiftMessage>Enjoy</GiftMessage>", ""));
    const { GiftMessage, ...expected } = JSON.parse(V2.json);
    expect(JSON.parse((await get(ID, "application/json")).text)).toEqual({ ...expected, Note: "(received)" });
  });

  test.each([
    ["xml", "json"],
    ["json", "xml"],
  ])("with an unknown %s member is not served as %s without it", async (sent, asked) => {
    const { post, get } = await start();
    await post(V2[sent], sent);
    const refused = await get(ID, `application/${asked}`);
    expect([refused.status, refused.text]).toEqual([406, expect.stringContaining("GiftMessage")]);
    const served = await get(ID, `application/${asked}, application/${sent};q=0.1`);
    expect([served.status, served.text]).toEqual([200, expect.stringContaining("Enjoy")]);
  });

  test("is replaced by a later one with its id, unknown parts included", async () => {
    const { post, get } = await start();
    await post(V2.xml);
    const { text } = await post(V1_XML.replace(">1<", `>${ID}<`));
    expect((await get(ID, "text/xml")).text).toBe(text);
  });

  test("is found by all 64 bits of its id, and by no other number", async () => {
    const { post, get } = await start();
    const ids = ["1", "9007199254740992", ID, "9223372036854775807", "-9223372036854775808"];
    for (const id of ids) await post(V1_XML.replace(">1<", `>${id}<`));
    for (const id of ids) expect((await get(id)).text).toContain(`"Id":${id},`);
    for (const id of ["2", "9223372036854775808", "18446744073709551617", "0x1", "1.0", "1/x", ""])
      expect((await get(id)).status, id).toBe(404);
  });

  test("can be queried as JSON, by the values that version 1 saw", async () => {
    const { file, post, stop } = await start();
    await post(V2.xml);
    await stop();
    const rows = query(file, "SELECT id, stored ->> 'Status' AS status FROM orders");
    expect(rows).toEqual([{ id: BigInt(ID), status: "Pending" }]);
  });

  test("takes GET and HEAD, and a type that it can be written in", async () => {
    const { post, get, call } = await start();
    await post(V1_XML);
    expect(await call("/1", { method: "HEAD" })).toMatchObject({ status: 200, text: "" });
    const { status, headers } = await call("/1", { method: "DELETE" });
    expect([status, headers.get("allow")]).toEqual([405, "GET, HEAD"]);
    expect((await get(1, "text/html")).status).toBe(406);
  });
});

test("a refused order is not stored", async () => {
  const { post, get } = await start();
  expect((await post(V1_XML.replace("<Status>Paid</Status>", ""))).status).toBe(400);
  expect((await get(1)).status).toBe(404);
});

test("a failed save gets a 503 and is not logged as handled, and the next order is saved", async () => {
  const file = newFile();
  query(file, "CREATE TABLE orders (id INTEGER PRIMARY KEY CHECK (id <> 1), stored TEXT)");
  const { post, get, log } = await start(file);
  expect(await post(V1_XML)).toMatchObject({ status: 503, text: expect.stringContaining("not saved") });
  expect(log.map(({ event }) => event)).toEqual(["refused"]);
  expect([(await post(V2.xml)).status, (await get(ID)).status, (await get(1)).status]).toEqual([
    200, 200, 404,
  ]);
});

test.each(["{", '{"Id":"1"}'])("the damaged row %s gets a 500", async (row) => {
  const file = newFile();
  openStore(file).close();
  query(file, `INSERT INTO orders VALUES (1, '${row}')`);
  const { status, text } = await (await start(file)).get(1);
  expect([status, text]).toEqual([500, expect.stringContaining("cannot be loaded")]);
});

test("a file that is no database is refused and left as it was", () => {
  const file = newFile();
  writeFileSync(file, V1_XML);
  expect(() => openStore(file)).toThrow(/Cannot open the store .*not a database/);
  expect(readFileSync(file, "utf8")).toBe(V1_XML);
});
