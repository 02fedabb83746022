import { expect, test, vi } from "vitest";
import { contractOf, errorOf } from "../testing/contracts.js";
import { ContractError } from "./issues.js";

class Mine extends ContractError {}
class Sibling extends ContractError {}
class Narrower extends Mine {}

test("a subclass of ContractError does not claim every ContractError", () => {
  const error = errorOf(() => contractOf({}).read("<"));
  expect([error instanceof ContractError, error instanceof Mine]).toEqual([true, false]);
});

test("an error of a subclass is an instance of its own class and those above it alone", () => {
  const classes = [Error, ContractError, Mine, Narrower, Sibling];
  const classesOf = (error: unknown) => classes.filter((each) => error instanceof each);
  expect(classesOf(new Mine([]))).toEqual([Error, ContractError, Mine]);
  expect(classesOf(new Narrower([]))).toEqual([Error, ContractError, Mine, Narrower]);
  for (const other of [null, undefined, "error", { issues: [] }]) expect(classesOf(other)).toEqual([]);
});

test("an error of another copy of the package is a ContractError, and of no subclass", async () => {
  vi.resetModules();
  const copy = await import("./issues.js");
  expect(copy.ContractError).not.toBe(ContractError);
  const error = new copy.ContractError([]);
  expect([error instanceof ContractError, error instanceof Mine]).toEqual([true, false]);
});

test("an issue with an empty message still shows its place", () => {
  expect(
    new ContractError([{ code: "invalid", path: [], message: "", line: 2, column: 3 }]).message,
  ).toContain("line 2, column 3");
});
