// DataContractSerializer writes control characters as references and reads them back, though XML 1.0 forbids them.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { withoutFastPaths } from "../../../contract/create.js";
import { anyValue, contractFromModel, defineEnum, field, xs } from "../../../index.js";
import { contractOf, errorOf, relayed } from "../../../testing/contracts.js";
import { checkEverywhere } from "../../../testing/positions.js";

const note = contractOf({ Note: z.string() });
const REFERENCES = "<T><Note>a&#x0;&#x1B;&#xB;&#xFFFE;&#xFFFF;</Note></T>";
const TEXT = "a\0\x1b\x0b\ufffe\uffff";

describe.each([
  ["datacontract-xml", { format: "datacontract-xml" }],
  ["lenient xml", { format: "xml", lenient: true }],
] as const)("in %s", (_, options) => {
  test("references to control characters are read by both tokenizers, and written as .NET writes them", () => {
    for (const contract of [note, withoutFastPaths(note, ["tokenizer"])])
      expect(contract.read(REFERENCES, options).value).toEqual({ Note: TEXT });
    expect(note.write({ Note: TEXT }, options)).toContain("<Note>a&#x0;&#x1B;&#xB;&#xFFFE;&#xFFFF;</Note>");
  });

  test("a control character comes back from every position", async () => {
    await checkEverywhere({ schema: z.string(), value: TEXT, kind: "key" }, options);
    await checkEverywhere({ schema: xs.token, value: "\x0ba\x0c" }, options);
    await checkEverywhere(
      { schema: anyValue(), value: { type: "string", value: TEXT }, kind: "element" },
      options,
    );
  });

  test("an unknown enum value, attribute or element relays its control characters", () => {
    const contract = contractOf({ E: defineEnum("E", ["A"], { fallback: "A" }).schema });
    const written = relayed(contract, '<T x="&#x1;"><E>B&#x2;</E><U y="&#x3;">&#x4;</U></T>', options);
    expect(written.match(/&#x\d;/g)).toEqual(["&#x1;", "&#x2;", "&#x3;", "&#x4;"]);
  });

  test("half a surrogate pair is still refused", () => {
    expect(errorOf(() => note.write({ Note: "\ud800" }, options)).issues).toMatchObject([
      { code: "invalid", path: ["Note"] },
    ]);
    expect(errorOf(() => note.read("<T><Note>&#x110000;</Note></T>", options)).issues[0].code).toBe(
      "malformed",
    );
  });
});

test("xml refuses a control character, and says that lenient allows it", () => {
  const attribute = contractOf({ a: field(z.string(), { xml: "attribute" }) });
  for (const work of [
    () => note.read(REFERENCES),
    () => note.write({ Note: TEXT }),
    () => attribute.read('<T a="&#x1B;"/>'),
    () => attribute.write({ a: "\x1b" }),
  ])
    expect(errorOf(work).message).toContain("lenient: true");
});

test("a contract that has only the xml format takes control characters as datacontract-xml", () => {
  const fromXsd = contractFromModel({ ...note.model, formats: ["xml"] });
  expect(relayed(fromXsd, REFERENCES, { format: "datacontract-xml" })).toBe(REFERENCES);
});
