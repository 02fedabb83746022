import { ContractError, defineContract } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { createClient } from "./client.js";
import { URL, clientFor, failureOf } from "./testing/clients.js";
import { SOAP_11, SOAP_12, WSA, desk, envelope, ticket } from "./testing/desk.js";

const REPLY = envelope(ticket());
const TOKEN = '<w:Security xmlns:w="urn:w"><w:Token>a &amp; b</w:Token></w:Security>';

test("a request of SOAP 1.1 has its action in SOAPAction, and goes to the caller's address", async () => {
  const { client, sent } = clientFor(REPLY);
  await client.Get({ Id: 9007199254740993n });
  expect(sent).toMatchObject([
    {
      url: URL,
      method: "POST",
      headers: { "Content-Type": "text/xml; charset=utf-8", SOAPAction: '"urn:get"' },
      body: `<?xml version="1.0" encoding="utf-8"?><s:Envelope xmlns:s="${SOAP_11}"><s:Body><Get xmlns="urn:d"><Id>9007199254740993</Id></Get></s:Body></s:Envelope>`,
    },
  ]);
});

test("a request of SOAP 1.2 has its port's action in the Content-Type", async () => {
  const { client, sent } = clientFor(REPLY, {}, { port: "Soap12" });
  await client.Get({ Id: 7n });
  expect(sent[0].headers).toEqual({
    "Content-Type": 'application/soap+xml; charset=utf-8; action="urn:get12"',
  });
  expect(sent[0].body).toContain(`<s:Envelope xmlns:s="${SOAP_12}">`);
});

test.each([
  ["Ws", WSA, `${WSA}/anonymous`],
  [
    "Old",
    "http://schemas.xmlsoap.org/ws/2004/08/addressing",
    "http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous",
  ],
] as const)(
  "a request on the port %s has the headers of WS-Addressing",
  async (port, namespace, anonymous) => {
    const { client, sent } = clientFor(REPLY, {}, { port });
    await Promise.all([client.Get({ Id: 7n }), client.Get({ Id: 7n })]);
    const [{ body }] = sent;
    expect(body).toContain(`<a:Action xmlns:a="${namespace}" s:mustUnderstand="1">urn:get</a:Action>`);
    expect(body).toContain(`<a:Address>${anonymous}</a:Address>`);
    expect(body).toContain(`>${URL}</a:To>`);
    const ids = sent.map(
      (each) =>
        /urn:uuid:[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}</.exec(each.body)![0],
    );
    expect(ids[0]).not.toBe(ids[1]);
  },
);

test("a raw header of WS-Addressing replaces the client's own", async () => {
  const { client, sent } = clientFor(REPLY, {}, { port: "Ws" });
  await client.Get({ Id: 7n }, { rawHeaders: [`<To xmlns="${WSA}">urn:logical</To>`] });
  expect(sent[0].body.match(/<(a:)?To\b[^>]*>[^<]*/g)).toEqual([`<To xmlns="${WSA}">urn:logical`]);
});

test("a call's headers join the client's, which go only to the operations that declare them", async () => {
  const defaults = {
    headers: { Trace: { Hops: 1 } },
    rawHeaders: [TOKEN],
    httpHeaders: { "x-a": "1", "x-b": "1" },
  };
  const { client, sent } = clientFor(REPLY, {}, defaults);
  const element = { name: "E", namespace: "urn:e", attributes: [], children: ["<"] };
  await client.Get(
    { Id: 7n },
    { headers: { Trace: { Hops: 2 } }, rawHeaders: [element], httpHeaders: { "X-B": "2" } },
  );
  await client.Get({ Id: 7n });
  await client.Copy({ Id: 7n, Status: "Open" });
  expect(sent.map(({ body }) => /<s:Header>(.*)<\/s:Header>/.exec(body)![1])).toEqual([
    `${TOKEN}<E xmlns="urn:e">&lt;</E><Trace xmlns="urn:d"><Hops>2</Hops></Trace>`,
    `${TOKEN}<Trace xmlns="urn:d"><Hops>1</Hops></Trace>`,
    TOKEN,
  ]);
  expect(sent[0].headers).toMatchObject({ "x-a": "1", "x-b": "2" });
});

test.each([
  [{ Id: 7.5 }, {}, /^Id: /],
  [{ Id: 7n }, { headers: { Trace: { Hops: "x" } } }, /^headers\.Trace\.Hops: /],
  [{ Id: 7n }, { headers: { Other: 1 } }, /no header "Other"; it has "Trace"/],
  [{ Id: 7n }, { rawHeaders: ["<a/></s:Header>"] }, /^rawHeaders: /],
])(
  "request %#, which the description does not allow, is not sent",
  async (value: any, options: any, message) => {
    const { client, sent } = clientFor(REPLY);
    await expect(client.Get(value, options)).rejects.toThrow(message);
    expect(sent).toEqual([]);
  },
);

test("a reply's new values give notices, and are sent back as they came", async () => {
  const { client, sent } = clientFor(envelope(ticket("Held").replace("</d:Ticket>", "<d:Gift>1</d:Gift>$&")));
  const { value, notices } = await client.Get({ Id: 7n });
  expect([value.Status, notices.map(({ code, path }) => [code, path])]).toEqual([
    "Open",
    [
      ["unknown-enum", ["Status"]],
      ["unknown-member", []],
    ],
  ]);
  await client.Copy(value);
  expect(sent[1].body).toContain("<d:Status>Held</d:Status><d:Gift");
  await expect(client.Get({ Id: 7n }, { strict: true })).rejects.toThrow('"Held"');
});

test("a reply's declared headers are typed, and the others are raw", async () => {
  const headers = `<d:Trace s:mustUnderstand="1"><d:Hops>2</d:Hops><d:New/></d:Trace><a:Action>urn:got</a:Action><d:Trace s:actor="urn:proxy"/>${TOKEN}`;
  const { client } = clientFor(envelope(ticket(), headers), { headers: { "x-id": "9" } });
  const reply = await client.Get({ Id: 7n });
  expect([reply.headers.Trace?.Hops, reply.httpHeaders.get("x-id")]).toEqual([2, "9"]);
  expect(reply.rawHeaders.map(({ name }) => name)).toEqual(["Action", "Trace", "Security"]);
  expect(reply.notices.map(({ path, received }) => [path, received])).toEqual([
    [["headers", "Trace"], "New"],
    [["headers"], "Security"],
  ]);
  expect((await client.Get({ Id: 7n }, { rawHeaders: [TOKEN] })).notices).toHaveLength(1);
});

test("a body may be empty, or have several parts", async () => {
  const { client, sent } = clientFor(envelope("<d:A>1</d:A><d:B>x</d:B><d:C/>"));
  expect(await client.Ping()).toMatchObject({ value: { a: 1, b: "x" }, notices: [{ received: "C" }] });
  expect([sent[0].body.includes("<s:Body></s:Body>"), sent[0].headers.SOAPAction]).toEqual([true, '""']);
  await expect(clientFor(envelope("<d:A>1</d:A>")).client.Ping()).rejects.toThrow('The Body has no "B"');
});

test.each([
  [null, 202],
  [null, 204],
  [envelope(""), 200],
])("a one-way operation takes reply %#", async (body, status) => {
  expect((await clientFor(body, { status }).client.Save({ Id: 7n, Status: "Open" })).value).toBeUndefined();
});

test.each([
  ["utf-16", Buffer.from(`\ufeff${envelope("<d:A>1</d:A><d:B>å</d:B>")}`, "utf16le")],
  ["iso-8859-1", Buffer.from(envelope("<d:A>1</d:A><d:B>å</d:B>"), "latin1")],
])("a reply in %s is decoded", async (charset, bytes) => {
  const { client } = clientFor(bytes, { headers: { "content-type": `text/xml; charset=${charset}` } });
  expect((await client.Ping()).value.b).toBe("å");
});

test.each([
  [envelope(`\n${ticket().replace("7", "x")}`), /^Id: .*line 2/],
  [envelope("<d:Other/>"), /expected the root "Ticket"/i],
  [envelope(""), /The Body has no "Ticket"/],
  [envelope(ticket()).replace("</s:Body>", "$&<s:Body/>"), /cannot follow the Body/],
  [envelope(ticket(), "<d:Trace><d:Hops>1</d:Hops></d:Trace>".repeat(2)), /appears twice/],
  [envelope(ticket().replace("</d:Id>", "</d:id>")), /expected <\/d:Id>/i],
])("reply %#, which no version could send, is refused", async (body, message) => {
  const error = await failureOf(clientFor(body).client.Get({ Id: 7n }));
  expect([error instanceof ContractError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test("a client needs an address and a supported port, and refuses an unsupported operation by name", async () => {
  expect(() => createClient(desk, {} as never)).toThrow("needs the service's address as url");
  expect(() => createClient({} as never, { url: URL })).toThrow("Expected a service description");
  expect(() => createClient(desk, { url: URL, port: "Tcp" })).toThrow(
    'The port "Tcp" uses the transport tcp',
  );
  expect(() => createClient(desk, { url: URL, port: "No" as never })).toThrow(
    'Desk has no port "No"; it has "Tcp"',
  );
  expect(() => createClient(desk, { url: URL, headers: { Authorization: "x" } as never })).toThrow(
    "httpHeaders",
  );
  await expect((clientFor("").client as any).Upload()).rejects.toThrow('The operation "Upload" uses MTOM');
});

test("an address with a password is refused, and the error does not repeat it", () => {
  const create = () => createClient(desk, { url: "http://user:secret@127.0.0.1/" });
  expect(create).toThrow(
    /^The url cannot have a user name or a password\. Put an Authorization header in httpHeaders\.$/,
  );
});

test("a request that needs no member may be left out", async () => {
  const body = defineContract({ name: "desk", root: "List", schema: z.object({ Max: z.int().optional() }) });
  const service = { ...desk, operations: { List: { action: "urn:list", request: { body } } } };
  let sent;
  const fetch = async (_, request) => ((sent = request.body), new Response(null, { status: 202 }));
  await createClient(service, { url: URL, fetch }).List();
  expect(sent).toContain("<s:Body><List/></s:Body>");
});
