import { expect, test } from "vitest";
import { WITH_HELD, tickets } from "../testing/tickets.js";
import { SOURCE, releasedWorkspace } from "../testing/workspace.js";

async function edited() {
  const workspace = await releasedWorkspace();
  workspace.write({ [SOURCE]: tickets({ status: `${WITH_HELD}, Lost: {}` }) });
  return workspace;
}

test.each(["", " --verbose", " --verbose --no-witnesses"])(
  "release-check%s prints the entries of check",
  async (flags) => {
    const { run } = await edited();
    const checked = await run(
      `check contracts/tickets-v1/contract.snapshot.json contracts/tickets-v1${flags}`,
    );
    const entries = checked.stdout.slice(checked.stdout.indexOf("\n\ntolerated: Status"));
    expect((await run(`release-check${flags}`)).stdout).toBe(
      "@shop/tickets-v1 1.0.0: cannot be released\n\n" +
        `Changes in @shop/tickets-v1. 2 findings from 1 cause: 1 tolerated. Needs a minor release.${entries}`,
    );
  },
);

test("json lists each package with its findings and its problem", async () => {
  const { code, stdout } = await (await edited()).run("release-check --output json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout).packages).toMatchObject([
    {
      name: "@shop/tickets-v1",
      needed: "minor",
      declared: "none",
      problem: expect.stringContaining("npx changeset"),
      findings: [{ subject: "Held" }, { subject: "Lost" }],
    },
  ]);
});

test("markdown has the problem above the table, and mentions nobody", async () => {
  const { stdout } = await (await edited()).run("release-check --output markdown");
  expect(stdout).toMatch(
    /^### .*tickets-v1 1.0.0: cannot be released\n\n.*npx changeset[^]*^\| tolerated \|/m,
  );
  expect(stdout).not.toContain("@shop");
});

test("github has an error for the problem, and a warning on the enum's line", async () => {
  const { code, stdout } = await (await edited()).run("release-check --output github");
  expect(code).toBe(1);
  expect(stdout.match(/^::\w+ file=[^,]*,line=\d+/gm)).toEqual([
    `::error file=${SOURCE},line=1`,
    `::warning file=${SOURCE},line=4`,
  ]);
});
