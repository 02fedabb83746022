import { expect, test } from "vitest";
import { WITH_HELD, tickets } from "../testing/tickets.js";
import { MANIFEST, SNAPSHOT, SOURCE, changeset, manifest, releasedWorkspace } from "../testing/workspace.js";

const added = tickets({ status: WITH_HELD });

test("after versioning it records the model, and brings the contract's version into step", async () => {
  const { run, write, read } = await releasedWorkspace();
  write({ [SOURCE]: added, [MANIFEST]: manifest({ version: "1.1.0" }) });
  expect((await run("release-check")).stderr).toContain('run "leeway snapshot"');
  expect((await run("snapshot")).code).toBe(0);
  expect(read(SOURCE)).toBe(tickets({ status: WITH_HELD, version: "1.1.0" }));
  expect(JSON.parse(read(SNAPSHOT))).toMatchObject({
    version: "1.1.0",
    types: { Status: { members: [{}, {}, { name: "Held" }] } },
  });
  expect((await run("release-check")).code).toBe(0);
  expect((await run("snapshot")).stdout).toBe("@shop/tickets-v1 1.1.0: up to date\n");
});

test.each([tickets({ version: "4.0" }), `// Generated from a schema.\n${tickets()}`])(
  "a version of the contract's own, and generated code, are left alone",
  async (source) => {
    const { read } = await releasedWorkspace({
      [SOURCE]: source,
      [MANIFEST]: manifest({ version: "1.1.0" }),
    });
    expect(read(SOURCE)).toBe(source);
  },
);

test.each([
  ["has no changeset", { [SOURCE]: added }, "needs a minor changeset"],
  ["is not versioned", { [SOURCE]: added, ".changeset/a.md": changeset("minor") }, "changeset version"],
  [
    "breaks",
    { [SOURCE]: tickets({ members: "Owner: z.string()" }), [MANIFEST]: manifest({ version: "2.0.0" }) },
    "next-version",
  ],
])("refuses to hide a change that %s", async (_name, files, advice) => {
  const { run, write, read } = await releasedWorkspace();
  const before = read(SNAPSHOT);
  write(files);
  expect(await run("snapshot")).toMatchObject({ code: 1, stderr: expect.stringContaining(advice) });
  expect(read(SNAPSHOT)).toBe(before);
});
