// The life of one enum value, from the edit to a reader elsewhere. It is released from a scratch copy of the
// workspace, to a registry that lives for this run. Each test builds on the one before.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { execute, succeed } from "../shell.js";
import { guardPublishing } from "./guard.js";
import { startRegistry } from "./registry.js";
import { copyWorkspace } from "./workspace-copy.js";

const SOURCE = "packages/orders-v2/src/index.ts";
const CHECK = ["npx", "--no", "leeway", "release-check"];

const READER = `
import { writeFileSync } from "node:fs";
import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";

const sent = v2.write({
  Channel: "Web", Id: 7n, Placed: "2026-03-01T10:00:00Z", Status: "Refunded",
  Customer: { Name: "Example Ltd" }, Lines: [], Notify: [], Handling: [],
});
writeFileSync("order.xml", sent);
const { value, notices } = v1.read(sent);
console.log(JSON.stringify({
  version: v2.version,
  seen: value.Status,
  notices: notices.map(({ code, received }) => [code, received]),
  returned: v2.read(v1.write(value)).value.Status,
}));
`;

const scratch = scratchFolder("publish");
const project = join(scratch, "project");
let copy, registry, inProject, nextVersion;

const read = (file: string): string => readFileSync(join(copy.cwd, file), "utf8");
const versionOfV2 = (): string => JSON.parse(read("packages/orders-v2/package.json")).version;
const addChangeset = (size: string): void =>
  writeFileSync(
    join(copy.cwd, ".changeset/refunded.md"),
    `---\n"@leeway/orders-v2": ${size}\n---\n\nAdd Refunded.\n`,
  );
const expectRefusal = async (pattern: RegExp): Promise<void> => {
  const { code, output } = await execute(CHECK, copy);
  assert.equal(code, 1, output);
  assert.match(output, pattern);
};

beforeAll(async () => {
  copy = await copyWorkspace(join(scratch, "workspace"));
  registry = await startRegistry(join(scratch, "registry"));
  inProject = { cwd: project, env: copy.env };
  const [major, minor] = versionOfV2().split(".").map(Number);
  nextVersion = `${major}.${minor + 1}.0`;
});
afterAll(() => registry?.stop());

let failed = false;
beforeEach(({ skip, onTestFailed }) => {
  skip(failed, "an earlier step failed");
  onTestFailed(() => void (failed = true));
});

test("the workspace as it is passes release-check", async () => {
  await succeed(["npm", "run", "release-check"], copy);
  // One that is waiting for the next real release would cover the edit below.
  for (const name of readdirSync(join(copy.cwd, ".changeset")).filter((each) => each.endsWith(".md"))) {
    if (read(`.changeset/${name}`).includes("@leeway/orders-v2")) rmSync(join(copy.cwd, ".changeset", name));
  }
});

test("a new enum value without a changeset fails release-check", async () => {
  const edited = read(SOURCE).replace(
    /(?<="Status",.*?)\n {2}\},/s,
    '\n    Refunded: { downgradeTo: "Cancelled" },$&',
  );
  assert.notEqual(edited, read(SOURCE));
  writeFileSync(join(copy.cwd, SOURCE), edited);
  await expectRefusal(/Refunded.*needs a minor changeset, and there is none/s);
});

test("a patch changeset is too small", async () => {
  addChangeset("patch");
  await expectRefusal(/needs a minor changeset, and the largest is patch/);
});

test("a minor changeset passes", async () => {
  addChangeset("minor");
  await succeed(CHECK, copy);
});

test("versioning raises the version and refreshes the snapshot", async () => {
  await succeed(["npm", "run", "version-packages"], copy);
  assert.equal(versionOfV2(), nextVersion);
  const { version, types } = JSON.parse(read("packages/orders-v2/contract.snapshot.json"));
  assert.equal(version, nextVersion);
  assert.ok(types.Status.members.some(({ name }) => name === "Refunded"));
  await succeed(CHECK, copy);
});

test("the packages are published to the loopback registry", async () => {
  await succeed(["npx", "--no", "--", "nx", "run-many", "-t", "build", "-p", "@leeway/orders-v*"], copy);
  const isolated = { cwd: copy.cwd, env: registry.isolate(process.env) };
  const settings = JSON.parse(await succeed(["npm", "config", "list", "--json"], isolated));
  const files = (await succeed(["git", "ls-files", "*package.json"], copy)).trim().split("\n");
  guardPublishing(
    registry.url,
    settings,
    files.map((file) => JSON.parse(read(file))),
  );

  await succeed(["npx", "--no", "--", "changeset", "publish", "--no-git-tag"], isolated);
  const published = await succeed(["npm", "view", "@leeway/orders-v2", "version"], isolated);
  assert.equal(published.trim(), nextVersion);
});

test("both contract versions install into an empty project", async () => {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }\n');
  // Other packages come from wherever the user's npm gets them.
  const options = [`--@leeway:registry=${registry.url}`, `--cache=${registry.cache}`];
  const noProxy = [copy.env.no_proxy ?? copy.env.NO_PROXY, "127.0.0.1"].filter(Boolean).join(",");
  const env = { ...copy.env, no_proxy: noProxy, NO_PROXY: noProxy };
  const packages = ["@leeway/orders-v1", "@leeway/orders-v2", "@leeway/cli"];
  await succeed(["npm", "install", "--no-audit", "--no-fund", ...options, ...packages], {
    ...inProject,
    env,
  });
});

test("in that project, v1 reads a v2 order with the new value, and passes it on", async () => {
  writeFileSync(join(project, "read.js"), READER);
  assert.deepEqual(JSON.parse(await succeed([process.execPath, "read.js"], inProject)), {
    version: nextVersion,
    seen: "Pending",
    notices: [["unknown-enum", "Refunded"]],
    returned: "Refunded",
  });
});

test("the installed command reads that order with v1 too", async () => {
  const command = join(project, "node_modules/@leeway/cli/bin/leeway.js");
  const args = ["read", "order.xml", "--contract", "@leeway/orders-v1", "--with-notices"];
  const { value, notices } = JSON.parse(await succeed([process.execPath, command, ...args], inProject));
  assert.deepEqual([value.Status, notices[0].received], ["Pending", "Refunded"]);
});
