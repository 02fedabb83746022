import { describe, expect, test } from "vitest";
import { defineEnum, defineFlags } from "../index.js";
import { errorOf } from "../testing/contracts.js";

const Status = defineEnum(
  "Status",
  {
    Unknown: { wire: null },
    NotAdmitted: { value: 10, wire: "NOT_ADMITTED", aliases: ["NA"], meta: { code: "n", rank: 1 } },
    Open: {
      label: "Open now",
      shortLabel: "O",
      labels: { tr: "Açık", "de-CH": "Offe" },
      description: "Taking work",
      meta: { code: "o", rank: 2 },
    },
    Active: { value: 11, deprecated: "Use Open" },
    Closed: {},
  },
  { fallback: "Unknown" },
);

describe("an enum", () => {
  test("gives its spellings with no serializer", () => {
    expect(Status.toWire("NotAdmitted")).toBe("NOT_ADMITTED");
    expect(Status.toWire("Unknown")).toBeUndefined();
    expect(["NOT_ADMITTED", "NA", " not_admitted ", "NotAdmitted", "10"].map(Status.fromWire)).toEqual([
      "NotAdmitted",
      "NotAdmitted",
      "NotAdmitted",
      undefined,
      undefined,
    ]);
  });

  test("numbers its members as C# does, and the first of two is primary", () => {
    expect(Status.members.map(({ value }) => value)).toEqual([undefined, 10, 11, 11, 12]);
    expect([11, 12n, 0, 1.5].map(Status.fromValue)).toEqual(["Open", "Closed", undefined, undefined]);
    expect(defineEnum("E", ["A", "B"], { strict: true }).toValue("B")).toBe(1);
  });

  test.each([
    ["Pascal123ABC", "Pascal 123 ABC"],
    ["ABCPascal", "ABC Pascal"],
    ["Light_Brown", "Light Brown"],
    ["ÇokÖnemli", "Çok Önemli"],
    ["_", "_"],
  ])("labels %s as %s", (name, label) => {
    expect(defineEnum("E", [name], { strict: true }).label(name)).toBe(label);
  });

  test("leads back from a label, a locale, a number and metadata", () => {
    expect(["tr-TR", "de-CH", "de", undefined].map((locale) => Status.label("Open", locale))).toEqual([
      "Açık",
      "Offe",
      "Open now",
      "Open now",
    ]);
    expect(
      ["Open now", "O", "Açık", "Not Admitted", "toString"].map((label) => Status.fromLabel(label)),
    ).toEqual(["Open", "Open", "Open", "NotAdmitted", undefined]);
    expect([
      Status.fromLabel("Açık", "tr-TR"),
      Status.fromLabel("Closed", "tr"),
      Status.fromLabel("Açık", "de"),
    ]).toEqual(["Open", "Closed", undefined]);
    expect([Status.fromMeta("code", "o"), Status.fromMeta("rank", 1), Status.fromMeta("rank", 9)]).toEqual([
      "Open",
      "NotAdmitted",
      undefined,
    ]);
    expect(Status.member("Open")).toMatchObject({ description: "Taking work", meta: { rank: 2 } });
  });

  test("offers the members that can be chosen", () => {
    expect(Status.options("tr")).toEqual([
      { value: "NotAdmitted", label: "Not Admitted" },
      { value: "Open", label: "Açık" },
      { value: "Closed", label: "Closed" },
    ]);
  });

  test("refuses a name that it does not have", () => {
    expect(() => Status.label("constructor" as any)).toThrow('"constructor" is not a member of Status');
    expect(Status.schema.safeParse("Nope").success).toBe(false);
  });

  test("lists every mistake of its definition", () => {
    const members = {
      A: { wire: "x", downgradeTo: "B" },
      B: { wire: "x", downgradeTo: "A" },
      C: { value: 0.5, downgradeTo: "Z" },
    };
    const { message } = errorOf(() => defineEnum("E", members as any, { fallback: "Q" }));
    for (const part of [
      'fallback "Q"',
      "also belongs to A",
      "leads back to itself",
      "must be an integer",
      '"Z"',
    ])
      expect(message).toContain(part);
    expect(errorOf(() => defineEnum("E", ["A"], {} as any)).message).toContain("exactly one of");
  });
});

describe("flags", () => {
  const Rights = defineFlags("Rights", {
    None: { value: 0 },
    Read: {},
    Write: { wire: "W" },
    ReadWrite: { value: 3 },
    Purge: {},
    Top: { value: 2 ** 40 },
  });

  test("take the next free bit", () => {
    expect(Rights.members.map(({ value }) => value)).toEqual([0, 1, 2, 3, 4, 2 ** 40]);
  });

  test("test, add and remove", () => {
    expect([
      Rights.hasAll(["Read", "Write"], "ReadWrite"),
      Rights.hasAll(["Read"], ["Read", "Purge"]),
    ]).toEqual([true, false]);
    expect([Rights.hasAny(["Read"], "Purge", "ReadWrite"), Rights.hasAny([], "Read")]).toEqual([true, false]);
    expect(Rights.add(["Top"], "ReadWrite", "Read")).toEqual(["Read", "Write", "Top"]);
    expect(Rights.remove(["ReadWrite", "Top"], "Read")).toEqual(["Write", "Top"]);
  });

  test("go to and from numbers and text", () => {
    expect(Rights.toValue(["Read", "Top"])).toBe(2 ** 40 + 1);
    expect([5, 0, 8].map(Rights.fromValue)).toEqual([["Read", "Purge"], [], undefined]);
    expect([
      Rights.toWire(["Read", "Write"]),
      Rights.toWire(["Read", "Write"], " "),
      Rights.toWire([]),
    ]).toEqual(["Read, W", "Read W", "None"]);
    expect(["Read, W", "W Read", "None", "", "Read Nope"].map(Rights.fromWire)).toEqual([
      ["Read", "Write"],
      ["Read", "Write"],
      [],
      [],
      undefined,
    ]);
  });
});
