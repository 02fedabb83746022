import { defineContract, defineEnum, defineType, xs } from "../index.js";
import type { Contract, Format, Limits } from "../index.js";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { FORMATS, isXml } from "../testing/generated/part.js";
import { outcomeOf } from "../testing/outcome.js";
import { readAll } from "../testing/streams.js";

const contractOf = (shape: z.ZodRawShape): Contract =>
  defineContract({ name: "limits", root: "R", schema: defineType("R", shape) });
const Link: z.ZodType = defineType("Link", { n: z.lazy(() => Link).optional() });
const chains = contractOf({ n: Link.optional() });
const empty = contractOf({});
const NONE: Limits = {
  inputSize: Infinity,
  depth: Infinity,
  digits: Infinity,
  issues: Infinity,
  notices: Infinity,
};

function nested(format: Format, levels: number): string {
  const inner = levels - 1;
  return isXml(format)
    ? `<R>${"<n>".repeat(inner)}${"</n>".repeat(inner)}</R>`
    : `${'{"n":'.repeat(inner)}{}${"}".repeat(inner)}`;
}

function expectLimit(action: () => unknown, name: keyof Limits) {
  expect(outcomeOf(action).issues).toMatchObject([
    { code: "limit", message: expect.stringContaining(`limits.${name}`) },
  ]);
}

describe.each(FORMATS)("%s", (format) => {
  test.each([
    ["known", chains],
    ["unknown", empty],
  ])("%s members nest 256 deep, and deeper on request", (_, contract) => {
    const deepest = contract.read(nested(format, 256), { format }).value;
    expect(contract.safeRead(contract.write(deepest, { format }), { format }).success).toBe(true);
    expectLimit(() => contract.read(nested(format, 257), { format }), "depth");
    expect(contract.safeRead(nested(format, 257), { format, limits: { depth: 257 } }).success).toBe(true);
    expectLimit(() => contract.read(nested(format, 4), { format, limits: { depth: 3 } }), "depth");
  });

  test("with no limit on depth, a full call stack is a limit too", () => {
    expect(chains.safeRead(nested(format, 30_000), { format, limits: NONE }).error?.issues).toMatchObject([
      { code: "limit" },
    ]);
  });

  test("a value that holds itself is refused", () => {
    const value: any = {};
    value.n = value;
    expectLimit(() => chains.write(value, { format }), "depth");
  });

  test("the input may have 64 MiB, or what is asked", () => {
    expectLimit(() => empty.read(new Uint8Array(64 * 1024 * 1024 + 1), { format }), "inputSize");
    const text = nested(format, 1);
    for (const input of [text, Buffer.from(text)]) {
      expect(empty.read(input, { format, limits: { inputSize: text.length } }).value).toEqual({});
      expectLimit(() => empty.read(input, { format, limits: { inputSize: text.length - 1 } }), "inputSize");
    }
  });

  test.each([
    ["integer", xs.integer, (digits: string) => BigInt(digits)],
    ["decimal", xs.decimal, (digits: string) => `-${digits.slice(1)}.5`],
  ])("an xs.%s has 4096 digits, and more on request", (_, schema, valueOf) => {
    const contract = contractOf({ n: schema });
    const [most, more] = [4096, 4097].map((count) => ({ n: valueOf("9".repeat(count)) }));
    expect(contract.read(contract.write(most, { format }), { format }).value).toEqual(most);
    expectLimit(() => contract.write(more, { format }), "digits");
    const options = { format, limits: { digits: 4097 } };
    const text = contract.write(more, options);
    expectLimit(() => contract.read(text, { format }), "digits");
    expect(contract.read(text, options).value).toEqual(more);
  });

  test("issues past the limit are counted", () => {
    const text = contractOf({ n: z.array(xs.int) }).write({ n: Array(1500).fill(1) }, { format });
    const contract = contractOf({ n: z.array(xs.int.min(2)) });
    const counts = (limits?: Partial<Limits>) => {
      const { error } = contract.safeRead(text, { format, limits });
      return [error?.issues.length, error?.omittedIssues];
    };
    expect([counts(), counts({ issues: 3 }), counts(NONE)]).toEqual([
      [1000, 500],
      [3, 1497],
      [1500, 0],
    ]);
    expect(() => contract.write({ n: [1, 1, 1] }, { format, limits: { issues: 1 } })).toThrow(
      expect.objectContaining({ omittedIssues: 2 }),
    );
  });

  test("notices past the limit are counted, and everything is kept all the same", () => {
    const [older, newer] = [["Open"], ["Open", "Held"]].map((names) =>
      contractOf({ n: z.array(defineEnum("Status", names, { fallback: "Open" }).schema) }),
    );
    const text = newer.write({ n: Array(10_050).fill("Held") }, { format });
    for (const [limits, held, omitted] of [
      [undefined, 10_000, 50],
      [{ notices: 0 }, 0, 10_050],
      [NONE, 10_050, undefined],
    ] as const) {
      const { value, notices, omittedNotices } = older.read(text, { format, limits });
      expect([notices.length, omittedNotices]).toEqual([held, omitted]);
      expect(older.write(value, { format })).toBe(text);
    }
  });

  test("in a stream, the limits hold for each record", async () => {
    const contract = contractOf({ n: z.array(z.string()) });
    const text = contract.write(
      { n: [...Array(100).fill("short"), "long".repeat(100), "short"] },
      { format },
    );
    const { records, issues } = await readAll(contract, [text], "n", { format, limits: { inputSize: 300 } });
    expect([records.length, issues]).toMatchObject([100, [{ code: "limit" }]]);
  });

  test("a stream has the depth limit of a whole document", async () => {
    const contract = contractOf({ n: z.array(Link) });
    const text = contract.write({ n: [{ n: { n: {} } }] }, { format });
    for (let depth = 1; depth < 7; depth++) {
      const options = { format, limits: { depth } };
      const { issues } = await readAll(contract, [text], "n", options);
      expect(issues).toEqual(contract.safeRead(text, options).error?.issues);
    }
  });
});

test.each([
  ["xml", "<R><n>"],
  ["xml", "<R><!--"],
  ["xml", '<R a="'],
  ["xml", "<R>"],
  ["json", '{"n":["'],
  ["json", '{"n":['],
  ["json", '{"other":"'],
] as const)("an endless %s stream after %s ends at the limit", async (format, start) => {
  function* endless() {
    yield start;
    for (;;) yield " ".repeat(100);
  }
  const { issues } = await readAll(contractOf({ n: z.array(z.string()) }), endless(), "n", {
    format,
    limits: { inputSize: 1000 },
  });
  expect(issues).toMatchObject([{ code: "limit" }]);
});

test("an exponent cannot get round the limit on digits", () => {
  for (const schema of [xs.integer, xs.decimal]) {
    expect(
      contractOf({ n: schema }).safeRead('{"n":1e999999999}', { format: "json" }).error?.issues,
    ).toMatchObject([{ code: "limit" }]);
  }
});

test("a misspelled limit is a mistake, not a limit ignored", () => {
  expect(() => empty.read("<R/>", { limits: { dept: 1 } as any })).toThrow(/no limit "dept"/);
});
