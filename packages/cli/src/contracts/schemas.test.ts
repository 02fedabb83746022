import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { ticket } from "../testing/tickets.js";

const schema = (...values: string[]) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="Status"><xs:restriction base="xs:string">
    ${values.map((value) => `<xs:enumeration value="${value}"/>`).join("")}
  </xs:restriction></xs:simpleType>
  <xs:element name="State" type="Status"/>
  <xs:element name="Ticket"><xs:complexType><xs:sequence>
    <xs:element name="Status" type="Status"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="Title" type="xs:string"/>
</xs:schema>`;

function run(args: string, stdin = ticket("Held")) {
  const files = {
    "v1.xsd": schema("Open", "Closed"),
    "v2.xsd": schema("Open", "Closed", "Held"),
    "n.xsd": schema("010", "199"),
  };
  return leeway(args, { cwd: scratch(files), stdin });
}

test.each([
  ["", "Unknown"],
  [" --unknown-enums null", null],
  [" --enum-default Status=Closed", "Closed"],
])("an unknown value with the flags '%s'", async (flags, Status) => {
  expect(JSON.parse((await run(`read - --contract v1.xsd${flags}`)).stdout)).toEqual({ Status });
});

test("--unknown-enums strict refuses it", async () => {
  expect((await run("read - --contract v1.xsd --unknown-enums strict")).code).toBe(1);
});

test("--enum-numbers spelling takes each member's number from its spelling", async () => {
  const { stdout } = await run(
    "convert - --contract n.xsd --to json --enums number --enum-numbers spelling",
    ticket("199"),
  );
  expect(stdout).toBe('{"Status":199}\n');
});

test.each(["", " --for v1.xsd"])("a root of a simple type keeps its name in convert%s", async (flags) => {
  expect((await run(`convert - --contract v2.xsd${flags}`, "<Title>a</Title>")).stdout).toContain(
    "<Title>a</Title>",
  );
});

test("--root says what a JSON document is", async () => {
  expect(
    (await run("convert - --contract v2.xsd --root Ticket --to xml", '{"Status":"Held"}')).stdout,
  ).toContain(ticket("Held"));
});

test("--enum-default goes to the versions that have the member", async () => {
  const convert = "convert - --contract v2.xsd --for v1.xsd --enum-default";
  expect((await run(`${convert} Status=Closed`)).stdout).toContain(ticket("Closed"));
  expect((await run(`${convert} Status=Held`, ticket("Open"))).code).toBe(0);
  expect(await run(`${convert} Status=Gone`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Gone"),
  });
});
