import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineContract, defineType } from "@leeway/core";
import { expect, onTestFinished, test } from "vitest";
import { refreshSnapshots } from "./refresh-snapshots.js";

test("records a contract whose source file is not there to be relabelled", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "leeway-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, ".changeset"));
  const manifest = { name: "orders", version: "1.1.0-next.0", leeway: { contract: "index.ts" } };
  writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
  const contract = defineContract({
    name: "orders",
    version: "1.0.0",
    root: "Order",
    schema: defineType("Order", {}),
  });

  await refreshSnapshots({ cwd, load: async () => ({ contract, file: join(cwd, "index.ts") }) });
  const versionIn = (file) => JSON.parse(readFileSync(join(cwd, file), "utf8")).version;
  expect(["contract.snapshot.json", "contract.release.json"].map(versionIn)).toEqual([
    "1.0.0",
    "1.1.0-next.0",
  ]);
});
