import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineContract, defineType } from "@leeway/core";
import { expect, onTestFinished, test } from "vitest";
import { libraryFor } from "./library.js";
import { packageFiles } from "./package-files.js";

const { model } = defineContract({ name: "orders", root: "Order", schema: defineType("Order", {}) });

test.each([
  ["leeway", "../../../../../package.json"],
  ["@leeway/core", "../../../../core/package.json"],
] as const)("%s is an optional peer, from its present version up to its next major one", (library, path) => {
  const { version } = JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
  const manifest = JSON.parse(packageFiles("orders-v1", model, { name: library })["package.json"]);
  expect(manifest.dependencies).toBeUndefined();
  expect(manifest.devDependencies[library]).toBeUndefined();
  expect(manifest.peerDependencies[library]).toBe(`>=${version} <${parseInt(version) + 1}.0.0`);
  expect(manifest.peerDependenciesMeta).toEqual({ [library]: { optional: true } });
});

test.each([
  ["file:vendor/leeway.tgz", "file:../../vendor/leeway.tgz"],
  ["./leeway.tgz", "file:../../leeway.tgz"],
  ["catalog:", "catalog:"],
])("under pnpm, a package takes the library from where its workspace does: %s", (given, expected) => {
  const root = mkdtempSync(join(tmpdir(), "leeway-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, "package.json"), JSON.stringify({ devDependencies: { leeway: given } }));
  writeFileSync(join(root, "pnpm-workspace.yaml"), "");
  const files = packageFiles("orders-v1", model, libraryFor(join(root, "packages/orders-v1")));
  expect(JSON.parse(files["package.json"]).devDependencies.leeway).toBe(expected);
});
