import { expect, test } from "vitest";
import * as z from "zod";
import { assign, defineType, field } from "../index.js";
import { contractOf, withoutDeclaration } from "../testing/contracts.js";

const attribute = (value) => field(z.string().default(value), { xml: "attribute" });
const Item = defineType("Item", {
  a: attribute("A"),
  b: attribute("B"),
  text: field(z.string(), { xml: "text" }),
});
const contract = contractOf({
  v: z.string(),
  list: attribute("1001"),
  path: field(z.string(), { whenEmpty: "../up" }),
  i: z.array(Item),
});
const DOCUMENT = '<T><v>1</v><path/><i>x</i><i a="A">y</i><i b="2">z</i><i>w</i></T>';
const written = (value) => withoutDeclaration(contract.write(value));

test("a copy writes no default that the document lacked", () => {
  const { value } = contract.read(DOCUMENT);
  expect([value.list, value.path, value.i[0].a]).toEqual(["1001", "../up", "A"]);
  expect(written({ ...value, v: "2", i: value.i.map((item) => ({ ...item })) })).toBe(
    DOCUMENT.replace(">1<", ">2<"),
  );
});

test("a default that is assigned is written, and other objects are not affected", () => {
  const { value } = contract.read(DOCUMENT);
  value.i[0] = assign(value.i[0], { a: "A" });
  expect(written(value)).toBe(DOCUMENT.replace("<i>x", '<i a="A">x'));
});
