import { defineEnum, field } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { ticket, withStatus } from "../testing/contracts.js";
import { printCheck, printLocatedCheck } from "./check.js";

const v1 = withStatus(["Open"]);
const added = check(v1, withStatus(["Open", "Held", "Lost"]), { formats: ["json"] });

const AWKWARD = "a|b\n::error::100% <b>```@team \u009b\u202e[x](y)";
const awkward = check(v1, withStatus({ Open: {}, Odd: { wire: AWKWARD } }));
const accepted = check(v1, withStatus(["Open", "Held"]), {
  accepted: [{ rule: "enum-member-added", reason: AWKWARD }],
});

const linesOf = (result, options = {}) => printCheck(result, options).trimEnd().split("\n");
const inXml = (older, newer, options = {}) => check(older, newer, { formats: ["xml"], ...options });
const numbered = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => make(i)));

test("text leads with the verdict, has one entry for an enum, and says what it holds back", () => {
  expect(linesOf(added)).toEqual([
    "Verdict: tolerated. 2 findings from 1 cause: 1 tolerated. Needs a minor release.",
    "",
    "tolerated: Status [enum-member-added; forward; json]",
    '  Status gains "Held". An old reader falls back to null, with a notice.',
    '  Likewise "Lost".',
    "",
    "Pass --verbose to see every finding and example documents.",
  ]);
  expect(printCheck(check(v1, v1))).toBe("Verdict: safe. No findings. Nothing changed.\n");
});

test("verbose text has every finding, and one witness for each place", () => {
  expect(linesOf(added, { verbose: true }).slice(2)).toEqual([
    "tolerated: Status [enum-member-added; forward; json]",
    '  Status gains "Held". An old reader falls back to null, with a notice.',
    "  | {",
    '  |   "Status": "Held"',
    "  | }",
    '  Notice: Status: "Held" is not a value of Status; read as null',
    '  Status gains "Lost". An old reader falls back to null, with a notice.',
  ]);
});

test("a long list of values is cut short and counted", () => {
  const values = Array.from({ length: 40 }, (_, i) => `V${i}`);
  expect(linesOf(inXml(v1, withStatus(["Open", ...values])))).toContain(
    '  Likewise "V1", "V2", "V3", "V4", "V5" and 34 more.',
  );
});

test("both directions of one edit are one entry, under the worse verdict", () => {
  const result = inXml(ticket({ Id: z.string() }), ticket({ Id: z.string(), Due: z.string() }));
  expect(linesOf(result).slice(0, 5)).toEqual([
    "Verdict: breaking. 2 findings from 1 cause: 1 breaking. Needs a major release.",
    "",
    "breaking: Due [member-added; backward; xml]",
    "  Ticket.Due is new, and a new reader requires it. It refuses an old document.",
    "  tolerated [forward]: Ticket.Due is new. An old reader keeps it as an unknown member, with a notice.",
  ]);
});

test("a change that both directions state is stated once", () => {
  const named = (name) => ticket({ Id: field(z.string(), { name }) });
  const text = printCheck(inXml(named("Id"), named("Key")));
  expect(text).toContain("[member-renamed; forward, backward; xml]");
  expect(text.match(/from "Id" to "Key"/g)).toHaveLength(1);
  expect(text).toContain("A new reader does not find it.");
});

test.each([
  ["an optional member", (name) => ticket({ [name]: z.string().optional() })],
  ["a required member", (name) => ticket({ [name]: z.string() })],
  ["an enum's value", (name) => withStatus(["Open", name])],
])("a probable rename of %s is one entry with its removal and its addition", (_, version) => {
  const [summary, , heading] = linesOf(inXml(version("Note"), version("Remark")));
  expect(summary).toContain("from 1 cause: 1 breaking.");
  expect(heading).toMatch(/^breaking: (Remark|Status) /);
});

test("a changed namespace is an entry of its own, beside a change of the member where it is first met", () => {
  const version = (namespace, type) => ticket({ Id: field(type, { namespace }) });
  const text = printCheck(inXml(version("urn:a", z.string()), version("urn:b", z.string().max(3))));
  expect(text.match(/^breaking: Id \[[a-z-]+/gm)).toEqual([
    "breaking: Id [namespace-changed",
    "breaking: Id [facet-changed",
  ]);
});

test("an edit of a type that several members use is one entry, and different edits stay apart", () => {
  const version = (code, name) => ticket({ From: code, To: code, Name: name });
  const result = inXml(
    version(z.string().max(9), z.string().max(9)),
    version(z.string().max(5), z.string().max(7)),
  );
  expect(linesOf(result)[0]).toContain("3 findings from 2 causes: 2 breaking.");
  expect(linesOf(result)).toContain("  Likewise Ticket.To.");
});

test("findings stay grouped when readers are strict and when they are accepted", () => {
  const newer = ticket({ Id: z.string(), ...numbered(4, (i) => [`M${i}`, z.string().optional()]) });
  const accepted = [{ rule: "member-added", subject: "M0", reason: "Known." }];
  const result = inXml(ticket({ Id: z.string() }), newer, { readers: "strict", accepted });
  expect(linesOf(result)[0]).toContain("4 findings from 2 causes: 1 breaking, 1 accepted.");
  expect(linesOf(result)).toContain("  Likewise Ticket.M2, Ticket.M3.");
});

test("only causes that break nobody are held back", () => {
  const version = (values) =>
    ticket(numbered(15, (i) => [`M${i}`, defineEnum(`E${i}`, values, { fallback: null }).schema]));
  const [older, newer] = [version(["A"]), version(["A", "B"])];
  const entries = (text) => text.match(/enum-member-added/g).length;
  const tolerated = printCheck(inXml(older, newer));
  expect([entries(tolerated), tolerated]).toEqual([
    10,
    expect.stringContaining("Not shown: 5 more causes (5 tolerated)."),
  ]);
  expect(entries(printCheck(inXml(older, newer), { verbose: true }))).toBe(15);
  expect(entries(printCheck(inXml(older, newer, { readers: "strict" })))).toBe(15);
});

test("new roots are one entry, and --root is suggested only for findings under several roots", () => {
  const [root] = v1.model.roots;
  const newer = { ...v1.model, roots: [root, ...["A", "B", "C"].map((name) => ({ ...root, name }))] };
  const printed = linesOf(inXml(v1, newer));
  expect(printed).toContain("  Likewise B, C.");
  expect(printed.at(-1)).toMatch(/concern 3 roots.* --root Ticket\.$/);
  expect(printCheck(added)).not.toContain("--root");
});

test("a result that was parsed from JSON is grouped by its paths", () => {
  expect(printCheck(JSON.parse(JSON.stringify(added)))).toBe(printCheck(added));
});

test("markdown has a row for each cause, and witnesses only if it is verbose", () => {
  const markdown = printCheck(added, { output: "markdown" });
  expect(markdown.match(/^\| tolerated .*/gm)).toEqual([expect.stringContaining('<br>Likewise "Lost".')]);
  expect(markdown).not.toContain("```");
  expect(printCheck(added, { output: "markdown", verbose: true })).toContain("```json");
});

test("an annotation stands where locate finds the declaration", () => {
  const locate = ([{ type, member }]) => ({ file: `${type.name}.${member[0]}`, line: 7 });
  expect(printLocatedCheck(added, { output: "github", file: "other", locate }).split("\n")[1]).toMatch(
    /^::warning file=Status.Held,line=7,/,
  );
});

test("json is the result", () => {
  expect(JSON.parse(printCheck(awkward, { output: "json" }))).toEqual(awkward);
});

test.each(["text", "json", "markdown", "github"] as const)(
  "%s lets no control of a user's through",
  (output) => {
    for (const result of [awkward, accepted])
      for (const verbose of [false, true])
        expect(printCheck(result, { output, verbose })).not.toMatch(/[\u009b\u202e]/);
  },
);

test("users' text begins no line of a log", () => {
  for (const result of [awkward, accepted])
    expect(printCheck(result, { verbose: true })).not.toMatch(/^\s*::/m);
});

test("markdown keeps users' text in its cell and its fence", () => {
  const lines = printCheck(awkward, { output: "markdown", verbose: true }).split("\n");
  const row = lines.find((line) => line.startsWith("| tolerated"))!;
  expect(row.split(/(?<!\\)\|/)).toHaveLength(8);
  expect(row).toContain("\\<b\\>\\`\\`\\`@&#8288;team");
  expect(row).toContain("\\[x\\](y)");
  expect(lines.filter((line) => line.startsWith("```"))).toEqual(["````xml", "````"]);
});

test("github has one annotation for each cause, escaped as workflow commands are", () => {
  const lines = printCheck(awkward, { output: "github", file: "a,b:c.xsd" }).trimEnd().split("\n");
  expect(lines.filter((line) => line.startsWith("::"))).toHaveLength(1);
  expect(lines[1]).toMatch(
    /^::warning file=a%2Cb%3Ac.xsd,title=tolerated%3A enum-member-added at Status::Status gains .*100%25/,
  );
  expect(printCheck(accepted, { output: "github" })).toMatch(/^::notice title=accepted/m);
  expect(printCheck(check(v1, withStatus(["Open"], { strict: true })), { output: "github" })).toMatch(
    /^::error /m,
  );
});
