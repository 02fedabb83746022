import { expect, expectTypeOf, test } from "vitest";
import * as z from "zod";
import { defineContract, defineType, select, xs } from "../index.js";
import { contractOf, errorOf } from "../testing/contracts.js";

const Statement = defineType("Statement", { items: z.array(xs.choice({ Name: z.string(), Age: xs.int })) });
const envelopes = contractOf({
  items: z.array(xs.choice({ Statement, Note: z.string() })),
  any: z.array(xs.any({ only: ["urn:x"] })),
});
const gifts = defineContract({
  name: "gifts",
  root: "Gift",
  namespace: "urn:x",
  schema: z.object({ To: z.string(), Kind: xs.QName }),
});
const { value } = envelopes.read(
  '<T xmlns:x="urn:x" xmlns:k="urn:k"><Statement><Name>a</Name><Age>0</Age></Statement><Note>n</Note><Statement><Name>b</Name></Statement>' +
    "<x:Other/><x:Gift><x:To>Kim</x:To><x:Kind>k:book</x:Kind></x:Gift></T>",
);

test("select goes through choices and arrays", () => {
  expect(select(value, "items", "Statement", "items", "Name")).toEqual(["a", "b"]);
  expect(select(value.items, "Statement", "items", "Age")).toEqual([0]);
  expectTypeOf(select(value.items, "Note")).toEqualTypeOf<string[]>();
});

test("select finds raw elements by name", () => {
  expect(select(value.any, "Gift", "children", "{urn:x}To", "children")).toEqual(["Kim"]);
  expect(select(value.any, "{urn:y}Gift")).toEqual([]);
});

test("a contract reads a raw element, and makes one", () => {
  const gift = { To: "Kim", Kind: "{urn:k}book" };
  expect(gifts.read(select(value.any, "Gift")[0]).value).toEqual(gift);
  expect(gifts.safeRead(value.any[0]).error.issues[0].code).toBe("wrong-root");
  const built = envelopes.read(envelopes.write({ any: [gifts.toElement(gift)] })).value;
  expect(gifts.read(built.any[0]).value).toEqual(gift);
  expect(errorOf(() => gifts.toElement({ To: "Kim" })).issues[0].path).toEqual(["Kind"]);
});
