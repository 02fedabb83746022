import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tickets } from "../testing/tickets.js";
import { MANIFEST, SOURCE, manifest, releasedWorkspace } from "../testing/workspace.js";

test.each(["@shop/tickets-v1", "contracts/tickets-v1", "tickets-v1"])(
  "starts version 2 from %s",
  async (given) => {
    const members = "Owner: z.string()";
    const { cwd, run, read, write } = await releasedWorkspace({
      [MANIFEST]: manifest({
        description: "Version 1 of tickets.",
        scripts: { test: "vitest contracts/tickets-v1/" },
      }),
      "contracts/tickets-v1/README.md": "Import @shop/tickets-v1, not @shop/tickets-v1-extras.",
      "contracts/tickets-v1/CHANGELOG.md": "",
      "contracts/tickets-v1/dist/index.js": "",
    });
    write({ [SOURCE]: tickets({ members }) });
    expect((await run(`next-version ${given}`)).stdout).toContain("Started @shop/tickets-v2 2.0.0");

    expect(readdirSync(join(cwd, "contracts"))).toEqual(["tickets-v1", "tickets-v2"]);
    expect(readdirSync(join(cwd, "contracts/tickets-v2"))).toEqual(["README.md", "package.json", "src"]);
    expect(JSON.parse(read("contracts/tickets-v2/package.json"))).toMatchObject({
      name: "@shop/tickets-v2",
      version: "2.0.0",
      description: "Version 2 of tickets.",
      scripts: { test: "vitest contracts/tickets-v2/" },
    });
    expect(read("contracts/tickets-v2/README.md")).toBe(
      "Import @shop/tickets-v2, not @shop/tickets-v1-extras.",
    );
    expect(read("contracts/tickets-v2/src/index.ts")).toBe(tickets({ members, version: "2.0.0" }));
    expect(read(SOURCE)).toBe(tickets({ members }));

    write({ [SOURCE]: tickets() });
    expect(await run("release-check")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("v2 2.0.0: unreleased"),
    });
  },
);

test("a name with no number gets one", async () => {
  const { run } = await releasedWorkspace({ [MANIFEST]: manifest({ name: "tickets" }) });
  expect((await run("next-version tickets")).stdout).toContain("Started tickets-v2 2.0.0");
});

test("says so when the workspace does not take in the new folder", async () => {
  const { run } = await releasedWorkspace({ "package.json": '{ "workspaces": ["contracts/tickets-v1"] }' });
  expect((await run("next-version tickets-v1")).stdout).toContain("Add that folder");
});

test("refuses an unknown package, and a version that exists", async () => {
  const { run } = await releasedWorkspace();
  expect(await run("next-version orders")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('it has "@shop/tickets-v1"'),
  });
  await run("next-version tickets-v1");
  expect(await run("next-version tickets-v1")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists already"),
  });
});
