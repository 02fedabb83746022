import { expect, test } from "vitest";
import { constantDefault } from "./constant-default.js";

const loaded = new Date().toISOString();

test.each([
  ["the time", () => new Date().toISOString()],
  ["today", () => new Date().toISOString().slice(0, 10)],
  ["this year", () => new Date().getFullYear()],
  ["a day next month", () => new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10)],
  ["seconds since 1970", () => Math.floor(Date.now() / 1000)],
  ["the time of loading", () => loaded],
  ["a new GUID", () => crypto.randomUUID()],
  ["an object with a time in it", () => ({ day: new Date().getDay() })],
])("%s is no constant", (_, make) => {
  expect(constantDefault(make)).toBeUndefined();
});

test.each([[1], ["2024-05-01T10:00:00Z"], [[]], [null]])("%j is a constant", (value) => {
  expect(constantDefault(() => structuredClone(value))).toEqual(value);
});

test("a date made from a constant is a constant, and a real Date", () => {
  expect(constantDefault(() => new Date(0))).toStrictEqual(new Date(0));
});

test("Date is restored, also after an exception", () => {
  const original = Date;
  expect(() => constantDefault(() => JSON.parse(""))).toThrow(SyntaxError);
  expect(Date).toBe(original);
});
