import { expect, test } from "vitest";
import { defineContract, field, xs } from "../index.js";
import { XSI, relayed, withoutDeclaration } from "../testing/contracts.js";
import { otherForms } from "./other-forms.js";

const rootOf = (schema) => defineContract({ name: "r", root: "r", schema });

test.each([0, 1, -0.042, 1234.5, 6e-255, 1e21])("every other form of %d is that number", (value) => {
  const forms = [...otherForms(String(value).replace("e", "E"), "float")];
  expect(forms.length).toBeGreaterThan(100);
  expect(forms.filter((form) => Number(form) !== value)).toEqual([]);
});

test.each([
  [String.raw`\d{2}E-\d`, 0.42, "42E-2"],
  [String.raw`\.\d{4}E\d`, 120, ".1200E3"],
  [String.raw`\d\.\de-\d`, 0.01, "1.0e-2"],
  [String.raw`\+\d+`, 5, "+5"],
])("a writer finds the form that %s asks for", (pattern, value, text) => {
  expect(withoutDeclaration(rootOf(xs.restrict(xs.double, { pattern })).write(value))).toBe(`<r>${text}</r>`);
});

test("a list with a pattern is relayed with the forms of its items", () => {
  expect(relayed(rootOf(xs.restrict(xs.list(xs.boolean), { pattern: "true 0 1" })), "<r>true 0 1</r>")).toBe(
    "<r>true 0 1</r>",
  );
});

test("an empty root reads as its default, and a nil root of any type is relayed", () => {
  expect(rootOf(field(xs.int, { whenEmpty: "12" })).read("<r/>").value).toBe(12);
  expect(relayed(rootOf(xs.anyType.nullable()), `<r ${XSI} xsi:nil="true"/>`)).toBe(
    `<r ${XSI} xsi:nil="true"/>`,
  );
});
