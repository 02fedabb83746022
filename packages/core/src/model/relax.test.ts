// Overrides for a sender that breaks its own schema.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractFromModel, defineType, field, subtypes, xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { readAll } from "../testing/streams.js";
import { Status } from "../testing/versions.js";

/** The override that an error prints, as a user would paste it. */
function advisedBy(work) {
  const [, literal] = /withOverrides\((\{.*\})\) to /.exec(errorOf(work).issues[0].message)!;
  return new Function(`return ${literal}`)();
}

const KINDS = Object.entries({
  scalar: xs.int,
  enum: Status.schema,
  object: defineType("Inner", { a: xs.int }),
  "wrapped array": field(z.array(xs.int), { item: "i" }),
  map: z.record(z.string(), xs.int),
  codec: z.codec(z.string(), z.number(), { decode: Number, encode: String }),
});

describe.each(FORMATS)("in %s", (format) => {
  const options = { format };
  const sender = contractOf({ v: xs.int.nullish() });

  test.each(KINDS)("the override that the error prints makes a %s nullable", (_, v) => {
    const [published, sent] = [contractOf({ v }), sender.write({ v: null }, options)];
    const override = advisedBy(() => published.read(sent, options));
    expect(override).toEqual({ members: { "T.v": { nullable: true } } });
    const relaxed = published.withOverrides(override);
    for (const contract of [relaxed, contractFromModel(JSON.parse(JSON.stringify(relaxed.model)))]) {
      expect(contract.read(sent, options)).toEqual({ value: { v: null }, notices: [] });
      expect(contract.write({ v: null } as never, options)).toBe(sent);
    }
    expect(published.safeRead(sent, options).success).toBe(false);
  });

  test.each([xs.int, field(xs.int, { xml: "attribute", name: "V" })])(
    "the override that the error prints makes a member optional, case %#",
    (v) => {
      const [published, sent] = [contractOf({ v }), sender.write({}, options)];
      const relaxed = published.withOverrides(advisedBy(() => published.read(sent, options)));
      expect(relaxed.read(sent, options)).toEqual({ value: {}, notices: [] });
      expect(relaxed.write({} as never, options)).toBe(sent);
    },
  );

  test("a relaxed member keeps its codec and its checks", () => {
    const v = z.codec(z.string().min(2), z.number(), { decode: Number, encode: String });
    const relaxed = contractOf({ v }).withOverrides({
      members: { "T.v": { optional: true, nullable: true } },
    });
    const [good, bad] = ["12", "1"].map((text) => contractOf({ v: z.string() }).write({ v: text }, options));
    expect([relaxed.read(good, options).value, relaxed.safeRead(bad, options).success]).toEqual([
      { v: 12 },
      false,
    ]);
  });

  test("a base's member is relaxed in its subtypes too", () => {
    const family = (A) => {
      const Base = defineType("Base", { A });
      return contractOf({ v: subtypes(Base, [defineType("Sub", {}, { base: Base })]) });
    };
    const sent = family(xs.int.optional()).write({ v: { $type: "Sub" } }, options);
    const relaxed = family(xs.int).withOverrides({ members: { "Base.A": { optional: true } } });
    expect(relaxed.read(sent, options).value).toEqual({ v: { $type: "Sub" } });
  });
});

test.each([
  { v: { optional: true } },
  { "U.v": { optional: true } },
  { "T.w": { optional: true } },
  { "T.v": { optional: false } },
  { "T.v": { required: true } },
])("the override members: %j is a mistake", (members) => {
  expect(errorOf(() => contractOf({ v: xs.int }).withOverrides({ members } as never)).issues[0].code).toBe(
    "definition",
  );
});

describe.each(["", "urn:other"])("children in the namespace %j", (namespace) => {
  const published = contractOf(
    { Id: xs.int, Line: z.array(xs.int), Own: field(xs.int, { namespace }) },
    "urn:a",
  );
  const sent = `<p:T xmlns:p="urn:a" xmlns="${namespace}"><Id>1</Id><Line>2</Line><Own>3</Own></p:T>`;

  test("are read under the override that the error prints, beside a member that belongs there", async () => {
    const contract = published.withOverrides(advisedBy(() => published.read(sent)));
    const { value, notices } = contract.read(sent);
    expect([value, notices]).toEqual([{ Id: 1, Line: [2], Own: 3 }, []]);
    expect(published.read(contract.write(value)).value).toEqual(value);
    expect((await readAll(contract, [sent], "Line", {})).records).toEqual([{ value: 2, notices: [] }]);
  });
});
