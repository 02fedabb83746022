import { expect, test } from "vitest";
import { check } from "../check.js";
import { withStatus } from "../testing/contracts.js";
import { printCheck } from "./check.js";

const v1 = withStatus(["Open"]);
const added = check(v1, withStatus(["Open", "Held", "Lost"]), { formats: ["json"] });

const AWKWARD = "a|b\n::error::100% <b>```@team \u009b\u202e[x](y)";
const awkward = check(v1, withStatus({ Open: {}, Odd: { wire: AWKWARD } }));
const accepted = check(v1, withStatus(["Open", "Held"]), {
  accepted: [{ rule: "enum-member-added", reason: AWKWARD }],
});

test("text shows one witness for each place", () => {
  expect(printCheck(added).split("\n")).toEqual([
    "tolerated: Status [enum-member-added; forward; json]",
    '  Status gains "Held". An old reader falls back to null, with a notice.',
    "  | {",
    '  |   "Status": "Held"',
    "  | }",
    '  Notice: Status: "Held" is not a value of Status; read as null',
    "",
    "tolerated: Status [enum-member-added; forward; json]",
    '  Status gains "Lost". An old reader falls back to null, with a notice.',
    "",
    "Verdict: tolerated. 2 findings: 2 tolerated. Needs a minor release.",
    "",
  ]);
  expect(printCheck(check(v1, v1))).toBe("Verdict: safe. No findings. Nothing changed.\n");
});

test("json is the result", () => {
  expect(JSON.parse(printCheck(awkward, { output: "json" }))).toEqual(awkward);
});

test.each(["text", "json", "markdown", "github"] as const)(
  "%s lets no control of a user's through",
  (output) => {
    for (const result of [awkward, accepted])
      expect(printCheck(result, { output })).not.toMatch(/[\u009b\u202e]/);
  },
);

test("users' text begins no line of a log", () => {
  for (const result of [awkward, accepted]) expect(printCheck(result)).not.toMatch(/^\s*::/m);
});

test("markdown keeps users' text in its cell and its fence", () => {
  const lines = printCheck(awkward, { output: "markdown" }).split("\n");
  const row = lines.find((line) => line.startsWith("| tolerated"))!;
  expect(row.split(/(?<!\\)\|/)).toHaveLength(8);
  expect(row).toContain("\\<b\\>\\`\\`\\`@&#8288;team");
  expect(row).toContain("\\[x\\](y)");
  expect(lines.filter((line) => line.startsWith("```"))).toEqual(["````xml", "````"]);
});

test("github has one annotation for each finding, escaped as workflow commands are", () => {
  const lines = printCheck(awkward, { output: "github", file: "a,b:c.xsd" }).trimEnd().split("\n");
  expect(lines).toHaveLength(2);
  expect(lines[0]).toMatch(
    /^::warning file=a%2Cb%3Ac.xsd,title=tolerated%3A enum-member-added at Status::Status gains .*100%25/,
  );
  expect(printCheck(accepted, { output: "github" })).toMatch(/^::notice title=accepted/);
  expect(printCheck(check(v1, withStatus(["Open"], { strict: true })), { output: "github" })).toMatch(
    /^::error /,
  );
});
