import { once } from "node:events";
import { createServer } from "node:http";
import type { RequestListener } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { createClient } from "./client.js";
import { clientFor, failureOf } from "./testing/clients.js";
import { desk, envelope, ticket } from "./testing/desk.js";
import { TransportError } from "./transport-error.js";

const REPLY = envelope(ticket());
const PAGE =
  "<!DOCTYPE html><html><head><title>502 Bad\n Gateway</title></head><body><hr>nginx</body></html>";

test.each([
  [
    PAGE,
    502,
    "text/html",
    "not-soap",
    'Get got HTTP 502 with the HTML page "502 Bad Gateway", not a SOAP envelope',
  ],
  ["<h1>Log in</h1>", 200, "text/html", "not-soap", 'the HTML page "Log in"'],
  [
    '{"error":"quota"}',
    429,
    "application/json",
    "not-soap",
    'HTTP 429 with the application/json body "{\\"error\\":\\"quota\\"}"',
  ],
  ["<error>No</error>", 200, "text/xml", "not-soap", 'the XML element "error" in no namespace'],
  [`--b\r\n\r\n${REPLY}\r\n--b--`, 200, "multipart/related; boundary=b", "not-soap", "MTOM"],
  ["", 200, "text/xml", "empty", "Get got HTTP 200 with an empty body"],
  ["\r\n", 401, "text/html", "empty", "HTTP 401 with an empty body"],
  [REPLY, 500, "text/xml", "status", "HTTP 500 with an envelope that holds no fault"],
])("reply %# gives an error that says what came", async (body, status, type, code, message) => {
  const { client, sent } = clientFor(body, { status, headers: { "content-type": type } });
  const error = await failureOf(client.Get({ Id: 7n }));
  expect(error).toBeInstanceOf(TransportError);
  expect(error).toMatchObject({ code, status, body, message: expect.stringContaining(message) });
  expect([sent.length, error.httpHeaders.get("content-type")]).toEqual([1, type]);
});

test("an envelope is cut off wherever it ends early, also inside a character", async () => {
  const bytes = Buffer.from(`<?xml version="1.0"?>${envelope(ticket("Åpen"))}`);
  for (let length = 1; length < bytes.length; length++) {
    const { code } = await failureOf(clientFor(bytes.subarray(0, length)).client.Get({ Id: 7n }));
    expect(code, `after ${length} bytes`).toBe("cut-off");
  }
});

async function serve(listener: RequestListener) {
  const paths: unknown[] = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    request.resume().on("end", () => listener(request, response));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => new Promise<void>((done) => server.close(() => done()).closeAllConnections());
  onTestFinished(stop);
  const client = createClient(desk, { url: `http://127.0.0.1:${(server.address() as any).port}/` });
  return { client, paths };
}

test("a connection that closes in the reply is reported, and the call is not repeated", async () => {
  const { client, paths } = await serve((_, response) =>
    response.write(REPLY.slice(0, 50), () => response.destroy()),
  );
  const error = await failureOf(client.Get({ Id: 7n }));
  expect([error.code, error.message, paths]).toEqual([
    "cut-off",
    expect.stringMatching(/cut off after HTTP 200 and \d+ bytes/),
    ["/"],
  ]);
});

test("a time-out says how far the reply came", async () => {
  const silent = await serve(() => undefined);
  expect(await failureOf(silent.client.Get({ Id: 7n }, { signal: AbortSignal.timeout(50) }))).toMatchObject({
    code: "timeout",
    message: "Get timed out before a reply came",
  });
  const chunks = [Buffer.from("<s:Env")];
  const stalled = new ReadableStream(
    {
      pull: (stream) =>
        chunks.length > 0 ? stream.enqueue(chunks.pop()) : stream.error(new DOMException("", "TimeoutError")),
    },
    { highWaterMark: 0 },
  );
  expect(await failureOf(clientFor(stalled).client.Get({ Id: 7n }))).toMatchObject({
    message: "Get timed out after HTTP 200 and 6 bytes of the reply",
    body: "<s:Env",
  });
});

test("an abort throws its own reason", async () => {
  const controller = new AbortController();
  const reason = new Error("The user left.");
  const { client } = await serve(() => controller.abort(reason));
  expect(await failureOf(client.Get({ Id: 7n }, { signal: controller.signal }))).toBe(reason);
});

test("a redirect is not followed", async () => {
  const { client, paths } = await serve((_, response) =>
    response.writeHead(307, { location: "/other" }).end(),
  );
  const error = await failureOf(client.Get({ Id: 7n }));
  expect([error.code, error.message, paths]).toEqual([
    "redirect",
    expect.stringContaining('"/other"'),
    ["/"],
  ]);
});

test("a connection that fails gives the system's reason", async () => {
  const { client } = await serve((request) => request.socket.destroy());
  const error = await failureOf(client.Get({ Id: 7n }));
  expect([error.code, error.message]).toEqual([
    "network",
    expect.stringMatching(/^Get got no reply: (?!fetch failed)/),
  ]);
});

test("a reply is given up as soon as it passes the size limit", async () => {
  let isCancelled = false;
  const endless = new ReadableStream({
    pull: (stream) => stream.enqueue(new Uint8Array(100)),
    cancel: () => void (isCancelled = true),
  });
  await expect(clientFor(endless).client.Get({ Id: 7n }, { limits: { inputSize: 1000 } })).rejects.toThrow(
    "larger than 1000 bytes",
  );
  expect(isCancelled).toBe(true);
});
