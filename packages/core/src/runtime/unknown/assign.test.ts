// What a program can ask about unknown data, and how it edits a value that has some.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { assign, defineType, plain, subtypes, unknownsOf, xs } from "../../index.js";
import { FORMATS, bare, contractOf, errorOf } from "../../testing/contracts.js";
import { cases } from "../../testing/generated/contracts.js";
import { forComparison } from "../../testing/outcome.js";
import { NewRights, NewStatus, Rights, Status } from "../../testing/versions.js";

const json = { format: "json" } as const;
const Pay = defineType("Pay", {});
const version = (status, rights, pays, more) =>
  contractOf({
    Status: status.schema,
    Rights: rights.schema,
    Past: z.array(status.schema),
    Line: z.array(defineType("Line", { Status: status.schema })),
    Counts: z.partialRecord(status.schema, xs.int),
    Pay: subtypes(Pay, pays),
    ...more,
  });
const newer = version(NewStatus, NewRights, [defineType("Card", {}, { base: Pay })], {
  Iban: z.string().optional(),
});
const older = version(Status, Rights, [], {});
const sent = {
  Status: "Held",
  Rights: ["Read", "Purge"],
  Past: ["Open", "Lost"],
  Line: [{ Status: "Held" }, { Status: "Open" }],
  Counts: { Open: 1, Held: 2 },
  Pay: { $type: "Card" },
  Iban: "X1",
};

describe.each(FORMATS)("in %s", (format) => {
  const options = { format, enums: "text" } as const;
  const read = (): any => older.read(newer.write(sent, options), options).value;
  const seenByNewer = (value) => newer.read(older.write(value, options), options).value;
  const received = (...args: [any, any?]) => unknownsOf(...args).map((each) => each.received);

  test("unknownsOf lists all that is kept, or what stands behind one member", () => {
    const value = read();
    expect(received(value).sort()).toEqual(["Card", "Held", "Held", "Held", "Iban", "Lost", "Purge"]);
    expect(unknownsOf(value, "Status")).toEqual([
      { code: "unknown-enum", path: ["Status"], received: "Held" },
    ]);
    expect(unknownsOf(value, "Line")).toEqual([
      { code: "unknown-enum", path: ["Line", 0, "Status"], received: "Held" },
    ]);
    expect(unknownsOf(value.Line[1], "Status")).toEqual([]);
  });

  test("unknownsOf follows the program's edits", () => {
    const value = read();
    expect(received({ ...value, Status: "Closed" }, "Status")).toEqual([]);
    expect(unknownsOf({ ...value, Past: ["Closed", ...value.Past] }, "Past")).toMatchObject([
      { path: ["Past", 2] },
    ]);
    expect(received({ ...value, Past: [] }, "Past")).toEqual([]);
  });

  test.each([
    { Status: "Open" },
    { Rights: ["Read"] },
    { Past: ["Open", "Open"] },
    { Counts: { Open: 1 } },
    { Pay: { $type: "Pay" } },
    {},
  ])("assign of %j means what it says, keeps the rest and leaves the original alone", (changes) => {
    const value = read();
    expect(seenByNewer(assign(value, changes))).toEqual({ ...sent, ...changes });
    expect(seenByNewer(value)).toEqual(sent);
  });

  test("assign keeps what an assigned object carries itself", () => {
    const value = read();
    expect(seenByNewer(assign(value, { Line: value.Line.toReversed() })).Line).toEqual(
      sent.Line.toReversed(),
    );
  });

  test("plain gives a deep copy with nothing behind it", () => {
    const value = read();
    const copy = plain(value);
    expect(copy).toStrictEqual(bare(value));
    expect(seenByNewer(copy)).toEqual(bare(value));
    expect(copy.Line[1]).not.toBe(value.Line[1]);
    expect(seenByNewer(value)).toEqual(sent);
  });

  test("unknownsOf agrees with the notices, and plain leaves nothing, over generated contracts", () => {
    const property = fc.property(cases(format), (given) => {
      const { value, notices } = given.older.read(given.newer.write(given.value, { format }), { format });
      const listed = (all) => all.map(({ code, path }) => JSON.stringify([code, path]));
      expect(listed(notices)).toEqual(expect.arrayContaining(listed(unknownsOf(value))));
      expect(unknownsOf(value).length > 0).toBe(notices.length > 0);
      expect(forComparison(plain(value), "shown")).toEqual(forComparison(value, "hidden"));
    });
    fc.assert(property, { seed: 41, numRuns: 15 });
  });
});

test("form is not unknown, survives assign, and goes with an assigned member", () => {
  const contract = contractOf({ A: z.string().optional(), B: z.string().optional(), S: Status.schema });
  const { value } = contract.read('{"A":null,"B":null,"S":"OPEN"}', json);
  expect(unknownsOf(value)).toEqual([]);
  expect(contract.write(assign(value, { B: undefined }), json)).toBe('{"A":null,"S":"OPEN"}');
  expect(contract.write(plain(value), json)).toBe('{"S":"Open"}');
});

test("plain copies dates and bytes, and keeps __proto__ as data", () => {
  const value = { at: new Date(0), bytes: Uint8Array.of(1), map: JSON.parse('{"__proto__":{"a":1}}') };
  const copy = plain(value);
  expect(copy).toStrictEqual(value);
  expect([copy.at === value.at, copy.bytes === value.bytes, Object.keys(copy.map)]).toEqual([
    false,
    false,
    ["__proto__"],
  ]);
  expect(Object.keys(assign({}, value.map))).toEqual(["__proto__"]);
});

test("an unknown member that a format cannot hold is reported at its own object", () => {
  const contract = contractOf({ Tag: z.array(z.string()) });
  const { value } = contract.read('{"Tag":["a"],"Gift":"x"}', json);
  expect(errorOf(() => contract.write(value)).issues).toMatchObject([{ code: "cannot-keep", path: [] }]);
});

test("a number that is assigned its own value keeps its digits, and a changed one does not", () => {
  const contract = contractOf({ One: z.json(), Many: z.json() });
  const long = "9007199254740993";
  const { value } = contract.read(`{"One":${long},"Many":[${long}]}`, json);
  const edited = assign(value, { One: value.One, Many: [1, ...value.Many] });
  expect(contract.write(edited, json)).toBe(`{"One":${long},"Many":[1,${long}]}`);
  expect(contract.write(assign(value, { One: 2, Many: [2] }), json)).toBe('{"One":2,"Many":[2]}');
});
