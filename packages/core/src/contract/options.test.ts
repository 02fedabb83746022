import { expect, test } from "vitest";
import * as z from "zod";
import { contractFromModel, defineContract, defineType, field, xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { readAll } from "../testing/streams.js";
import { Rights, Status } from "../testing/versions.js";

const schema = defineType("T", { Status: Status.schema, Line: z.array(xs.boolean) });
const withDefaults = (defaultOptions) => defineContract({ name: "t", root: "T", schema, defaultOptions });
const web = withDefaults({ format: "json", enums: "number", keys: "camelCase" });
const sent = '{"status":1,"line":[true]}';

test("default options hold for reads, writes and streams, also from a snapshot and under overrides", async () => {
  for (const contract of [
    web,
    contractFromModel(JSON.parse(JSON.stringify(web.model))),
    web.withOverrides({}),
  ]) {
    expect(contract.write(contract.read(sent).value as never)).toBe(sent);
    expect(contract.safeRead(sent).success).toBe(true);
    expect((await readAll(contract, [sent], "Line", {})).records).toEqual([{ value: true, notices: [] }]);
  }
});

test("an option of the call counts for more, unless it is undefined", () => {
  const { value } = web.read(sent);
  expect(web.write(value, { enums: "text", format: undefined })).toBe('{"status":"Closed","line":[true]}');
  expect(web.write(value, { format: "xml" })).toContain("<Status>Closed</Status>");
  const strict = withDefaults({ strict: true });
  expect(
    [undefined, false].map(
      (option) => strict.safeRead("<T><Status>Held</Status></T>", { strict: option }).success,
    ),
  ).toEqual([false, true]);
});

test("limits are merged one by one", () => {
  const small = withDefaults({ limits: { inputSize: 10 } });
  const xml = "<T><Status>Open</Status></T>";
  expect(small.safeRead(xml, { limits: { depth: 9 } }).error?.issues[0].code).toBe("limit");
  expect(small.safeRead(xml, { limits: { inputSize: 100 } }).success).toBe(true);
});

test("no limit at all survives a snapshot", () => {
  const { model } = withDefaults({ limits: { inputSize: Infinity } });
  expect(
    contractFromModel(JSON.parse(JSON.stringify(model))).safeRead("<T><Status>Open</Status></T>").success,
  ).toBe(true);
});

test("they hold for readParsed and Standard Schema, whose format is always a JSON one", () => {
  const contract = withDefaults({ format: "xml", strict: true, lenient: true });
  expect(contract.readParsed({ Status: "Open", Line: ["True"] }).value.Line).toEqual([true]);
  expect(contract["~standard"].validate({ Status: "Held" })).toMatchObject({
    issues: [{ path: ["Status"] }],
  });
});

test.each([
  { format: "yaml" },
  { fromat: "json" },
  { keys: "Pascal" },
  { limits: { depth: "deep" } },
  { limits: { size: 1 } },
  "json",
])("%j is a mistake in the definition", (defaultOptions) => {
  expect(errorOf(() => withDefaults(defaultOptions)).issues[0].code).toBe("definition");
});

test.each(FORMATS)(
  "write takes an absent list as empty, and an absent default as itself, in %s",
  (format) => {
    const contract = contractOf({
      a: z.array(xs.int),
      b: field(z.array(xs.int), { item: "i" }),
      c: Rights.schema,
      d: xs.list(xs.int),
      e: xs.int.default(5),
    });
    expect(contract.read(contract.write({}, { format }), { format }).value).toEqual({
      a: [],
      b: [],
      c: [],
      d: [],
      e: 5,
    });
    expect(
      errorOf(() => contractOf({ a: z.array(xs.int).min(1) }).write({}, { format })).issues,
    ).toMatchObject([{ path: ["a"] }]);
  },
);
