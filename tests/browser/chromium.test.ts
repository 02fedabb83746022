// Bundles core for the web, runs it in headless Chromium, and prints the bundle's size.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { orders } from "@leeway/orders-v2";
import type { Order } from "@leeway/orders-v2";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, test } from "vitest";

const HERE = fileURLToPath(new URL(".", import.meta.url));

const ORDER: Order = {
  Channel: "Marketplace",
  Id: 9007199254740993n,
  Placed: "2024-05-01T10:00:00Z",
  Status: "Held",
  Customer: { Name: "Café Example" },
  Lines: [{ Sku: "035", Quantity: 2, Price: "12.50" }],
  Notify: [],
  Handling: ["Cold"],
};

async function bundle(contents: string, external: string[] = []): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: HERE },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    external,
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

function findChromium(): string {
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  return paths.find((path) => existsSync(path)) ?? assert.fail("There is no chromium on the PATH.");
}

test.each([
  ["without zod", ["zod"]],
  ["with the parts of zod that it uses", []],
])("all of core bundles for a browser, %s", async (title, external) => {
  const code = await bundle('export * from "@leeway/core";', external);
  assert.match(code, /\bdefineContract\b/);
  const [minified, gzipped] = [Buffer.from(code), gzipSync(code)].map(({ length }) =>
    Math.round(length / 1000),
  );
  console.log(`All of core, ${title}: ${minified} kB minified, ${gzipped} kB gzipped`);
});

const PAGE = '<!doctype html><title>Leeway</title><script type="module" src="/page.js"></script>';
const ROUTES = new Map<string, [headers: Record<string, string>, body: string]>([
  ["/plain", [{ "content-type": "text/html" }, PAGE]],
  ["/csp", [{ "content-type": "text/html", "content-security-policy": "default-src 'self'" }, PAGE]],
  ["/page.js", [{ "content-type": "text/javascript" }, await bundle('import "./page.ts";')]],
]);
const FORMATS = ["xml", "json", "datacontract-xml", "datacontract-json"] as const;

for (const format of FORMATS) ROUTES.set(`/${format}`, [{}, orders.write(ORDER, { format })]);

const server = createServer(({ url = "" }, response) => {
  const [headers, body] = ROUTES.get(url) ?? [];
  response.writeHead(body === undefined ? 404 : 200, headers).end(body);
});
let browser;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() });
  await once(server.listen(0, "127.0.0.1"), "listening");
});
afterAll(async () => {
  await browser?.close();
  server.close();
});

describe.each([
  ["without a content security policy", "/plain", true],
  ["with a content security policy", "/csp", false],
])("a page %s", (_, path, mayEval) => {
  const errors = [];
  let page;

  beforeAll(async () => {
    page = await browser.newPage();
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  });
  afterEach(() => assert.deepEqual(errors.splice(0), []));

  test(mayEval ? "allows eval" : "refuses eval", async () => {
    assert.equal(await page.evaluate("leeway.mayEval"), mayEval);
  });

  test.each(FORMATS)("reads and relays a version 2 order in %s with version 1", async (format) => {
    const { written, notices, ...seen } = await page.evaluate(`leeway.relay("${format}")`);
    assert.deepEqual(seen, { id: "9007199254740993", status: "Pending", channel: null });
    assert.deepEqual(notices, ["unknown-enum Channel", "unknown-enum Status"]);
    assert.deepEqual(orders.read(written, { format, strict: true }).value, ORDER);
  });
});
