import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  anyValue,
  contractFromModel,
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  field,
  subtypes,
  xs,
} from "../index.js";
import type { Contract } from "../index.js";
import { buildSync } from "esbuild";
import { afterEach, describe, expect, test } from "vitest";
import * as z from "zod";
import { FORMATS, isXml } from "../testing/generated/part.js";
import { forComparison } from "../testing/outcome.js";

const contractOf = (shape: z.ZodRawShape): Contract<any> =>
  defineContract({ name: "plain", root: "R", schema: defineType("R", shape) });
const inherited = Object.getOwnPropertyDescriptors(Object.prototype);

afterEach(() =>
  expect(Object.entries(Object.getOwnPropertyDescriptors(Object.prototype))).toEqual(
    Object.entries(inherited),
  ),
);

describe.each(["__proto__", "constructor", "toString"])("%s is plain data", (word) => {
  const Base = defineType("Base", {});
  const Named = defineType("Named", { n: xs.int }, { base: Base, name: word });
  const status = (names: string[]) => defineEnum("Status", names, { fallback: "Open" }).schema;
  const rights = (more: object) => defineFlags("Rights", { Read: { value: 1 }, ...more }).schema;

  /** The member in a contract that has the word, the member in one that does not, and a value. */
  const USES: [string, z.ZodType, z.ZodType | undefined, unknown][] = [
    ["an element's name", field(xs.int, { name: word }), undefined, 1],
    ["an attribute's name", field(xs.int, { name: word, xml: "attribute" }), undefined, 1],
    ["an enum's value", status(["Open", word]), status(["Open"]), word],
    ["a flag", rights({ [word]: { value: 2 } }), rights({}), ["Read", word]],
    [
      "a map's key",
      z.record(z.string(), defineType("V", { n: xs.int })),
      z.record(z.string(), defineType("V", {})),
      { [word]: { n: 1 } },
    ],
    [
      "an enum as a map's key",
      z.partialRecord(status(["Open", word]), xs.int),
      z.partialRecord(status(["Open"]), xs.int),
      { [word]: 1 },
    ],
    ["a subtype's name", subtypes(Base, [Named]), subtypes(Base, []), { $type: "Named", n: 1 }],
    ["the type of an anyValue", anyValue({ known: [Named] }), anyValue(), { type: "Named", value: { n: 1 } }],
    ["a wildcard attribute", xs.anyAttribute(), xs.anyAttribute(), { [word]: "1" }],
  ];

  test.each(USES)("as %s, known or not", (_, known, unknown, member) => {
    const defined = contractOf({ member: known });
    const older = contractOf(unknown ? { member: unknown } : {});
    for (const newer of [defined, contractFromModel(JSON.parse(JSON.stringify(defined.model)))]) {
      for (const format of FORMATS) {
        const text = newer.write({ member }, { format });
        for (const each of [text, older.write({ ...older.read(text, { format }).value }, { format })]) {
          expect(forComparison(newer.read(each, { format }).value, "hidden"), each).toEqual(
            forComparison({ member }, "hidden"),
          );
        }
      }
    }
  });

  test("as a prefix that a kept value uses", () => {
    const older = contractOf({});
    const text = older.write(older.read(`<R xmlns:${word}="urn:p" a="${word}:x"><b>${word}:y</b></R>`).value);
    const newer = contractOf({ a: field(xs.QName, { xml: "attribute" }), b: xs.QName });
    expect(newer.read(text).value).toEqual({ a: "{urn:p}x", b: "{urn:p}y" });
  });
});

test.each(FORMATS)("%s: an absent member named like one of Object's is absent", (format) => {
  const contract = contractOf({ constructor: xs.int.optional(), toString: xs.int.optional() });
  // Often enough for the compiled accessors to take over.
  for (let i = 0; i < 40; i++) {
    const text = contract.write({}, { format });
    expect(text).toMatch(isXml(format) ? /<R\/>$/ : /^\{\}$/);
    expect(Object.keys(contract.read(text, { format }).value)).toEqual([]);
  }
});

test("everything works where code cannot be made from strings", () => {
  const folder = mkdtempSync(join(tmpdir(), "leeway-no-eval-"));
  try {
    const outfile = join(folder, "program.mjs");
    const entry = fileURLToPath(new URL("../testing/without-eval.ts", import.meta.url));
    buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", format: "esm" });
    const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", outfile], {
      encoding: "utf8",
    });
    expect(output.trim().split("\n")).toEqual(FORMATS);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
