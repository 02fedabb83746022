import { expect, test } from "vitest";
import { matrix } from "../matrix.js";
import { withStatus } from "../testing/contracts.js";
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
    "Generated documents read without an error, in xml.",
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
