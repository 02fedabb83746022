import { expect, test } from "vitest";
import * as z from "zod";
import { field, xs } from "../index.js";
import { FORMATS, contractOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";

const SPACED = " a \t b ";
const SCHEMAS = {
  token: xs.token,
  normalizedString: xs.normalizedString,
  collapsed: xs.restrict(xs.string, { whiteSpace: "collapse" }),
};

test("XSD's white space rules apply in xml", () => {
  const { value } = contractOf(SCHEMAS).read(
    `<T>${Object.keys(SCHEMAS)
      .map((key) => `<${key}>${SPACED}</${key}>`)
      .join("")}</T>`,
  );
  expect(value).toEqual({ token: "a b", normalizedString: " a   b ", collapsed: "a b" });
});

test.each(FORMATS.slice(1))("they do not apply in %s, where .NET has only strings", async (format) => {
  for (const schema of Object.values(SCHEMAS))
    await checkEverywhere({ schema, value: SPACED, kind: "key" }, { format });
});

const labelled = contractOf({ Code: xs.int.optional(), Text: field(z.string(), { xml: "text" }) });

test.each([
  ["\n  <Code>1</Code>hello", "hello"],
  ["hello<Code>1</Code>\n", "hello"],
  ["\n  <Code>1</Code> hello ", " hello "],
  ["\n  <Code>1</Code>\n", ""],
  ["\n  <New/>\n  <Code>1</Code>hello", "hello"],
  ["  ", "  "],
])("indentation beside elements is not text: %j holds %j", (content, Text) => {
  expect(labelled.read(`<T>${content}</T>`).value.Text).toBe(Text);
  expect(labelled.read(relayed(labelled, `<T>${content}</T>`, { indent: 2 })).value.Text).toBe(Text);
});

test.each([" ", "\n"])("the text %j beside an element comes back", (Text) => {
  expect(labelled.read(labelled.write({ Code: 1, Text })).value).toEqual({ Code: 1, Text });
});
