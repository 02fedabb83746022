import { expect, test } from "vitest";
import { guardPublishing } from "./guard.js";

const url = "http://127.0.0.1:4873/";
const other = "https://registry.example.invalid/";
const settings = { registry: url, "@leeway:registry": url, proxy: null };

test("lets packages go to the loopback registry", () => {
  expect(() =>
    guardPublishing(url, settings, [{ name: "a", publishConfig: { access: "public" } }]),
  ).not.toThrow();
});

test.each([
  ["is not on loopback", other, { registry: other }, {}],
  ["names no registry", url, {}, {}],
  ["setting registry", url, { ...settings, registry: other }, {}],
  ["setting @leeway:registry", url, { ...settings, "@leeway:registry": other }, {}],
  ["names a proxy", url, { ...settings, "https-proxy": other }, {}],
  ["its own registry", url, settings, { registry: other }],
  ["its own registry", url, settings, { "@leeway:registry": other }],
])("refuses: %s", (reason, target, given, publishConfig) => {
  expect(() => guardPublishing(target, given, [{ name: "a", publishConfig }])).toThrow(reason);
});
