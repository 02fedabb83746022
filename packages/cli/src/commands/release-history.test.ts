// How the release commands treat what has been released: tags, changelogs, major versions and prerelease mode.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { commit, git } from "../testing/git.js";
import { REPOSITORY, leeway, scratch } from "../testing/leeway.js";
import { WITH_HELD, tickets } from "../testing/tickets.js";
import { MANIFEST, SNAPSHOT, SOURCE, changeset, manifest, releasedWorkspace } from "../testing/workspace.js";

const CHANGELOG = "contracts/tickets-v1/CHANGELOG.md";
const TAG = "@shop/tickets-v1@1.0.0";
const added = tickets({ status: WITH_HELD });
const broken = tickets({ members: "Owner: z.string()" });
const passed = { code: 0, stderr: "" };
const refused = (text: string) => ({ code: 1, stderr: expect.stringContaining(text) });

async function withoutSnapshot(files: Record<string, string> = {}) {
  const workspace = await releasedWorkspace(files);
  rmSync(join(workspace.cwd, SNAPSHOT));
  return workspace;
}

describe("a package without a snapshot", () => {
  test.each([TAG, "@shop/tickets-v1@0.9.0-next.1"])("fails if it has the tag %s", async (tag) => {
    const { cwd, run } = await withoutSnapshot();
    commit(cwd, tag);
    expect(await run("release-check")).toMatchObject(refused(`as the git tag ${tag} shows`));
    expect(await run("snapshot")).toMatchObject(passed);
    expect(await run("release-check")).toMatchObject(passed);
  });

  test.each(["@shop/tickets-v10@1.0.0", "tickets-v1@1.0.0", "v1.0.0", "@shop/tickets-v1@draft"])(
    "passes beside the tag %s",
    async (tag) => {
      const { cwd, run } = await withoutSnapshot({ [CHANGELOG]: "# Changelog\n\n## Unreleased\n" });
      commit(cwd, tag);
      expect(await run("release-check")).toMatchObject(passed);
    },
  );

  test("fails by a tag without a name if the package is the whole workspace", async () => {
    const cwd = scratch({
      "package.json": manifest(),
      "src/index.ts": tickets(),
      ".changeset/config.json": "{}",
    });
    commit(cwd, "v1.0.0");
    expect(await leeway("release-check", { cwd })).toMatchObject(refused("the git tag v1.0.0"));
  });

  test.each(["## 1.0.0\r\n", "## [1.0.0] - 2026-01-31\n"])(
    "fails by the entry %j, also without git",
    async (entry) => {
      const { run } = await withoutSnapshot({ [CHANGELOG]: `# tickets\n\n${entry}` });
      vi.stubEnv("PATH", "");
      onTestFinished(() => void vi.unstubAllEnvs());
      expect(await run("release-check")).toMatchObject(refused(`the entry 1.0.0 in ${CHANGELOG}`));
    },
  );

  test("is not taken for unreleased when git cannot read the repository", async () => {
    const { cwd, run, write } = await withoutSnapshot();
    commit(cwd, TAG);
    write({ ".git/config": "[broken" });
    expect(await run("release-check")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("git tags"),
    });
  });

  test("gets none from a source that was edited after its tag, and the advice leads out", async () => {
    const { cwd, run, write } = await withoutSnapshot();
    commit(cwd, TAG);
    write({ [SOURCE]: broken });
    expect(await run("snapshot")).toMatchObject(refused(`git restore --source ${TAG} ${SOURCE}`));
    git(cwd, "restore", "--source", TAG, SOURCE);
    expect(await run("snapshot")).toMatchObject(passed);
    write({ [SOURCE]: broken });
    expect(await run("release-check")).toMatchObject(refused("next-version"));
  });

  test("gets one if it was no contract package at its tag", async () => {
    const { cwd, run, write } = await withoutSnapshot();
    write({ [MANIFEST]: manifest({ leeway: undefined }), [SOURCE]: "export {};" });
    commit(cwd, TAG);
    write({ [MANIFEST]: manifest(), [SOURCE]: tickets() });
    expect(await run("snapshot")).toMatchObject(passed);
  });
});

describe("snapshot --check", () => {
  test("stops a new package until it is recorded, unless it is private", async () => {
    const { cwd, run, write } = await withoutSnapshot();
    expect(await run("snapshot --check")).toMatchObject(refused("It has no snapshot"));
    write({ [MANIFEST]: manifest({ private: true }) });
    expect(await run("snapshot --check")).toMatchObject(passed);
    expect(existsSync(join(cwd, SNAPSHOT))).toBe(false);
  });

  test("stops a change until it is versioned and recorded", async () => {
    const { run, write } = await releasedWorkspace();
    write({ [SOURCE]: added, [MANIFEST]: manifest({ version: "1.1.0" }) });
    expect(await run("snapshot --check")).toMatchObject(refused("stale"));
    await run("snapshot");
    expect(await run("snapshot --check")).toMatchObject(passed);
  });
});

describe("major versions", () => {
  test.each([
    ["@shop/tickets-v1", "1.0.0", 1],
    ["tickets", "1.2.0", 1],
    ["tickets-v1", "1.1.0-next.0", 1],
    ["tickets-v0", "0.3.0", 1],
    ["tickets-v1", "0.3.0", 0],
    ["tickets", "0.3.0", 0],
    ["tickets-v2", "2.0.0-next.0", 0],
  ])("a major changeset for %s %s exits with %i, released or not", async (name, version, code) => {
    const { cwd, run, write } = await releasedWorkspace({ [MANIFEST]: manifest({ name, version }) });
    write({ ".changeset/a.md": changeset("major", name) });
    expect((await run("release-check")).code).toBe(code);
    rmSync(join(cwd, SNAPSHOT));
    expect((await run("release-check")).code).toBe(code);
  });

  test.each([
    ["0.3.0", "0.3.0", "1.0.0", "1.0.0"],
    ["1.0.0", "1.0.0", "2.1.0", "2.1.0"],
    ["1.0.0", "4.0", "2.0.0", "4.0"],
    ["2.0.0", "1.0.0", "3.0.0", "1.0.0"],
  ])("the guard holds when %s with the label %s becomes %s", async (from, label, to, relabelled) => {
    const { run, write, read } = await releasedWorkspace({
      [MANIFEST]: manifest({ version: from }),
      [SOURCE]: tickets({ version: label }),
    });
    write({ [MANIFEST]: manifest({ version: to }) });
    expect(await run("snapshot")).toMatchObject(passed);
    expect(read(SOURCE)).toBe(tickets({ version: relabelled }));
    write({ [SOURCE]: tickets({ version: relabelled, status: WITH_HELD }) });
    expect(await run("snapshot")).toMatchObject(refused("needs a minor changeset"));
  });

  test("a tag guards a snapshot that does not know its package's version", async () => {
    const { cwd, run, write } = await releasedWorkspace({ [SOURCE]: tickets({ version: "4.0" }) });
    rmSync(join(cwd, "contracts/tickets-v1/contract.release.json"));
    commit(cwd, TAG);
    write({ [SOURCE]: tickets({ version: "4.0", status: WITH_HELD }) });
    expect(await run("snapshot")).toMatchObject(refused("needs a minor changeset"));
  });

  test.each(["@shop/tickets-v1", "tickets"])(
    "%s may not break because its group enters a major prerelease",
    async (name) => {
      const { run, write } = await releasedWorkspace({ [MANIFEST]: manifest({ name }) });
      write({ [MANIFEST]: manifest({ name, version: "2.0.0-next.0" }), [SOURCE]: broken });
      expect(await run("snapshot")).toMatchObject(refused("next-version"));
    },
  );
});

describe("the files of changesets 3", () => {
  const pre = { ".changeset/pre.json": '{ "mode": "pre", "tag": "next" }' };

  test.each([
    ["after pre enter", { ...pre, ".changeset/a.md": changeset("minor") }, 0],
    ["with a versioned changeset alone", { ...pre, ".changeset/pre/a.md": changeset("minor") }, 1],
    [
      "with metadata",
      { ".changeset/a.md": '---\n_:\n  pr: 7\n\n  by: x\n"@shop/tickets-v1": minor\n---\n\nA.\n' },
      0,
    ],
    ["with notes", { ".changeset/AGENTS.md": "# Notes\n", ".changeset/a.md": changeset("minor") }, 0],
  ])("a new enum value %s", async (_name, files, code) => {
    const { run, write } = await releasedWorkspace();
    write({ [SOURCE]: added, ...files });
    expect((await run("release-check")).code).toBe(code);
  });

  test("a prerelease is recorded after it has been versioned", async () => {
    const { run, write } = await releasedWorkspace();
    write({ ...pre, ".changeset/pre/a.md": changeset("minor") });
    write({ [SOURCE]: added, [MANIFEST]: manifest({ version: "1.1.0-next.0" }) });
    expect(await run("snapshot")).toMatchObject(passed);
  });

  test("the empty folder that stays after prerelease mode does no harm", async () => {
    const { cwd, run } = await releasedWorkspace();
    mkdirSync(join(cwd, ".changeset/pre"));
    expect(await run("release-check")).toMatchObject(passed);
  });
});

test("generated code is not stale after a release, nor in the next version", async () => {
  const { cwd, run, write, read } = await releasedWorkspace();
  const generate = (folder: string, ...more: string[]) =>
    leeway(
      ["generate", join(REPOSITORY, "examples/ticket-v1.xsd"), "--out", `contracts/${folder}`, ...more],
      { cwd },
    );
  await generate("desk-v1", "--package", "desk-v1");
  write({
    "contracts/desk-v1/package.json": read("contracts/desk-v1/package.json").replace('"1.0.0"', '"1.1.0"'),
  });
  await run("snapshot");
  expect(await generate("desk-v1", "--check")).toMatchObject(passed);
  await run("next-version desk-v1");
  expect(await generate("desk-v2", "--check")).toMatchObject(passed);
});

test("the next version does not inherit an unbounded dependency on Leeway", async () => {
  const { run, read } = await releasedWorkspace({
    [MANIFEST]: manifest({ dependencies: { leeway: ">=0.1.0", ms: "^2" } }),
  });
  await run("next-version tickets-v1");
  const { dependencies, peerDependencies, peerDependenciesMeta } = JSON.parse(
    read("contracts/tickets-v2/package.json"),
  );
  expect([dependencies, peerDependencies, peerDependenciesMeta]).toEqual([
    { ms: "^2" },
    { leeway: ">=0.1.0 <1.0.0" },
    { leeway: { optional: true } },
  ]);
});
