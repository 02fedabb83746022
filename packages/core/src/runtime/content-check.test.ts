import { expect, test } from "vitest";
import { defineType, xs } from "../index.js";
import { contractOf, errorOf, withoutDeclaration } from "../testing/contracts.js";

const rewrite = (contract: any, document: string) =>
  withoutDeclaration(contract.write(contract.read(document).value));

test("a content model holds for readers and writers, unless an unknown element may stand in", () => {
  const shape = { a: xs.int.optional(), b: xs.int.optional() };
  const contract = contractOf({ x: defineType("X", shape, { content: "a | b" }) });
  expect(errorOf(() => contract.read("<T><x/></T>")).issues).toMatchObject([
    { code: "missing", message: expect.stringContaining("one of a, b") },
  ]);
  expect(errorOf(() => contract.write({ x: { a: 1, b: 2 } })).issues).toMatchObject([
    { code: "invalid", path: ["x"] },
  ]);
  expect(rewrite(contract, "<T><x><c/></x></T>")).toBe("<T><x><c/></x></T>");
});
