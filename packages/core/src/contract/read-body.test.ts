import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, defineType, xs } from "../index.js";
import { contractOf } from "../testing/contracts.js";

const notes = contractOf({ Note: z.string() });
const [XML, JSON_TEXT] = ["<T><Note>é€</Note></T>", '{"Note":"é€"}'];
const read = { value: { Note: "é€" }, notices: [] };
const reply = (body, type?: string) =>
  new Response(typeof body === "string" ? Buffer.from(body) : body, {
    headers: type ? { "content-type": type } : {},
  });
const failsWith = (code: string) => ({ name: "ContractError", issues: [{ code }] });
const windows1252 = (text: string) => Buffer.from(text.replace("€", "\x80"), "latin1");

test.each([
  ["application/json", JSON_TEXT],
  ["text/json", JSON_TEXT],
  ["application/vnd.shop+json; v=2", JSON_TEXT],
  ['APPLICATION/JSON ; Charset="UTF-8"', JSON_TEXT],
  ["application/xml", XML],
  ["text/xml; charset=utf-8", XML],
  ['application/soap+xml; action="urn:a;charset=x"', XML],
  ["text/xml; charset=windows-1252", windows1252(XML)],
  ["text/xml; charset=windows-1252", windows1252(`<?xml version="1.0" encoding="utf-8"?>${XML}`)],
  ["application/json; charset=windows-1252", windows1252(JSON_TEXT)],
  ["application/json; charset=utf-16", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le").swap16()],
  // RFC 7303, section 3: a byte-order mark counts for more than the charset.
  ["text/xml; charset=iso-8859-1", `\ufeff${XML}`],
])("a body of the type %s is read, case %#", async (type, body) => {
  expect(await notes.readBody(reply(body, type))).toEqual(read);
  expect(
    await notes.readBody(
      new Request("http://localhost/", { method: "POST", body, headers: { "content-type": type } }),
    ),
  ).toEqual(read);
});

test.each([
  undefined,
  "text/plain",
  "application/jsonp",
  "application/x-www-form-urlencoded",
  "application/json; charset=klingon",
])("the type %s is refused", (type) =>
  expect(notes.readBody(reply(JSON_TEXT, type))).rejects.toMatchObject(failsWith("media-type")),
);

test.each([null, "", Uint8Array.of(0x22, 0xff, 0x22)])("the body %j is malformed", (body) =>
  expect(notes.readBody(reply(body, "application/json; charset=utf-8"))).rejects.toMatchObject(
    failsWith("malformed"),
  ),
);

test("a format picks the dialect, and the media type still picks the syntax", async () => {
  const schema = defineType("T", { N: z.array(xs.int) });
  const contract = defineContract({
    name: "t",
    root: "T",
    schema,
    defaultOptions: { format: "datacontract-json" },
  });
  const format = "datacontract-xml";
  expect(
    (
      await contractOf({ N: z.array(xs.int) }).readBody(
        reply(contract.write({ N: [1] }, { format }), "text/xml"),
        { format },
      )
    ).value,
  ).toEqual({ N: [1] });
  expect((await contract.readBody(reply("<T/>", "text/xml"))).value).toEqual({ N: [] });
});

test("an endless body is cancelled at the size limit", async () => {
  let cancelled = false;
  const body = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.alloc(100, " ")),
    cancel: () => void (cancelled = true),
  });
  await expect(
    notes.readBody(reply(body, "text/xml"), { limits: { inputSize: 1000 } }),
  ).rejects.toMatchObject(failsWith("limit"));
  expect(cancelled).toBe(true);
});

test.each([undefined, null, "text", {}])("%j is no message, which is a mistake of the program", (message) =>
  expect(notes.readBody(message as never)).rejects.toThrow("a request or a response"),
);

describe("on Node's server", () => {
  /** Posts to a server that answers with the outcome of readBody. `before` stands for a framework's own body parser. */
  async function post(body, headers, before?: (request) => Promise<void>) {
    const server = createServer(async (request, response) => {
      await before?.(request);
      const outcome = await notes
        .readBody(request, { limits: { inputSize: 1000 } })
        .catch((error) => error.issues?.[0].code ?? String(error));
      response.end(JSON.stringify(outcome));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      return await (
        await fetch(url, {
          method: "POST",
          body,
          headers,
          duplex: "half",
          signal: AbortSignal.timeout(20_000),
        } as RequestInit)
      ).json();
    } finally {
      server.closeAllConnections();
      server.close();
    }
  }
  const asJson = { "content-type": "application/json" };
  const bytesOf = async (request) => Buffer.concat(await request.toArray());

  test("a request is read", async () => {
    expect(await post(XML, { "content-type": "text/xml" })).toEqual(read);
  });

  test("a request that is too large can still be answered, with or without a Content-Length", async () => {
    const large = " ".repeat(100_000);
    expect(await post(large, asJson)).toBe("limit");
    expect(await post(new Blob([large]).stream(), asJson)).toBe("limit");
  });

  test("a compressed request is refused", async () => {
    expect(await post(gzipSync(JSON_TEXT), { ...asJson, "content-encoding": "gzip" })).toBe("media-type");
  });

  test.each([
    ["bytes", (bytes) => bytes],
    ["text", String],
    ["parsed JSON", JSON.parse],
  ])("a body that a framework has read as %s is taken", async (_, parse) => {
    expect(
      await post(JSON_TEXT, asJson, async (request) => void (request.body = parse(await bytesOf(request)))),
    ).toEqual(read);
  });

  test("a request that a parser skipped, leaving an empty object as Express 4 does, is read", async () => {
    expect(
      await post(XML, { "content-type": "text/xml" }, async (request) => void (request.body = {})),
    ).toEqual(read);
  });

  test("a request whose stream gives text is read", async () => {
    expect(await post(JSON_TEXT, asJson, async (request) => void request.setEncoding("utf8"))).toEqual(read);
  });
});

test.each([undefined, "text/plain"])("a format in the call holds for the type %s", async (type) => {
  const { value } = await notes.readBody(reply(JSON_TEXT, type), { format: "json" });
  expect(value).toEqual(JSON.parse(JSON_TEXT));
});

test.each([
  ["application/json", XML, "The sender must correct the Content-Type."],
  ["text/xml", JSON_TEXT, "The sender must correct the Content-Type."],
  ["text/plain", XML, 'Pass format: "xml" to read it.'],
])("a body that is not the %s that it claims to be gets advice that helps", async (type, body, advice) => {
  await expect(notes.readBody(reply(body, type), { format: "json" })).rejects.toMatchObject({
    issues: [{ code: "malformed", line: 1, message: expect.stringContaining(advice) }],
  });
});
