import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { WITH_HELD, tickets } from "../testing/tickets.js";
import { MANIFEST, SNAPSHOT, SOURCE, changeset, manifest, releasedWorkspace } from "../testing/workspace.js";

const added = tickets({ status: WITH_HELD });
const broken = tickets({ members: "Owner: z.string()" });

test("an unchanged contract passes, from any folder and whatever its version says", async () => {
  const { cwd, write } = await releasedWorkspace();
  write({ [SOURCE]: tickets({ version: "1.4.0" }) });
  expect(await leeway("release-check", { cwd: join(cwd, "contracts/tickets-v1/src") })).toEqual({
    code: 0,
    stdout: "@shop/tickets-v1 1.0.0: needs no changeset\n",
    stderr: "",
  });
});

test.each([
  [{}, 1, 'Run "npx changeset" and choose minor'],
  [{ ".changeset/a.md": changeset("minor", "@shop/other") }, 1, "there is none"],
  [{ ".changeset/a.md": changeset("patch") }, 1, "the largest is patch"],
  [
    { ".changeset/a.md": changeset("minor"), ".changeset/pre.json": '{"mode":"pre","changesets":["a"]}' },
    1,
    "there is none",
  ],
  [{ ".changeset/a.md": changeset("minor"), ".changeset/b.md": changeset("patch") }, 0, ""],
  [{ ".changeset/a.md": changeset("major") }, 1, "would release @shop/tickets-v1 2.0.0"],
])("a new enum value with %j", async (files, code, advice) => {
  const { run, write } = await releasedWorkspace();
  write({ [SOURCE]: added, "contracts/tickets-v1/dist/index.js": tickets(), ...files });
  expect(await run("release-check")).toEqual({
    code,
    stdout: expect.stringMatching(/\[enum-member-added; forward; xml, json, .*\n.*Held/),
    stderr: expect.stringContaining(advice),
  });
});

test("a breaking change fails even with a major changeset, and names the way out", async () => {
  const { run, write } = await releasedWorkspace();
  write({ [SOURCE]: broken, ".changeset/a.md": changeset("major") });
  const stderr = expect.stringContaining("leeway next-version @shop/tickets-v1");
  expect(await run("release-check")).toMatchObject({ code: 1, stderr });
  write({ [MANIFEST]: manifest({ version: "1.0.0-next.1" }) });
  expect((await run("release-check")).code).toBe(0);
});

test("an accepted finding does not break, and is used up by its release", async () => {
  const { run, write, read } = await releasedWorkspace();
  write({ [SOURCE]: broken });
  const rules = [...(await run("release-check")).stdout.matchAll(/\[([a-z-]+);/gm)].map(([, rule]) => rule);
  const file = "contracts/tickets-v1/contract.accepted.json";
  write({ [file]: JSON.stringify(rules.map((rule) => ({ rule, reason: "All send it." }))) });
  expect(await run("release-check")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("npx changeset"),
  });
  write({ [MANIFEST]: manifest({ version: "1.1.0" }) });
  expect((await run("snapshot")).code).toBe(0);
  expect(() => read(file)).toThrow("ENOENT");
});

test("a package with no snapshot is unreleased", async () => {
  const { cwd, run, write } = await releasedWorkspace();
  rmSync(join(cwd, SNAPSHOT));
  write({ [SOURCE]: broken });
  expect(await run("release-check")).toMatchObject({
    code: 0,
    stdout: "@shop/tickets-v1 1.0.0: unreleased\n",
  });
});

test.each(["@shop/enums", "@shop/enums/status"])(
  "sees a change in the source of %s, beside a stale build",
  async (name) => {
    const members = (more: string) => `export const members = { Open: {}, ${more} };`;
    const exports = { ".": "./dist/index.js", "./status": "./dist/index.js" };
    const { cwd, run, write } = await releasedWorkspace({
      [SOURCE]: `import { members } from "${name}";\n${tickets({ status: "...members" })}`,
      "contracts/enums/package.json": JSON.stringify({ name: "@shop/enums", type: "module", exports }),
      "contracts/enums/src/index.ts": members(""),
      "contracts/enums/dist/index.js": members(""),
    });
    mkdirSync(join(cwd, "node_modules/@shop"), { recursive: true });
    symlinkSync(join(cwd, "contracts/enums"), join(cwd, "node_modules/@shop/enums"), "junction");
    write({ "contracts/enums/src/index.ts": members("Held: {}") });
    expect(await run("release-check")).toMatchObject({ code: 1, stdout: expect.stringContaining("Held") });
  },
);

test("works in a pnpm workspace", async () => {
  const { run } = await releasedWorkspace({
    "package.json": "{}",
    "pnpm-workspace.yaml": "packages:\n  - contracts/*\n",
  });
  expect((await run("release-check")).stdout).toContain("@shop/tickets-v1");
});

test.each([
  [{ [SNAPSHOT]: "{" }, SNAPSHOT],
  [{ [SNAPSHOT]: '{"formatVersion":99}' }, "format version 99"],
  [{ ".changeset/a.md": "no front matter" }, "The changesets cannot be read"],
  [{ "contracts/tickets-v1/contract.accepted.json": "[{}]" }, "contract.accepted.json"],
  [{ [SOURCE]: "throw 1;" }, "cannot be loaded"],
])("exits with 2 for %j", async (files, message) => {
  const { run, write } = await releasedWorkspace();
  write(files);
  const { code, stderr } = await run("release-check");
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("does not pass where there is nothing to check", async () => {
  const result = await leeway("release-check", { cwd: scratch({ "package.json": '{"name":"a"}' }) });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("no contract package") });
});
