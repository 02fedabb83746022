import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../../index.js";
import { XSI, contractOf } from "../../testing/contracts.js";
import { TOKENIZERS } from "../../testing/tokenizers.js";

const text = contractOf({ t: z.string() });

describe.each(TOKENIZERS)("with the $tokenizer tokenizer", ({ read }) => {
  test("an unknown element keeps its namespaces, those in its values too", () => {
    const document = `<T ${XSI} xmlns:p="urn:p" xmlns:q="urn:q"><t>a</t><p:x xsi:type="q:Y" xml:lang="en">q:z<e/></p:x></T>`;
    const written = text.write(read(text, document).value);
    const reader = contractOf({ t: z.string(), rest: xs.any() });
    expect(read(reader, written).value.rest).toMatchObject({
      name: "x",
      namespace: "urn:p",
      attributes: [
        { name: "type", value: "q:Y", xmlns: { q: "urn:q" } },
        { name: "lang", value: "en" },
      ],
      children: ["q:z", { name: "e", namespace: "" }],
    });
  });

  test("xsi:schemaLocation gives no notice, is written back, and does not stop JSON", () => {
    const { value, notices } = read(text, `<T ${XSI} xsi:noNamespaceSchemaLocation="t.xsd"><t>a</t></T>`);
    expect(notices).toEqual([]);
    expect(text.write({ ...value })).toContain('xsi:noNamespaceSchemaLocation="t.xsd"');
    expect(text.write(value, { format: "json" })).toBe('{"t":"a"}');
  });
});
