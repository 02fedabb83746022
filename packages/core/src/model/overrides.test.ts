import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, field, xs } from "../index.js";
import { contractOf, errorOf } from "../testing/contracts.js";
import { readAll } from "../testing/streams.js";
import { Status } from "../testing/versions.js";

test("an override renumbers an enum, and leaves the published contract as it was", () => {
  const published = contractOf({ V: defineEnum("E", ["A", "B"], { strict: true }).schema });
  const stored = published.withOverrides({ enums: { E: { members: { A: { value: 1 }, B: { value: 2 } } } } });
  const options = { format: "json", enums: "number" } as const;
  expect([stored, published].map((contract) => contract.read('{"V":1}', options).value.V)).toEqual([
    "A",
    "B",
  ]);
  expect([stored, published].map((contract) => contract.write({ V: "B" }, options))).toEqual([
    '{"V":2}',
    '{"V":1}',
  ]);
});

describe("withOverrides", () => {
  const published = contractOf({
    V: field(defineEnum("E", { A: { wire: "a" }, B: { wire: "b" } }, { strict: true }).schema, {
      xml: "attribute",
    }),
  });

  test("writes another spelling, and still reads the contract's", () => {
    const contract = published.withOverrides({ enums: { E: { members: { A: { wire: "first" } } } } });
    expect(contract.write(contract.read('<T V="a"/>').value)).toContain('V="first"');
  });

  test("swaps spellings", () => {
    const contract = published.withOverrides({
      enums: { E: { members: { A: { wire: "b" }, B: { wire: "a" } } } },
    });
    expect(contract.read('<T V="a"/>').value.V).toBe("B");
  });

  test("gives another fallback, by name or by spelling", () => {
    for (const fallback of ["B", "b"]) {
      expect(published.withOverrides({ enums: { E: { fallback } } }).read('<T V="z"/>').value.V).toBe("B");
    }
  });

  test("lists every mistake", () => {
    const { issues } = errorOf(() =>
      published.withOverrides({ enums: { F: {}, E: { fallback: "Z", members: { C: {} } } } }),
    );
    expect(issues.map(({ message }) => message)).toEqual([
      expect.stringContaining('no enum "F"'),
      expect.stringContaining('no member "C"'),
      expect.stringContaining('fallback "Z"'),
    ]);
    expect(errorOf(() => published.withOverrides({ enum: {} } as any)).message).toContain(
      "example of valid overrides",
    );
  });
});

describe.each(["xml", "datacontract-xml"] as const)("in %s", (format) => {
  const options = { format };

  test("another namespace is the wrong root until it is accepted", () => {
    const older = contractOf({ Status: Status.schema }, "urn:v1");
    const document = '<T xmlns="urn:v2"><Status>Closed</Status></T>';
    const { issues, message } = errorOf(() => older.read(document, options));
    expect(issues).toMatchObject([{ code: "wrong-root", line: 1, column: 1 }]);
    expect(message).toMatch(/urn:v1.*urn:v2/);
    for (const namespaces of [["urn:v2"], { "urn:v2": "urn:v1" }]) {
      expect(older.withOverrides({ namespaces }).read(document, options)).toEqual({
        value: { Status: "Closed" },
        notices: [],
      });
    }
    expect(older.safeRead(document, options).success).toBe(false);
  });
});

describe.each([[[""]], [{ "": "urn:a" }]])("the override namespaces: %j", (namespaces) => {
  const published = contractOf(
    { a: field(xs.int, { xml: "attribute" }), v: field(z.array(xs.int), { item: "i" }) },
    "urn:a",
  );
  const contract = published.withOverrides({ namespaces });
  const sent = '<T a="1"><v><i>2</i></v></T>';

  test("reads a document in no namespace, as the error advises", async () => {
    expect(errorOf(() => published.read(sent)).message).toContain("namespaces");
    expect(contract.read(sent)).toEqual({ value: { a: 1, v: [2] }, notices: [] });
    expect((await readAll(contract, [sent], "v", {})).records).toEqual([{ value: 2, notices: [] }]);
  });

  test("still reads and writes the contract's own namespace", () => {
    const written = contract.write(contract.read(sent).value);
    expect(published.read(written)).toEqual(contract.read(written));
  });
});
