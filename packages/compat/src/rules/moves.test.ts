import { xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { ticket } from "../testing/contracts.js";

const [text, qty] = [z.string().optional(), xs.int.default(1)];
const holding = (members) => z.object(members).optional();
const moves = (before, after) =>
  check(ticket(before, { formats: ["json"] }), ticket(after, { formats: ["json"] }))
    .findings.filter(({ rule }) => rule === "member-probably-moved")
    .map(({ direction, path, message }) => `${direction} ${path}: ${message.split(". ")[0]}`);

test.each([
  ["a child that both have", { qty, line: holding({ sku: text }) }, { line: holding({ sku: text, qty }) }],
  ["a new child", { qty }, { line: holding({ qty }) }],
])("a member that moves into %s, or out of it, is breaking in both directions", (_, flat, nested) => {
  for (const [before, after, how] of [
    [flat, nested, "into"],
    [nested, flat, "out of"],
  ]) {
    const found = `qty: Ticket.qty seems to have moved ${how} "line"`;
    expect(moves(before, after)).toEqual([`forward ${found}`, `backward ${found}`]);
  }
});

test.each([
  ["the child always had it", { qty, line: holding({ qty }) }, { line: holding({ qty }) }],
  ["the parent keeps it", { qty }, { qty, line: holding({ qty }) }],
  ["the types differ", { qty }, { line: holding({ qty: z.boolean() }) }],
])("a member has not moved if %s", (_, before, after) => {
  expect(moves(before, after)).toEqual([]);
});
