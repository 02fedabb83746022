import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, field, xs } from "../../index.js";
import type { Contract } from "../../index.js";
import { bare, contractOf, withoutDeclaration } from "../../testing/contracts.js";
import { cases } from "../../testing/generated/contracts.js";
import { places } from "../../testing/generated/damage.js";
import { outcomeOf } from "../../testing/outcome.js";
import { readAll, streamKeys } from "../../testing/streams.js";
import { runs } from "../../testing/runs.js";

const text = field(z.string(), { xml: "text" });
const mixed = contractOf({ parts: z.array(xs.choice({ b: z.string(), text })) });

test("an element called like the text member is an unknown element", () => {
  const document = "<T>hi<text>x</text><b>y</b>end</T>";
  const { value, notices } = mixed.read(document);
  expect(bare(value.parts)).toEqual([{ text: "hi" }, { b: "y" }, { text: "end" }]);
  expect(notices).toMatchObject([{ code: "unknown-member", received: "text" }]);
  expect(withoutDeclaration(mixed.write(value))).toBe(document);
});

test("a malformed document with an element called like the text member is refused", () => {
  expect(mixed.safeRead("<T>hi<text>x</text><b>y</WRONG> &&& <<<").error?.issues).toMatchObject([
    { code: "malformed" },
  ]);
});

/** Members called `aaa` that are no elements, each with the content around an element of that name. */
const KINDS: [string, z.ZodRawShape, string, string][] = [
  [
    "text in mixed content",
    { parts: z.array(xs.choice({ b: z.string(), aaa: text })) },
    "<T>hi",
    "<b>y</b>end</T>",
  ],
  ["the text of simple content", { aaa: text }, "<T>hi", "end</T>"],
  ["a repeated choice", { aaa: z.array(xs.choice({ b: xs.int, c: xs.int })) }, "<T><b>1</b>", "<c>2</c></T>"],
  ["a wildcard that admits it", { b: xs.int, aaa: z.array(xs.any()) }, "<T><b>1</b>", "<c/></T>"],
  [
    "a wildcard that does not admit it",
    { b: xs.int, aaa: z.array(xs.any({ only: ["urn:x"] })) },
    "<T>",
    "<b>1</b></T>",
  ],
  [
    "a wildcard in a choice",
    { parts: z.array(xs.choice({ b: xs.int, aaa: xs.any({ only: ["urn:x"] }) })) },
    "<T><b>1</b>",
    "<b>2</b></T>",
  ],
  ["an attribute", { aaa: field(xs.int.optional(), { xml: "attribute" }), b: xs.int }, "<T>", "<b>1</b></T>"],
  ["an attribute wildcard", { aaa: xs.anyAttribute(), b: xs.int }, '<T x="1">', "<b>1</b></T>"],
  ["an element with another wire name", { aaa: field(xs.int, { name: "b" }) }, "<T>", "<b>1</b></T>"],
];

describe.each(KINDS)("an element called like the key of %s", (_, shape, before, after) => {
  test.each(["<aaa>x</aaa>", "<aaa/>", "<aaa><b>1</b></aaa><aaa/>"])(
    "%s is read as under any other name",
    (element) => {
      const [alike, other] = [element, element.replaceAll("aaa", "zzz")].map((each) => {
        const contract = contractOf(shape);
        const outcome = outcomeOf(() => {
          const result = contract.read(before + each + after);
          return { ...result, written: contract.write(result.value) };
        });
        // A message names the namespace where a member has the same name, so messages may differ.
        return JSON.stringify(outcome, (key, part) => (key === "message" ? undefined : part)).replaceAll(
          "zzz",
          "aaa",
        );
      });
      expect(alike).toBe(other);
    },
  );

  test.each(["xml", "datacontract-xml"] as const)("does not hide a later fault in %s", (format) => {
    const start = `${before}<aaa>x</aaa>`;
    for (const rest of ["", "</WRONG>", "<b>y</WRONG> &&& <<<", `&&&${after}`, `${after}<T/>`, `${after}x`]) {
      expect(contractOf(shape).safeRead(start + rest, { format }).error?.issues, rest).toMatchObject([
        { code: "malformed" },
      ]);
    }
  });
});

test("the elements after one that is called like a nested type's text member are read", () => {
  const Note = defineType("Note", { parts: z.array(xs.choice({ b: z.string(), text })) });
  const { value } = contractOf({ note: z.array(Note), last: xs.int }).read(
    "<T><note>a<text/>b</note><note>c</note><last>1</last></T>",
  );
  expect(bare(value)).toEqual({
    note: [{ parts: [{ text: "a" }, { text: "b" }] }, { parts: [{ text: "c" }] }],
    last: 1,
  });
});

function keysOf({ model }: Contract): string[] {
  const members = Object.values(model.types).flatMap((type) => (type.kind === "object" ? type.members : []));
  return [...new Set(members.map(({ key }) => key))];
}

/** Each breaks a rule of XML 1.0, wherever it stands between two tags inside the root. */
const FAULTS = [
  "</WRONG>",
  "<open>",
  "&&&",
  "<<<",
  "&nbsp;",
  "]]>",
  "\x01",
  "<u:x/>",
  '<x a="" a=""/>',
  "<!-- -- -->",
];

test.each(["xml", "datacontract-xml"] as const)(
  "no malformed %s document is accepted, whatever its elements are called",
  async (format) => {
    const property = fc.asyncProperty(cases(format), places, async ({ newer, value }, place) => {
      const written = withoutDeclaration(newer.write(value, { format })).replace(
        /^<(\S+)([^>]*)\/>$/,
        "<$1$2></$1>",
      );
      const gaps = [...written.matchAll(/>(?!$)/g)].map(({ index }) => index + 1);
      fc.pre(gaps.length > 0);
      const at = gaps[place % gaps.length];
      const elements = keysOf(newer)
        .map((key) => `<${key}>1</${key}>`)
        .join("");
      const start = written.slice(0, at).replaceAll(">", `>${elements}`);
      const end = written.slice(at);
      for (const rest of ["", `${end}<x/>`, `${end}x`, ...FAULTS.map((fault) => fault + end)]) {
        expect(newer.safeRead(start + rest, { format }).error?.issues, start + rest).toMatchObject([
          { code: "malformed" },
        ]);
        for (const key of streamKeys(newer).slice(0, 1)) {
          expect((await readAll(newer, [start + rest], key, { format })).issues, start + rest).toBeDefined();
        }
      }
    });
    await fc.assert(property, { seed: 9, numRuns: runs(100) });
  },
);
