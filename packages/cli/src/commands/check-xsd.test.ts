import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { enumeration, holder, schema } from "../testing/schemas.js";

function compare(args: string, older: string, newer: string) {
  return leeway(`${args} 1.xsd 2.xsd`, { cwd: scratch({ "1.xsd": schema(older), "2.xsd": schema(newer) }) });
}

const holding = (type: string) => holder("r", `<xs:element name="s" type="${type}"/>`);
const substitute = (name: string) => `<xs:element name="${name}" type="xs:string" substitutionGroup="pay"/>`;
const payments = (more = "") =>
  `<xs:element name="pay" abstract="true"/>${substitute("cash")}` +
  holder("order", `<xs:element ref="pay" minOccurs="0" maxOccurs="unbounded"/>${more}`);
const NOTE = '<xs:element name="note" type="xs:string"/>';

test.each([
  ["a substitute", payments() + substitute("card")],
  ["held by reference", payments('<xs:element ref="note" minOccurs="0"/>') + NOTE],
  ["a new kind of document", payments() + NOTE],
])("a new global element that is %s breaks nobody", async (_, newer) => {
  expect(await compare("check", payments(), newer)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Verdict: tolerated."),
  });
  expect((await compare("matrix", payments(), newer)).stdout).toMatch(/^2 +tolerated/m);
  expect((await compare("check", newer, payments())).code).toBe(1);
});

test("an enum that becomes text breaks a reader that ignores letter case", async () => {
  const { code, stdout } = await compare(
    "check",
    enumeration("E", ["A"]) + holding("E"),
    holding("xs:string"),
  );
  expect([code, stdout]).toEqual([1, expect.stringContaining('mistakes "a" for "A"')]);
});

test("another way to write a number is the same value", async () => {
  const [older, newer] = ["1", "01"].map((one) => enumeration("E", [one, "2"], "xs:int") + holding("E"));
  const { stdout } = await compare("check --readers strict", older, newer);
  expect(stdout).toContain("Verdict: safe.");
  expect(stdout).not.toContain("_01");
});

test("a release that no finding asks for says what changed", async () => {
  const [older, newer] = [
    ["A", "B"],
    ["B", "A"],
  ].map((values) => enumeration("E", values) + holding("E"));
  expect((await compare("check", older, newer)).stdout).toMatch(
    /No findings. Needs a minor release, .*types.E.members/,
  );
});
