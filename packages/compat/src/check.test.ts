import { anyValue, contractFromModel, defineEnum, defineType, field, subtypes, xs } from "@leeway/core";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { check } from "./check.js";
import { brief, status, ticket, withStatus } from "./testing/contracts.js";

const [open, held] = [
  ["Open", "Closed"],
  ["Open", "Closed", "Held"],
];
const [v1, v2] = [withStatus(open), withStatus(held)];
const required = ticket({ Status: status(open), Note: z.string() });

test("an added enum value gives a tolerated finding with a witness", () => {
  const { verdict, bump, findings } = check(v1, v2);
  expect([verdict, bump]).toEqual(["tolerated", "minor"]);
  expect(findings).toEqual([
    {
      rule: "enum-member-added",
      path: ["Status"],
      subject: "Held",
      direction: "forward",
      verdict: "tolerated",
      formats: ["xml", "json", "datacontract-xml", "datacontract-json"],
      message: 'Status gains "Held". An old reader falls back to null, with a notice.',
      witness: expect.stringContaining("<Status>Held</Status>"),
      outcome: expect.stringMatching(/^Notice: Status: "Held" is not a value/),
    },
  ]);
  expect(v1.read(findings[0].witness!).notices).toMatchObject([{ code: "unknown-enum", received: "Held" }]);
  expect(v2.read(findings[0].witness!).value).toEqual({ Status: "Held" });
});

describe("an added value is found, with a witness,", () => {
  const derived = (schema: z.ZodType) => {
    const base = defineType("Base", {}, { abstract: true });
    return subtypes(base, [defineType("Derived", { In: schema }, { base })]);
  };
  const recursive = (schema: z.ZodType) => {
    const node: z.ZodType = defineType("Node", {
      Next: z.lazy(() => node).optional(),
      In: schema.optional(),
    });
    return node;
  };
  const places: Record<string, (schema: any, version: number) => z.ZodType> = {
    "in an attribute": (schema) => field(schema, { xml: "attribute" }),
    "in a list": (schema) => xs.list(schema),
    "in a union": (schema) => xs.union([xs.int, schema]),
    "in a list of a union": (schema) => xs.list(xs.union([xs.int, schema])),
    "in nested arrays": (schema) => z.array(z.array(schema).min(1)),
    "in a group": (schema) => z.array(xs.choice({ Other: xs.int, In: schema })),
    "in a subtype of an abstract type": derived,
    "in a recursive type": recursive,
    "as a map's key": (schema) => z.partialRecord(schema, xs.int),
    "as a map's value": (schema) => z.record(z.string(), schema),
    "in a known type": (schema) => anyValue({ known: [defineType("Box", { In: schema })] }),
    "beneath a renamed type": (schema, version) => defineType(`Party${version}`, { In: schema }),
    "beside members with facets": (schema) =>
      defineType("Account", {
        Iban: xs.restrict(xs.string, { pattern: "[A-Z]{2}\\d{2}[a-zA-Z0-9]{1,30}", minLength: 8 }),
        Mail: z.email(),
        Id: z.uuid(),
        Code: z.string().regex(/^(?:ab|cd)-\d{3}$/),
        Rate: xs.restrict(xs.decimal, { minExclusive: "0", maxExclusive: "1" }),
        Day: xs.restrict(xs.date, { minExclusive: "2030-01-01" }),
        Key: xs.restrict(xs.base64Binary, { length: 16 }),
        In: schema,
      }),
  };
  test.each(Object.entries(places))("%s", (_, location) => {
    const enums = [open, held].map((names) => defineEnum("Status", names, { fallback: "Open" }).schema);
    const [before, after] = enums.map((schema, i) => ticket({ A: location(schema, i) }));
    const found = check(before, after, { formats: ["xml"] }).findings;
    expect(found).toMatchObject([{ rule: "enum-member-added", subject: "Held", verdict: "tolerated" }]);
    expect(before.read(found[0].witness!).notices).toMatchObject([
      { code: "unknown-enum", received: "Held" },
    ]);
  });

  test("beneath a changed namespace, which is itself one finding", () => {
    const result = check(v1, ticket({ Status: status(held) }, { namespace: "urn:tickets:2" }));
    expect(brief(result)).toEqual([
      "enum-member-added forward tolerated xjXJ!",
      "namespace-changed forward breaking xX!",
    ]);
    expect(v1.safeRead(result.findings[0].witness!).error?.issues).toMatchObject([{ code: "wrong-root" }]);
    expect(v1.read(result.findings[1].witness!).notices).toMatchObject([{ received: "Held" }]);
  });

  test("beside a member that only the old reader requires", () => {
    const { findings } = check(required, ticket({ Status: status(held), Note: z.string().optional() }));
    expect(findings.map(({ rule }) => rule)).toEqual(["member-optional", "enum-member-added"]);
    expect(required.read(findings[1].witness!).notices).toMatchObject([{ received: "Held" }]);
  });
});

test("a value added to an enum that only a new member uses is listed", () => {
  const { findings } = check(ticket({ A: status(open).optional() }), ticket({ B: status(held).optional() }));
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: "enum-member-added", subject: "Held", path: ["B"], verdict: "safe" }),
  );
});

test("an enum used twice is one finding, unless one use is strict", () => {
  const uses = (names: string[], strict: boolean) => {
    const Status = defineEnum("Status", names, { fallback: null });
    return ticket({ A: Status.schema, B: strict ? Status.strict : Status.schema });
  };
  expect(check(uses(open, false), uses(held, false)).findings).toHaveLength(1);
  expect(check(uses(open, true), uses(held, true)).findings).toMatchObject([
    { path: ["B"], verdict: "breaking" },
    { path: ["A"], verdict: "tolerated" },
  ]);
});

test("a change in a base type is one finding", () => {
  const version = (members: z.ZodRawShape) => {
    const base = defineType("Payment", members);
    return ticket({
      A: subtypes(base, [defineType("Card", {}, { base }), defineType("Cash", {}, { base })]),
    });
  };
  expect(brief(check(version({}), version({ Memo: z.string().optional() })))).toEqual([
    "member-added forward tolerated xjXJ!",
  ]);
});

test("a witness that the writer's own refinement refuses is left out", () => {
  const version = (names: string[]) =>
    ticket({ Status: status(names), Code: z.string().refine((code) => code === "sesame") });
  expect(brief(check(version(open), version(held)))).toEqual(["enum-member-added forward tolerated xjXJ"]);
});

test("a type that must hold itself has findings and no witness", () => {
  const version = (names: string[]) => {
    const loop: z.ZodType = defineType("Loop", { Next: z.lazy(() => loop), Status: status(names) });
    return ticket({ A: loop });
  };
  expect(brief(check(version(open), version(held)))).toEqual(["enum-member-added forward tolerated xjXJ"]);
});

describe("options", () => {
  test("for strict readers, what was tolerated is breaking", () => {
    expect(check(v1, v2, { readers: "strict" })).toMatchObject({
      verdict: "breaking",
      bump: "major",
      findings: [{ verdict: "breaking" }],
    });
  });

  test("a value in the middle renumbers, which only formats with numbers mind", () => {
    const middle = withStatus(["Open", "Held", "Closed"]);
    expect(check(v1, middle).verdict).toBe("breaking");
    expect(check(v1, middle, { formats: ["xml", "json"] }).verdict).toBe("tolerated");
    expect(brief(check({ ...v1.model, formats: ["xml"] }, middle))).toEqual([
      "enum-member-added forward tolerated x!",
    ]);
  });

  test("a witness is in the first of the finding's formats", () => {
    expect(JSON.parse(check(v1, v2, { formats: ["datacontract-json"] }).findings[0].witness!)).toEqual({
      Status: 2,
    });
    expect(check(v1, v2, { witnesses: false }).findings[0]).not.toHaveProperty("witness");
  });

  test("root leaves the other roots aside", () => {
    const more = { ...v1.model, roots: [...v1.model.roots, { ...v1.model.roots[0], name: "Draft" }] };
    expect(check(v1, more).verdict).toBe("tolerated");
    expect(check(v1, more, { root: more.roots[1].name }).verdict).toBe("breaking");
    expect(check(v1, more, { root: "Ticket" }).findings).toEqual([]);
  });

  test("an accepted finding stays listed and does not count", () => {
    const entry = {
      rule: "member-added",
      path: "Note",
      direction: "backward",
      reason: "Nothing is stored.",
    } as const;
    expect(check(v1, required, { accepted: [entry] })).toMatchObject({
      verdict: "tolerated",
      bump: "minor",
      findings: [{ direction: "forward" }, { verdict: "breaking", accepted: "Nothing is stored." }],
    });
    expect(check(v1, required, { accepted: [{ ...entry, path: ["Note"] }] }).verdict).toBe("tolerated");
    for (const other of [{ path: "Status" }, { subject: "Memo" }, { direction: "forward" as const }])
      expect(check(v1, required, { accepted: [{ ...entry, ...other }] }).verdict).toBe("breaking");
  });

  test.each([
    [{ accepted: [{ rule: "member-added" }] }, "accepted[0].reason: say why"],
    [{ accepted: [{ rule: "member-add", reason: "x" }] }, "accepted[0].rule: there is no such rule"],
    [{ accepted: [{ rule: "member-added", paths: "A", reason: "x" }] }, "paths"],
    [{ accepted: {} }, "Accepted findings look like"],
    [{ formats: ["yaml"] }, "formats must list one or more of"],
    [{ formats: [] }, "formats must list one or more of"],
    [{ readers: "lax" }, "readers must be"],
    [{ root: "Order" }, 'No version has the root "Order"'],
  ])("%j is refused", (options, message) => {
    expect(() => check(v1, v2, options as never)).toThrow(message);
  });

  test("what is no model is refused", () => {
    expect(() => check(v1, {} as never)).toThrow("not a Leeway model");
  });
});

describe("bump", () => {
  test("is none for a snapshot, whatever its version and its order of keys", () => {
    const reversed = JSON.parse(JSON.stringify({ ...v1.model, version: "1.0.1" }), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    expect(check(contractFromModel(reversed), v1).bump).toBe("none");
  });

  test("is patch for descriptions and labels", () => {
    expect(
      check(v1, withStatus({ Open: { label: "New", description: "Not yet seen." }, Closed: {} })),
    ).toEqual({
      verdict: "safe",
      bump: "patch",
      findings: [],
      differences: ["label", "description"].map((key) => `types.Status.members.Open.${key} is new`),
    });
  });

  test("is minor for a safe addition", () => {
    expect(check(v1, withStatus({ Open: { aliases: ["1"] }, Closed: {} }))).toEqual({
      verdict: "safe",
      bump: "minor",
      findings: [],
      differences: ["types.Status.members.Open.aliases is new"],
    });
  });
});
