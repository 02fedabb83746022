import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";

function schema(values: string[], more = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="Ticket"><xs:complexType><xs:sequence>
    <xs:element name="Status" type="Status"/>${more}
  </xs:sequence></xs:complexType></xs:element>
  <xs:simpleType name="Status"><xs:restriction base="xs:string">
    ${values.map((value) => `<xs:enumeration value="${value}"/>`).join("")}
  </xs:restriction></xs:simpleType>
</xs:schema>`;
}

function call(args: string, files: Record<string, string> = {}) {
  const cwd = scratch({
    "v1.xsd": schema(["open", "closed"]),
    "v2.xsd": schema(["open", "on-hold", "closed"]),
    "v3.xsd": schema(["open", "closed"], '<xs:element name="Due" type="xs:date"/>'),
    ...files,
  });
  return leeway(`check ${args}`, { cwd });
}

test("a value in the middle of an XSD's enum is tolerated", async () => {
  const { code, stdout } = await call("v1.xsd v2.xsd --output json");
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: "tolerated",
    bump: "minor",
    findings: [{ rule: "enum-member-added", subject: "on-hold", formats: ["xml"] }],
  });
});

test("a value that replaces a like one in an XSD is still an added value", async () => {
  const { stdout } = await call("v2.xsd v4.xsd --output json", {
    "v4.xsd": schema(["open", "on_hold", "closed"]),
  });
  expect(JSON.parse(stdout).findings).toContainEqual(
    expect.objectContaining({ rule: "enum-member-added", subject: "on_hold" }),
  );
});

test("a schema against itself has no finding", async () => {
  expect(await call("v1.xsd v1.xsd")).toEqual({
    code: 0,
    stdout: "Verdict: safe. No findings. Nothing changed.\n",
    stderr: "",
  });
});

test.each([
  ["v1.xsd v3.xsd", "breaking: Due [member-added; backward; xml]"],
  ["v1.xsd v2.xsd --readers strict", "breaking: Status [enum-member-added"],
  ["v1.xsd v2.xsd --unknown-enums strict", "An old reader refuses it."],
  ["v1.xsd v2.xsd --formats xml,datacontract-json", "enum-member-renumbered"],
  ["v1.xsd v3.xsd --output github", "::error file=v3.xsd,line=3,title=breaking"],
  ["v1.xsd v3.xsd --output markdown", "### Compatibility: breaking"],
])("%s exits 1", async (args, printed) => {
  expect(await call(args)).toMatchObject({ code: 1, stdout: expect.stringContaining(printed) });
});

test("an accepted finding does not fail the check", async () => {
  const accepted = JSON.stringify([{ rule: "member-added", path: "Due", reason: "No ticket is stored." }]);
  const { code, stdout } = await call("v1.xsd v3.xsd --accepted ok.json", { "ok.json": accepted });
  expect([code, stdout]).toEqual([0, expect.stringContaining("Accepted: No ticket is stored.")]);
});

test("an accepted entry that matches no finding is pointed out", async () => {
  const accepted = JSON.stringify([{ rule: "member-added", path: "Ticket.Due", reason: "None is stored." }]);
  const { code, stderr } = await call("v1.xsd v3.xsd --accepted ok.json", { "ok.json": accepted });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^ok.json: notice: .*matches no finding/)]);
});

test.each([
  ["v1.xsd v9.xsd", "v9.xsd: error: no such file"],
  ["v1.xsd v2.xsd --formats yaml", "The formats are xml, json"],
  ["v1.xsd v2.xsd --accepted bad.json", "bad.json: error: accepted[0].reason: say why"],
  ["v1.xsd", "missing required argument"],
])("%s is a wrong call", async (args, said) => {
  expect(await call(args, { "bad.json": '[{ "rule": "member-added" }]' })).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(said),
  });
});
