import { readFileSync } from "node:fs";
import { defineContract, defineType } from "@leeway/core";
import { expect, test } from "vitest";
import { packageFiles } from "./package-files.js";

const { model } = defineContract({ name: "orders", root: "Order", schema: defineType("Order", {}) });

test.each([
  ["leeway", "../../../../../package.json"],
  ["@leeway/core", "../../../../core/package.json"],
] as const)("%s is an optional peer, from its present version up to its next major one", (library, path) => {
  const { version } = JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
  const manifest = JSON.parse(packageFiles("orders-v1", model, library)["package.json"]);
  expect(manifest.dependencies).toBeUndefined();
  expect(manifest.peerDependencies[library]).toBe(`>=${version} <${parseInt(version) + 1}.0.0`);
  expect(manifest.peerDependenciesMeta).toEqual({ [library]: { optional: true } });
});
