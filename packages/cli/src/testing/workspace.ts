import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { leeway, scratch, writeFiles } from "./leeway.js";
import { tickets } from "./tickets.js";

export const SOURCE = "contracts/tickets-v1/src/index.ts";
export const MANIFEST = "contracts/tickets-v1/package.json";
export const SNAPSHOT = "contracts/tickets-v1/contract.snapshot.json";

export const manifest = (more: object = {}) =>
  JSON.stringify({
    name: "@shop/tickets-v1",
    version: "1.0.0",
    type: "module",
    exports: "./dist/index.js",
    leeway: { contract: "src/index.ts" },
    ...more,
  });

export const changeset = (size: string, name = "@shop/tickets-v1") =>
  `---\n"${name}": ${size}\n---\n\nA change.\n`;

/** A changesets workspace whose one contract package has been released. */
export async function releasedWorkspace(files: Record<string, string> = {}) {
  const cwd = scratch({
    "package.json": '{ "private": true, "workspaces": ["contracts/*"] }',
    ".changeset/config.json": "{}",
    [MANIFEST]: manifest(),
    [SOURCE]: tickets(),
    ...files,
  });
  expect(await leeway("snapshot", { cwd })).toMatchObject({ code: 0, stderr: "" });
  return {
    cwd,
    run: (args: string) => leeway(args, { cwd }),
    write: (changed: Record<string, string>) => writeFiles(cwd, changed),
    read: (file: string) => readFileSync(join(cwd, file), "utf8"),
  };
}
