import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { expect, test } from "vitest";
import { leeway, scratch } from "./testing/leeway.js";
import { ticket, tickets } from "./testing/tickets.js";

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(await leeway("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("the help gives the exit codes, and each command's help an example", async () => {
  const { stdout } = await leeway("--help");
  expect(stdout).toContain("Exit codes:");
  const names = [
    ...stdout
      .split("Commands:")[1]
      .split("\n\n")[0]
      .matchAll(/^ {2}([a-z-]+)/gm),
  ].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["read", "convert", "release-check"]));
  for (const name of names.filter((each) => each !== "help")) {
    expect((await leeway([name, "--help"])).stdout).toMatch(new RegExp(`Example.*leeway ${name}`, "s"));
  }
});

test.each([
  [[], "Usage:"],
  ["raed", "Did you mean read?"],
  ["read a.xml", "--contract"],
  ["read a.xml --contract c.ts --format yaml", "datacontract-json"],
  ["read a.xml --contract c.ts --limit size=1", "The limits are inputSize"],
  ["read a.xml --contract c.ts --limit depth=-1", "a whole number"],
  ["read a.xml --contract c.ts --enum-default Status", "Enum=Member"],
  ["read a.xml b.xml --contract c.ts", "too many arguments"],
  ["convert a.xml --contract c.ts --indent 11", "from 0 to 10"],
  ["read gone.xml --contract c.ts", "gone.xml: error: no such file"],
  ["read . --contract c.ts", ".: error: this is a folder"],
  ["read a.xml --contract c.ts --overrides gone.json", "gone.json: error: no such file"],
  ["read a.xml --contract c.ts --overrides bad.json", /bad.json:2:\d+: error: this is not JSON/],
  [
    "read a.xml --contract c.ts --unknown-enums null",
    "--unknown-enums applies only when the contract is a schema file",
  ],
])("a wrong call exits with 2 and no stack trace: %s", async (args, message) => {
  const cwd = scratch({ "a.xml": ticket("Open"), "c.ts": tickets(), "bad.json": '{\n  "enums": {},}' });
  const { code, stdout, stderr } = await leeway(args, { cwd });
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["EPIPE", 0, ""],
  ["ENOSPC", 2, "error: cannot write the output: ENOSPC\n"],
])("standard output fails with %s", async (failure, code, stderr) => {
  const stdout = new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error(failure), { code: failure })),
  });
  const call = { cwd: scratch({ "c.ts": tickets() }), stdin: ticket("Open"), streams: { stdout } };
  expect(await leeway("read - --contract c.ts", call)).toMatchObject({ code, stderr });
});
