import { describe, expect, test, vi } from "vitest";
import { createClient } from "./client.js";
import { SoapFault } from "./fault.js";
import { createHandler } from "./handler.js";
import { URL, clientFor, failureOf } from "./testing/clients.js";
import { GET, SOAP_11, SOAP_12, WSA, desk, deskV2, envelope, strictDesk, ticket } from "./testing/desk.js";

const OPEN = { Id: 7n, Status: "Open" } as const;

function post(body: any, headers: Record<string, string> = {}) {
  const type = String(body).includes(SOAP_12) ? "application/soap+xml" : "text/xml";
  return new Request(URL, {
    method: "POST",
    body,
    headers: { "content-type": type, ...headers },
    duplex: "half",
  } as RequestInit);
}

/** The response's status and text, and the calls that the implementation got. */
async function answer(request: Request, options = {}) {
  const Get = vi.fn(() => OPEN);
  const response = await createHandler(desk, { Get, Copy: Get }, options)(request);
  return { status: response.status, text: await response.text(), calls: Get.mock.calls as any[] };
}

function connect(implementation: any, options: any = {}, port?: any, service: any = deskV2) {
  const handle = createHandler(service, implementation, options);
  return createClient(desk, { url: URL, port, fetch: (url, init) => handle(new Request(url, init)) });
}

describe.each(["Basic", "Soap12", "Ws", "Old"])("on the port %s", (port) => {
  test("values and headers travel both ways", async () => {
    const client = connect(
      {
        Get({ Id }, context) {
          context.replyHeaders.Trace = { Hops: context.headers.Trace.Hops + 1 };
          return { Id, Status: "Held" };
        },
        Ping: () => ({ a: 1, b: "x" }),
      },
      {},
      port,
    );
    expect(await client.Get({ Id: 9007199254740993n }, { headers: { Trace: { Hops: 1 } } })).toMatchObject({
      value: { Id: 9007199254740993n },
      headers: { Trace: { Hops: 2 } },
      notices: [{ received: "Held" }],
    });
    if (port === "Basic" || port === "Soap12") expect((await client.Ping()).value).toEqual({ a: 1, b: "x" });
  });

  test("the action tells operations with one body apart", async () => {
    const Save = vi.fn();
    const client = connect({ Save, Copy: (value) => value }, {}, port);
    expect([(await client.Save(OPEN)).value, (await client.Copy(OPEN)).value]).toEqual([undefined, OPEN]);
    expect(Save).toHaveBeenCalledOnce();
  });

  test("a fault has the first declared detail that its value fits", async () => {
    const fault = new SoapFault({ reason: "<No> \0", detail: { Status: "Closed" } });
    expect(
      await failureOf(connect({ Get: () => Promise.reject(fault) }, {}, port).Get({ Id: 7n })),
    ).toMatchObject({
      code: ["Basic", "Old"].includes(port) ? "Client" : "Sender",
      ...{ reason: "<No> \ufffd", detailName: "Locked", detail: { Status: "Closed" } },
    });
  });
});

test.each([
  [{ code: "Server" }, SOAP_12, "<s:Code><s:Value>s:Receiver</s:Value></s:Code>"],
  [{ code: "Receiver" }, SOAP_11, "<faultcode>s:Server</faultcode>"],
  [{ code: "Client.Login" }, SOAP_11, "<faultcode>s:Client.Login</faultcode>"],
  [{ code: "Client.Login" }, SOAP_12, "<s:Value>s:Sender</s:Value><s:Subcode><s:Value>Login</s:Value>"],
  [{ code: "Gone", codeNamespace: "urn:x" }, SOAP_11, '<faultcode xmlns:c="urn:x">c:Gone</faultcode>'],
  [{ code: "Gone", codeNamespace: "urn:x" }, SOAP_12, '<s:Subcode><s:Value xmlns:c="urn:x">c:Gone</s:Value>'],
  [{ rawDetail: ["a < b"] }, SOAP_11, "<detail>a &lt; b</detail>"],
])("the fault %j is written for %s", async (fault, namespace, text) => {
  const handle = createHandler(desk, {
    Get: () => Promise.reject(new SoapFault({ reason: "No", ...fault })),
  });
  const response = await handle(post(envelope(GET, "", namespace)));
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining(text)]);
});

test.each([
  ["an exception", () => Promise.reject(new Error("secret"))],
  ["an invalid reply", () => ({ Id: 7n, Status: "secret" })],
  ["an error from another contract", () => desk.operations.Get.request.body.read("<secret/>")],
  [
    "a fault from another service",
    () => clientFor(envelope("<s:Fault><faultstring>secret</faultstring></s:Fault>")).client.Ping(),
  ],
])("%s gives a server fault that leaks nothing, and goes to onError", async (_, Get: any) => {
  const onError = vi.fn();
  const response = await createHandler(desk, { Get }, { onError })(post(envelope(GET)));
  expect([response.status, /<s:Body>(.*)<\/s:Body>/.exec(await response.text())![1]]).toEqual([
    500,
    "<s:Fault><faultcode>s:Server</faultcode><faultstring>The service could not process the request</faultstring></s:Fault>",
  ]);
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining("secret")]);
});

test.each([
  [envelope(GET.replace("7", "x")), {}, 500, /Id: expected .*line 1/],
  [envelope(GET.replace("7", "x"), "", SOAP_12), {}, 500, /s:Sender.*Id: expected/],
  [envelope(GET, "<d:Trace/>"), {}, 500, /headers\.Trace\.Hops: the required/],
  [envelope(GET).slice(0, -5), {}, 500, /cut off/],
  ["", {}, 500, /empty/],
  [GET.replace("<d:Get", '$& xmlns:d="urn:d"'), {}, 500, /Expected a SOAP envelope/],
  [`<!DOCTYPE a [<!ENTITY e "x">]>${envelope(GET)}`, {}, 500, /declares an entity/],
  [envelope("<d:Other/>"), {}, 500, /No operation takes the element &quot;Other/],
  [envelope(ticket()), {}, 500, /Save.*Copy.* all take/],
  [envelope(GET), { soapaction: '"urn:copy"' }, 500, /The action belongs to the operation &quot;Copy/],
  [envelope(GET), { "content-type": "text/plain" }, 415, /The Content-Type must be/],
  [envelope(GET), { "content-type": "multipart/related" }, 415, /MTOM/],
  [envelope(GET), { "content-type": "text/xml; charset=klingon" }, 415, /charset/],
])("bad request %# gives a client fault that says why", async (body, headers, status, reason) => {
  const response = await answer(post(body, headers));
  expect(response).toEqual({ status, text: expect.stringMatching(reason), calls: [] });
  expect(response.text).toMatch(/>s:(Client|Sender)</);
});

test("an action that no operation has is passed over", async () => {
  expect((await answer(post(envelope(GET), { soapaction: "Get" }))).status).toBe(200);
});

test("the size limit holds while the request is read", async () => {
  let sent = 0;
  const endless = new ReadableStream({
    pull(stream) {
      sent += 100;
      stream.enqueue(new Uint8Array(100));
    },
  });
  const { status, text } = await answer(post(endless), { limits: { inputSize: 1000 } });
  expect([status, text]).toEqual([413, expect.stringMatching(/s:Client.*larger than 1000 bytes</)]);
  expect(sent).toBeLessThan(2000);
});

test("only POST is allowed, and an operation without a function gives a server fault", async () => {
  expect((await answer(new Request(URL))).status).toBe(405);
  expect((await answer(post(envelope("")))).text).toMatch(/s:Server.*&quot;Ping&quot; is not implemented/);
  expect(() => createHandler(desk, { Upload() {} } as never)).toThrow('"Upload" uses MTOM');
});

test("an envelope of a version that is not served gives VersionMismatch, with the versions that are", async () => {
  const unknown = await answer(post(envelope(GET, "", "urn:soap3")));
  expect(unknown.text).toMatch(/<u:Upgrade.*soap\/envelope.*soap-envelope.*<faultcode>s:VersionMismatch/);
  const older = await answer(post(envelope(GET)), { port: "Soap12" });
  expect([older.status, older.text]).toEqual([500, expect.stringContaining("<faultcode>s:VersionMismatch")]);
});

describe("mustUnderstand", () => {
  test.each([
    [SOAP_11, 's:mustUnderstand="1"', "<faultcode>s:MustUnderstand<"],
    [
      SOAP_11,
      's:mustUnderstand="1" s:actor="http://schemas.xmlsoap.org/soap/actor/next"',
      "<faultcode>s:MustUnderstand<",
    ],
    [SOAP_12, 's:mustUnderstand="true"', '<s:NotUnderstood qname="h:Secret" xmlns:h="urn:d"/>'],
  ])(
    "an unknown header in %s with %s stops the request before its body is read",
    async (namespace, attributes, text) => {
      const request = post(envelope("<d:Other/>", `<d:Secret ${attributes}/>`, namespace));
      expect(await answer(request)).toEqual({ status: 500, text: expect.stringContaining(text), calls: [] });
    },
  );

  test.each([
    [SOAP_11, 's:mustUnderstand="0"', {}],
    [SOAP_11, 's:mustUnderstand="1" s:actor="urn:proxy"', {}],
    [SOAP_12, `s:mustUnderstand="1" s:role="${SOAP_12}/role/none"`, {}],
    [SOAP_11, 's:mustUnderstand="1"', { understands: ["{urn:d}Secret"] }],
  ])(
    "an unknown header in %s with %s reaches the implementation, given %j",
    async (namespace, attributes, options) => {
      const { calls } = await answer(post(envelope(GET, `<d:Secret ${attributes}/>`, namespace)), options);
      expect(calls[0][1].rawHeaders).toMatchObject([{ name: "Secret" }]);
    },
  );

  test("a header is understood only by the operations that declare it", async () => {
    const trace = '<d:Trace s:mustUnderstand="1"><d:Hops>1</d:Hops></d:Trace>';
    expect((await answer(post(envelope(GET, trace)))).calls[0][1]).toMatchObject({
      headers: { Trace: { Hops: 1 } },
      notices: [],
    });
    expect((await answer(post(envelope(ticket(), trace), { soapaction: "urn:copy" }))).text).toContain(
      "s:MustUnderstand",
    );
  });
});

describe("WS-Addressing", () => {
  const ask = (headers: string, http = {}) =>
    answer(post(envelope(GET, headers, SOAP_12), http), { port: "Ws" });
  const ACTION = "<a:Action>urn:get</a:Action>";

  test("a reply has its action, and relates to the request", async () => {
    const { text } = await ask(`${ACTION}<a:MessageID>urn:id&amp;</a:MessageID>`);
    expect(text).toMatch(/>urn:got<\/a:Action>.*>urn:id&amp;<\/a:RelatesTo>/);
  });

  test.each([
    ["MessageAddressingHeaderRequired", "", {}],
    ["ActionNotSupported", "<a:Action>urn:no</a:Action>", {}],
    ["ActionMismatch", ACTION, { "content-type": 'application/soap+xml; action="urn:copy"' }],
    [
      "OnlyAnonymousAddressSupported",
      `${ACTION}<a:ReplyTo><a:Address>urn:elsewhere</a:Address></a:ReplyTo>`,
      {},
    ],
  ])("the fault %s", async (subcode, headers, http) => {
    const text = expect.stringContaining(`<s:Value xmlns:c="${WSA}">c:${subcode}<`);
    expect(await ask(headers, http)).toEqual({ status: 500, text, calls: [] });
  });
});

describe("downgradeTo", () => {
  const HELD = { Get: () => ({ Id: 7n, Status: "Held" }) };

  test("a reply has only values of the older description, and onDowngrade says what changed", async () => {
    const onDowngrade = vi.fn();
    const { value } = await connect(HELD, { downgradeTo: desk, onDowngrade }).Get(
      { Id: 7n },
      { strict: true },
    );
    expect(value).toEqual(OPEN);
    expect(onDowngrade.mock.calls).toMatchObject([
      [[{ code: "downgraded", path: ["Status"] }], { operation: "Get" }],
    ]);
  });

  test("a function picks the description for each request", async () => {
    const client = connect(HELD, {
      downgradeTo: ({ httpRequest }) => (httpRequest.headers.has("x-new") ? undefined : desk),
    });
    expect((await client.Get({ Id: 7n })).notices).toEqual([]);
    expect((await client.Get({ Id: 7n }, { httpHeaders: { "x-new": "1" } })).notices).toHaveLength(1);
  });

  test("a fault's detail is downgraded too, or left out if it cannot be", async () => {
    const Get = () => Promise.reject(new SoapFault({ reason: "No", detail: { Status: "Held" } }));
    const fault = (options) => failureOf(connect({ Get }, options).Get({ Id: 7n }));
    expect(await fault({ downgradeTo: desk })).toMatchObject({ detail: { Status: "Open" }, notices: [] });
    const onError = vi.fn();
    expect(await fault({ downgradeTo: strictDesk, onError })).toMatchObject({
      reason: "No",
      detail: undefined,
    });
    expect(onError).toHaveBeenCalledOnce();
  });

  test("a reply that the older description cannot hold gives a server fault", async () => {
    const onError = vi.fn();
    expect((await failureOf(connect(HELD, { downgradeTo: strictDesk, onError }).Get({ Id: 7n }))).code).toBe(
      "Server",
    );
    expect(onError.mock.calls[0][0].issues[0].code).toBe("cannot-downgrade");
  });
});

test("a request that is too large closes its connection", async () => {
  const handle = createHandler(desk, {}, { limits: { inputSize: 10 } });
  expect((await handle(post(envelope(GET)))).headers.get("connection")).toBe("close");
});
