import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";

test("prints the table and writes the page", async () => {
  const page = join(scratch(), "out", "matrix.html");
  const { code, stdout } = await leeway([
    "matrix",
    "examples/ticket-v1.xsd",
    "examples/ticket-v2.xsd",
    "--html",
    page,
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ticket-v1.* safe +safe$/m);
  expect(stdout).toMatch(/^ticket-v2.* tolerated +safe$/m);
  expect(readFileSync(page, "utf8")).toContain("enum-member-added");
});

test("versions that are named alike go by what differs in their paths", async () => {
  const schema =
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="Note" type="string"/></schema>';
  const { stdout } = await leeway("matrix 1/note.xsd 2/note.xsd", {
    cwd: scratch({ "1/note.xsd": schema, "2/note.xsd": schema }),
  });
  expect(stdout).toMatch(/^writer \\ reader +1 +2$/m);
});

test("needs a contract", async () => {
  expect((await leeway("matrix")).code).toBe(2);
});
