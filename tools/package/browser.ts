// Bundles core for the web, runs it in headless Chromium, and prints the bundle's size.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { FORMATS } from "@leeway/core/internal";
import { orders } from "@leeway/orders-v2";
import type { Order } from "@leeway/orders-v2";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { Checks } from "../checks/tally.js";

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
    ...{
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      write: false,
      external,
      tsconfigRaw: {},
    },
  });
  return outputFiles[0].text;
}

function findChromium(): string {
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  return paths.find((path) => existsSync(path)) ?? assert.fail("There is no chromium on the PATH.");
}

for (const [title, external] of [
  ["without zod", ["zod"]],
  ["with the parts of zod that it uses", []],
] as const) {
  const code = await bundle('export * from "@leeway/core";', [...external]);
  const [minified, gzipped] = [Buffer.from(code), gzipSync(code)].map(({ length }) =>
    Math.round(length / 1000),
  );
  console.log(`All of core, ${title}: ${minified} kB minified, ${gzipped} kB gzipped`);
}

const PAGE = '<!doctype html><title>Leeway</title><script type="module" src="/page.js"></script>';
const ROUTES = new Map<string, [headers: Record<string, string>, body: string]>([
  ["/plain", [{ "content-type": "text/html" }, PAGE]],
  ["/csp", [{ "content-type": "text/html", "content-security-policy": "default-src 'self'" }, PAGE]],
  ["/page.js", [{ "content-type": "text/javascript" }, await bundle('import "./browser-page.ts";')]],
]);
for (const format of FORMATS) ROUTES.set(`/${format}`, [{}, orders.write(ORDER, { format })]);

const checks = new Checks();
const browser = await chromium.launch({ executablePath: findChromium() });
const server = createServer(({ url = "" }, response) => {
  const [headers, body] = ROUTES.get(url) ?? [];
  response.writeHead(body === undefined ? 404 : 200, headers).end(body);
});
try {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  for (const name of ["plain", "csp"]) {
    const page = await browser.newPage();
    page.on("pageerror", (error) => checks.run(`${name}: the page`, () => assert.fail(error)));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${name}`);
    const mayEval = await page.evaluate("leeway.mayEval");
    checks.run(`${name}: eval is ${mayEval ? "allowed" : "refused"}`, () =>
      assert.equal(mayEval, name === "plain"),
    );
    for (const format of FORMATS) {
      const { written, notices, ...seen } = await page.evaluate<{ written: string; notices: string[] }>(
        `leeway.relay("${format}")`,
      );
      checks.run(`${name}: version 1 reads and relays a version 2 order in ${format}`, () => {
        assert.deepEqual(seen, { id: "9007199254740993", status: "Pending", channel: null });
        assert.deepEqual(notices, ["unknown-enum Channel", "unknown-enum Status"]);
        assert.deepEqual(orders.read(written, { format, strict: true }).value, ORDER);
      });
    }
  }
} finally {
  await browser.close();
  server.close();
}
checks.finish();
