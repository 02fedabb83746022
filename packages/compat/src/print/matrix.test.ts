import { field } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { matrix } from "../matrix.js";
import { ticket, withStatus } from "../testing/contracts.js";
import { printMatrix } from "./matrix.js";

const versions = [withStatus(["Open"]), withStatus({ Open: {}, Odd: { wire: "</pre><script>" } })];

test("the table has a row for each writer", () => {
  expect(printMatrix(matrix(versions, { formats: ["xml"], names: ["v1", "v2"] })).split("\n")).toEqual([
    "writer \\ reader            v1         v2",
    "v1                         safe       safe",
    "                 tolerant  1/1        1/1",
    "                 strict    1/1        1/1",
    "v2                         tolerated  safe",
    "                 tolerant  2/2        2/2",
    "                 strict    1/2        2/2",
    "",
    "The counts show how many generated documents were read without an error, in xml.",
    "",
  ]);
});

test("the page links each cell to its section, fetches nothing and keeps users' text as text", () => {
  const page = printMatrix(matrix(versions, { names: ['"><img>', "v2"] }), { output: "html" });
  const links = [...page.matchAll(/<a [^>]*href="([^"]*)"/g)].map(([, link]) => link);
  expect(links).toEqual([...page.matchAll(/ id="([^"]*)"/g)].map(([, id]) => `#${id}`));
  expect(links).toHaveLength(4);
  expect(page).toContain("enum-member-added");
  expect(page).not.toMatch(/<script|<img|<link|url\(/);
});

test("a cell that is breaking although every document was read says why", () => {
  const named = (name) => ticket({ Note: field(z.string().optional(), { name }) });
  const result = matrix([named("Note"), named("Remark")], { formats: ["xml"], names: ["v1", "v2"] });
  expect(result.cells[1][0]).toMatchObject({ verdict: "breaking", tolerant: result.versions[1].documents });
  const table = printMatrix(result);
  expect(table).toMatch(/^v2 +breaking\* +safe$/m);
  expect(table).toMatch(/^\* Every document was read without an error, but /m);
  expect(table).toContain(
    'Written by v2, read by v1: breaking.\n  - The wire name of Ticket.Note changes from "Note"',
  );
  const page = printMatrix(result, { output: "html" });
  expect(page.match(/Read without an error, but: The wire name of Ticket.Note/g)).toHaveLength(2);
  expect(page).toContain("Every document was read without an error, but ");
});

test("colour leaves the table's columns in line", () => {
  const result = matrix(versions, { formats: ["xml"] });
  const coloured = printMatrix(result, { highlight: (text, tone) => `<${tone}>${text}</>` });
  expect(coloured).toContain("<tolerated>tolerated</>");
  expect(coloured.replace(/<.*?>/g, "")).toBe(printMatrix(result));
});
