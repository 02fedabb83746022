import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { commit, git } from "../testing/git.js";
import { leeway, scratch, writeFiles } from "../testing/leeway.js";
import { enumeration, holder, schema } from "../testing/schemas.js";
import { WITH_HELD, tickets } from "../testing/tickets.js";
import { MANIFEST, SOURCE, manifest } from "../testing/workspace.js";

const including = (location: string) =>
  schema(
    `<xs:include schemaLocation="${location}"/>${holder("Ticket", '<xs:element name="Status" type="Status"/>')}`,
  );
const statuses = (...values: string[]) => schema(enumeration("Status", values));
const members = (more = "") => `export const members = { Open: {}, ${more} };`;
const importing = (from: string) =>
  `import { members } from "${from}";\n${tickets({ status: "...members" })}`;

function repository(files: Record<string, string>) {
  const cwd = scratch(files);
  commit(cwd);
  return cwd;
}

async function rulesOf(args: string, cwd: string) {
  const { stdout, stderr } = await leeway(`check ${args} --against main --output json --no-witnesses`, {
    cwd,
  });
  expect(stderr).toBe("");
  return [...new Set(JSON.parse(stdout).findings.map(({ rule }) => rule))];
}

test("a schema has its includes as they were, from any folder, and nothing is left behind", async () => {
  const cwd = repository({ "a/main.xsd": including("../b/status.xsd"), "b/status.xsd": statuses("Open") });
  expect(await rulesOf("a/main.xsd", cwd)).toEqual([]);
  writeFiles(cwd, { "b/status.xsd": statuses("Open", "Held") });
  git(cwd, "add", ".");
  const temporary = scratch();
  vi.stubEnv("TMPDIR", temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await rulesOf("../a/main.xsd", join(cwd, "b"))).toEqual(["enum-member-added"]);
  expect([git(cwd, "status", "--short"), readdirSync(temporary)]).toEqual(["M  b/status.xsd\n", []]);
});

test("a catalog leads to the files as they were", async () => {
  const cwd = repository({
    "a/main.xsd": including("https://example.invalid/s.xsd"),
    "b/status.xsd": statuses("Open"),
    "catalog.xml": '<catalog><uri name="https://example.invalid/s.xsd" uri="b/status.xsd"/></catalog>',
  });
  writeFiles(cwd, { "b/status.xsd": statuses("Open", "Held") });
  expect(await rulesOf("a/main.xsd --catalog catalog.xml", cwd)).toEqual(["enum-member-added"]);
});

test("a submodule has its files as they were", async () => {
  const cwd = repository({ "main.xsd": including("shared/status.xsd") });
  git(cwd, "submodule", "add", repository({ "status.xsd": statuses("Open") }), "shared");
  commit(cwd);
  writeFiles(cwd, { "shared/status.xsd": statuses("Open", "Held") });
  expect(await rulesOf("main.xsd", cwd)).toEqual(["enum-member-added"]);
});

test("a module has its sibling files as they were, and installed packages as they are", async () => {
  const cwd = repository({
    ".gitignore": "node_modules",
    "tickets.ts": `import "installed";\n${importing("./members.js")}`,
    "members.ts": members(),
    "node_modules/installed/index.js": "",
  });
  writeFiles(cwd, { "members.ts": members("Held: {}") });
  expect(await rulesOf("tickets.ts#tickets", cwd)).toEqual(["enum-member-added"]);
  expect(readdirSync(join(cwd, "node_modules/installed"))).toEqual(["index.js"]);
});

test.each([
  ["contracts/tickets-v1", "src/index.ts", "./dist/index.js", "node_modules"],
  ["@shop/tickets-v1", "index.ts", "./dist/index.js", "node_modules"],
  [SOURCE, "members.js", "./members.js", "contracts/tickets-v1/node_modules"],
])("%s has a workspace package with %s as it was", async (contract, source, exports, modules) => {
  const cwd = repository({
    ".gitignore": "node_modules\ndist",
    "package.json": '{ "workspaces": ["contracts/*"] }',
    [MANIFEST]: manifest(),
    [SOURCE]: importing("@shop/enums"),
    "contracts/enums/package.json": JSON.stringify({ name: "@shop/enums", type: "module", exports }),
    [`contracts/enums/${source}`]: members(),
    "contracts/enums/dist/index.js": members("Stale: {}"),
  });
  mkdirSync(join(cwd, modules, "@shop"), { recursive: true });
  for (const name of ["enums", "tickets-v1"])
    symlinkSync(join(cwd, "contracts", name), join(cwd, modules, "@shop", name), "junction");
  writeFiles(cwd, { [`contracts/enums/${source}`]: members("Held: {}") });
  const { stdout } = await leeway(`check ${contract} --against HEAD --output json`, { cwd });
  expect([stdout.includes("Held"), stdout.includes("Stale")]).toEqual([true, false]);
});

test("a package's folder has the entry point that it had, and a breaking change exits with 1", async () => {
  const cwd = repository({ "p/package.json": "{}", "p/index.ts": tickets({ status: WITH_HELD }) });
  rmSync(join(cwd, "p/index.ts"));
  writeFiles(cwd, { "p/src/index.ts": tickets({ status: WITH_HELD, members: "Owner: z.string()" }) });
  expect(await leeway("check p --against main", { cwd })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Owner"),
  });
});

test.each([
  ["old.xsd --against nowhere", 'no branch, tag or commit "nowhere"'],
  ["old.xsd --against=--all", 'no branch, tag or commit "--all"'],
  ["old.xsd --against main..main", "no branch, tag or commit"],
  ["new.xsd --against main", "new.xsd: error: this did not exist at main"],
  ["gone.xsd --against main", "gone.xsd: error: no such file"],
  ["old.xsd --against main", /^main:old\.xsd:1/],
  ["installed --against main", "git has no history of it"],
  ["old.xsd new.xsd --against main", "takes one CONTRACT"],
  ["old.xsd", "--against"],
])("check %s is a wrong call", async (args, message) => {
  const cwd = repository({ "old.xsd": including("new.xsd") });
  writeFiles(cwd, { "new.xsd": statuses("Open"), "node_modules/installed/package.json": "{}" });
  expect(await leeway(`check ${args}`, { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test("says that there is no repository", async () => {
  const { stderr } = await leeway("check a.ts --against main", { cwd: scratch({ "a.ts": tickets() }) });
  expect(stderr).toContain("needs a git repository");
});

test("in a clone, it points to the remote branch, or says that the clone is shallow", async () => {
  const origin = repository({ "a.ts": tickets() });
  commit(origin);
  git(origin, "branch", "next");
  const cwd = scratch();
  git(cwd, "clone", "--depth=1", "--no-single-branch", `file://${origin}`, ".");
  expect((await leeway("check a.ts --against next", { cwd })).stderr).toContain('"origin/next"');
  expect((await leeway("check a.ts --against HEAD~1", { cwd })).stderr).toContain("shallow");
});
