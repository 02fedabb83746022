import { defineType, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { coveringDocuments } from "./covering.js";
import { matrix } from "./matrix.js";
import { status, ticket, withStatus } from "./testing/contracts.js";
import { shop } from "./testing/shop.js";
import { Version, formatNames } from "./version.js";

const v1 = withStatus(["Open", "Closed"]);
const v2 = withStatus(["Open", "Closed", "Held"]);
const v3 = ticket({ Status: status(["Open", "Closed", "Held"]), Due: xs.date });

test("every writer meets every reader", () => {
  const { cells, versions } = matrix([v1, v2, v3], { formats: ["xml"] });
  // One document for each value.
  expect(versions.map(({ documents }) => documents)).toEqual([2, 3, 3]);
  expect(
    cells.map((row) => row.map(({ verdict, tolerant, strict }) => `${verdict} ${tolerant} ${strict}`)),
  ).toEqual([
    ["safe 2 2", "safe 2 2", "breaking 0 0"],
    ["tolerated 3 2", "safe 3 3", "breaking 0 0"],
    ["tolerated 3 0", "tolerated 3 0", "safe 3 3"],
  ]);
  expect(cells[1][0].findings).toMatchObject([{ rule: "enum-member-added", direction: "forward" }]);
  expect(cells[0][2].findings).toMatchObject([{ rule: "member-added", direction: "backward" }]);
});

test("a cell is breaking where documents are read, and wrongly", () => {
  const swapped = withStatus(["Closed", "Open"]);
  expect(matrix([v1, swapped], { formats: ["datacontract-json"] }).cells[0][1]).toMatchObject({
    verdict: "breaking",
    tolerant: 2,
    strict: 2,
  });
});

test("a cell is breaking where only a refinement refuses", () => {
  const picky = ticket({ A: z.string().refine((text) => text.length > 5) });
  expect(matrix([ticket({ A: z.string() }), picky]).cells[0][1]).toMatchObject({
    verdict: "breaking",
    tolerant: 0,
    findings: [],
  });
});

test.each(formatNames())("the documents in %s hold every enum member and subtype", (format) => {
  const version = new Version(shop());
  const { documents, uncovered } = coveringDocuments(version, format, undefined);
  const values = JSON.stringify(
    [...documents.keys()].map((text) => version.contract.read(text, { format }).value),
  );
  for (const name of [
    "Open",
    "Paid",
    "Closed",
    "Small",
    "Large",
    "kg",
    "lb",
    "Fragile",
    "Cold",
    "Card",
    "Voucher",
    "Box",
    "Packed",
  ])
    expect(values).toContain(`"${name}"`);
  expect(uncovered).toEqual([]);
});

test("enum members that no document holds are named", () => {
  const base = defineType("Base", { Code: z.string().refine(() => false), Status: status(["Open"]) });
  expect(matrix([ticket({ A: base.optional() })]).versions[0].uncovered).toEqual(["Status.Open"]);
});
