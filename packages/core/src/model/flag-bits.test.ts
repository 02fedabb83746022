import { describe, expect, test } from "vitest";
import { defineFlags, downgrade } from "../index.js";
import { FORMATS, contractOf, errorOf, relayed } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";

const json = { format: "json" } as const;

describe.each([-1, 0xff])("a flag All = %i, which has more bits than the others together", (all) => {
  const Perm = defineFlags("Perm", {
    None: { value: 0 },
    Read: { value: 1 },
    Write: { value: 2 },
    All: { value: all },
  });
  const contract = contractOf({ P: Perm.schema });

  test("reads as its parts and itself, from text and from a number", () => {
    for (const P of ['"All"', all, '"Read, All"'])
      expect([...contract.read(`{"P":${P}}`, json).value.P]).toEqual(["Read", "Write", "All"]);
    expect([...contract.read("<T><P>All</P></T>").value.P]).toEqual(["Read", "Write", "All"]);
  });

  test("is written as its name or its number alone", () => {
    for (const P of [["All"], ["Read", "Write", "All"]] as ("All" | "Read" | "Write")[][]) {
      expect(contract.write({ P }, json)).toBe('{"P":"All"}');
      expect(contract.write({ P }, { format: "datacontract-json" })).toBe(`{"P":${all}}`);
    }
    expect(contract.write({ P: ["Read", "Write"] }, json)).toBe('{"P":"Read, Write"}');
  });

  test("has the other flags, as HasFlag says", () => {
    expect(Perm.hasAll(["All"], "Read", "Write")).toBe(true);
    expect(Perm.hasAll(["Read", "Write"], "All")).toBe(false);
    expect(Perm.fromWire("All")).toEqual(Perm.fromValue(all));
    expect(Perm.remove(["Read", "Write", "All"], "Read")).toEqual(["Write"]);
  });

  test.each(FORMATS)("comes back from every position in %s", (format) =>
    checkEverywhere({ schema: Perm.schema, value: ["Read", "Write", "All"] }, { format }),
  );

  test("is downgraded to its parts for a contract without it", () => {
    const older = contractOf({ P: defineFlags("Perm", { Read: { value: 1 }, Write: { value: 2 } }).schema });
    expect(downgrade({ P: ["All"] }, { from: contract, to: older }).value.P).toEqual(["Read", "Write"]);
  });
});

test("the sign bit of an int is a flag of its own", () => {
  const contract = contractOf({
    P: defineFlags("P", { Low: { value: 1 }, Sign: { value: -(2 ** 31) } }).schema,
  });
  expect([...contract.read('{"P":-2147483647}', json).value.P]).toEqual(["Low", "Sign"]);
  expect(contract.write({ P: ["Low", "Sign"] }, { ...json, enums: "number" })).toBe('{"P":-2147483647}');
});

describe("a flag that is spelled with a space", () => {
  const known = contractOf({ f: defineFlags("F", { ReadOnly: {}, Dark: { wire: "dark red" } }).schema });
  const unknown = contractOf({ f: defineFlags("F", ["ReadOnly", "Shared"]).schema });
  const sent = '{"f":"ReadOnly, dark red"}';

  test("is read and written in JSON", () => {
    expect([...known.read(sent, json).value.f]).toEqual(["ReadOnly", "Dark"]);
    expect([...known.read('{"f":"dark red"}', json).value.f]).toEqual(["Dark"]);
    expect(known.write({ f: ["ReadOnly", "Dark"] }, json)).toBe(sent);
  });

  test("is relayed as it came when it is unknown, and after an edit", () => {
    expect(relayed(unknown, sent, json)).toBe(sent);
    const { value } = unknown.read(sent, json);
    expect(unknown.write({ ...value, f: [] }, json)).toBe('{"f":"dark red"}');
  });

  test("sets no known flag by one of its words", () => {
    const { value, notices } = unknown.read('{"f":"Not Shared"}', json);
    expect([...value.f]).toEqual([]);
    expect(notices).toMatchObject([{ code: "unknown-flag", received: "Not Shared" }]);
  });

  test.each(["xml", "datacontract-xml"] as const)(
    "is refused in %s, where a space separates flags",
    (format) => {
      expect(errorOf(() => known.write({ f: ["Dark"] }, { format })).issues).toMatchObject([{ path: ["f"] }]);
      const { value } = unknown.read('{"f":"Not Shared"}', json);
      expect(errorOf(() => unknown.write(value, { format })).issues).toMatchObject([{ code: "cannot-keep" }]);
    },
  );

  test.each(["a,b", " a", "a  b", "a\tb", ""])("cannot be spelled %j", (wire) => {
    expect(errorOf(() => contractOf({ f: defineFlags("F", { A: { wire } }).schema })).issues[0].code).toBe(
      "definition",
    );
  });
});
