// A new team's first weeks, from the packed package to a service that uses two versions of their contract. The
// commands are those of the workspace's README. Each test builds on the one before.
import assert from "node:assert/strict";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, test } from "vitest";
import { stopAtFirstFailure } from "../docs/follow.js";
import { ROOT, env, install, pack, run, writeFiles } from "../install/project.js";
import { scratchFolder } from "../scratch.js";
import { execute, succeed } from "../shell.js";
import { guardWorkspace } from "./guard.js";
import { startRegistry } from "./registry.js";

const [V1, V2] = ["packages/billing-v1", "packages/billing-v2"];

const SERVICE = `
import v1 from "@shop/billing-v1";
import v2 from "@shop/billing-v2";

const { value, notices } = v1.read(v2.write({ Id: 7n, Status: "Disputed", Currency: "EUR" }));
console.log(JSON.stringify({
  versions: [v1.version, v2.version],
  seen: value.Status,
  notices: notices.map(({ code }) => code),
  returned: v2.read(v1.write(value)).value.Status,
}));
`;

const scratch = scratchFolder("new-workspace");
const [installer, first, workspace, service] = ["installer", "first", "clone", "service"].map((name) =>
  join(scratch, name),
);
let registry, isolated;

const read = (file: string): string => readFileSync(join(workspace, file), "utf8");
const inWorkspace = (command: string): Promise<string> => succeed(command.split(" "), isolated);

function edit(file: string, from: string, to: string): void {
  assert.ok(read(file).includes(from), `${file} has no ${from}`);
  writeFileSync(join(workspace, file), read(file).replace(from, to));
}

async function expectRefusal(command: string, pattern: RegExp): Promise<void> {
  const { code, output } = await execute(command.split(" "), isolated);
  assert.equal(code, 1, output);
  assert.match(output, pattern);
}

async function commit(cwd: string): Promise<void> {
  await succeed(["git", "add", "--all"], { ...isolated, cwd });
  await succeed(["git", "commit", "--message=A change"], { ...isolated, cwd });
}

async function release(): Promise<void> {
  await run(workspace, "npm", "run", "version-packages");
  await commit(workspace);
  await guardWorkspace(registry.url, isolated);
  await inWorkspace("npm run release");
  assert.equal(await inWorkspace("git status --short"), "");
}

beforeAll(async () => {
  registry = await startRegistry(join(scratch, "registry"), "@shop");
  isolated = { cwd: workspace, env: registry.isolate(env) };
  writeFiles(installer, { "package.json": { private: true } });
  await install(installer, await pack(ROOT, installer));
});
afterAll(() => registry?.stop());

stopAtFirstFailure();

test("init makes a workspace whose dependencies resolve", async () => {
  await run(
    scratch,
    join(installer, "node_modules/.bin/leeway"),
    "init",
    "first",
    "--package",
    "@shop/billing-v1",
  );
  await install(first, "--package-lock-only");
  await run(first, "git", "init", "--initial-branch=main");
  await commit(first);
});

test("a clone passes the steps of its workflow, without the Leeway that made it", async () => {
  await run(scratch, "git", "clone", first, workspace);
  for (const folder of [installer, first]) rmSync(folder, { recursive: true });
  // npm's cache has the tarball by now, and would hide a lock file that does not lead to it.
  assert.match(
    JSON.parse(read("package-lock.json")).packages["node_modules/leeway"].resolved,
    /^file:vendor\//,
  );
  const steps = [...read(".github/workflows/contracts.yml").matchAll(/- run: (.*)/g)];
  assert.equal(steps.length, 3);
  const quick = {
    cwd: workspace,
    env: { ...env, npm_config_prefer_offline: "true", npm_config_audit: "false" },
  };
  for (const [, step] of steps) await succeed(step.split(" "), quick);
});

test("the first release is published with its snapshot", async () => {
  await release();
  assert.equal(JSON.parse(read(`${V1}/contract.snapshot.json`)).version, "1.0.0");
  assert.equal(await inWorkspace("git tag"), "@shop/billing-v1@1.0.0\n");
});

test("the gate stops a new enum value, until it has a minor changeset", async () => {
  edit(`${V1}/index.ts`, "Paid: {},", "Paid: {},\n    Refunded: {},");
  await expectRefusal("npm run release-check", /Refunded.*needs a minor changeset/s);
  writeFiles(workspace, {
    ".changeset/refunded.md": '---\n"@shop/billing-v1": major\n---\n\nAdd Refunded.\n',
  });
  await expectRefusal("npm run release-check", /would release @shop\/billing-v1 2\.0\.0/);
  edit(".changeset/refunded.md", "major", "minor");
  await inWorkspace("npm run release-check");
  await commit(workspace);
});

test("a breaking change moves to v2, which is not published without a snapshot", async () => {
  edit(`${V1}/index.ts`, "Refunded: {},", "Refunded: {},\n    Disputed: {},");
  edit(`${V1}/index.ts`, "  Note:", "  Currency: z.string(),\n  Note:");
  await expectRefusal("npx --no leeway check @shop/billing-v1 --against main", /Currency/);
  await inWorkspace("npx --no leeway next-version @shop/billing-v1");
  await inWorkspace(`git restore ${V1}`);
  await install(workspace);
  await guardWorkspace(registry.url, isolated);
  await expectRefusal("npx --no changeset publish", /has no snapshot/);
});

test("both versions are published, and work side by side in a service", async () => {
  await release();
  writeFiles(service, { "package.json": { private: true, type: "module" }, "main.js": SERVICE });
  cpSync(join(workspace, "vendor"), join(service, "vendor"), { recursive: true });
  const [leeway] = readdirSync(join(service, "vendor"));
  // Other packages come from wherever the user's npm gets them.
  const options = ["--prefer-offline", "--no-audit", `--@shop:registry=${registry.url}`];
  const noProxy = [env.no_proxy ?? env.NO_PROXY, "127.0.0.1"].filter(Boolean).join(",");
  const inService = { cwd: service, env: { ...env, no_proxy: noProxy, NO_PROXY: noProxy } };
  await succeed(["npm", "install", ...options, "@shop/billing-v1", "@shop/billing-v2"], inService);
  assert.deepEqual(readdirSync(join(service, "node_modules")).sort(), [".package-lock.json", "@shop", "zod"]);
  await succeed(["npm", "install", ...options, `./vendor/${leeway}`], inService);
  assert.deepEqual(JSON.parse(await run(service, process.execPath, "main.js")), {
    versions: ["1.1.0", "2.0.0"],
    seen: "Unknown",
    notices: ["unknown-enum", "unknown-member"],
    returned: "Disputed",
  });
});

test("the gate stops a breaking edit to v2, also when its snapshot is lost", async () => {
  edit(`${V2}/index.ts`, "Id: xs.long", "Id: z.boolean()");
  writeFiles(workspace, { ".changeset/id.md": '---\n"@shop/billing-v2": patch\n---\n\nChange Id.\n' });
  await expectRefusal("npm run release-check", /next-version @shop\/billing-v2/);
  rmSync(join(workspace, V2, "contract.snapshot.json"));
  await expectRefusal("npm run release-check", /the git tag @shop\/billing-v2@2\.0\.0/);
  await expectRefusal("npx --no leeway snapshot", /edited since the git tag/);
});

test("a package from a schema passes its test, until the schema is ahead of the code", async () => {
  const init = [
    "init",
    join(scratch, "tickets"),
    "--package",
    "tickets-v1",
    "--from",
    join(ROOT, "examples/ticket-v1.xsd"),
  ];
  await run(workspace, "npx", "--no", "leeway", ...init);
  // The package borrows this workspace's installed tools, which saves an install.
  cpSync(join(scratch, "tickets/packages"), join(workspace, "packages"), { recursive: true });
  await inWorkspace("npm test --workspace tickets-v1");
  edit("packages/tickets-v1/schema/ticket-v1.xsd", '"Closed"', '"Done"');
  await expectRefusal("npm test --workspace tickets-v1", /stale/);
  await expectRefusal("npm run release-check", /stale/);
});
