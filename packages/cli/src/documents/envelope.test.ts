import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY, leeway, scratch } from "../testing/leeway.js";

const V1 = readFileSync(join(REPOSITORY, "examples/help-desk.wsdl"), "utf8");
const V2 = V1.replace('<xs:enumeration value="Closed"/>', '$&<xs:enumeration value="Held"/>');
const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const OWN = 'xmlns="urn:example:help-desk"';

function envelope(body: string, header = "", namespace = SOAP) {
  return `<s:Envelope xmlns:s="${namespace}">${header && `<s:Header>${header}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;
}

const reply = (status: string) =>
  `<GetTicketResponse ${OWN}><Ticket><Id>7</Id><Status>${status}</Status><Tags><Tag>a</Tag><Tag>b</Tag></Tags></Ticket></GetTicketResponse>`;

const run = (args: string, stdin: string) =>
  leeway(args, { cwd: scratch({ "v1.wsdl": V1, "v2.xml": V2 }), stdin });

async function read(stdin: string, flags = "") {
  const { stdout, stderr } = await run(`read - --contract v1.wsdl --with-notices${flags}`, stdin);
  expect(stderr).toBe("");
  const { value, notices } = JSON.parse(stdout);
  return { value, notices: notices.map(({ code, path, received }) => [code, path.join("."), received]) };
}

test("an envelope's headers and body are typed, and an undeclared header gives a notice", async () => {
  const headers = `<Session ${OWN} s:mustUnderstand="1">abc</Session><x:Other xmlns:x="urn:x"/>`;
  expect(await read(envelope(reply("Held"), headers))).toEqual({
    value: {
      Header: { Session: { value: "abc", mustUnderstand: "1" } },
      Body: { GetTicketResponse: { Ticket: { Id: 7, Status: "Unknown", Tags: ["a", "b"] } } },
    },
    notices: [
      ["unknown-member", "Header", "Other"],
      ["unknown-enum", "Body.GetTicketResponse.Ticket.Status", "Held"],
    ],
  });
});

test("a fault's code is resolved, and its detail is typed", async () => {
  const fault = `<s:Fault><faultcode xmlns:s="urn:own">s:Gone</faultcode><faultstring xml:lang="en">No</faultstring><detail><TicketFault ${OWN}><Reason>Moved</Reason></TicketFault></detail></s:Fault>`;
  expect(await read(envelope(fault))).toEqual({
    value: {
      Body: {
        Fault: {
          faultcode: "{urn:own}Gone",
          faultstring: { value: "No", lang: "en" },
          detail: { TicketFault: { Reason: "Unknown" } },
        },
      },
    },
    notices: [["unknown-enum", "Body.Fault.detail.TicketFault.Reason", "Moved"]],
  });
});

test.each([
  envelope(reply("Held"), `<x:B xmlns:x="urn:x">1</x:B><Session ${OWN}>abc</Session><x:A xmlns:x="urn:x"/>`),
  envelope("").replace("<s:Body></s:Body>", "<s:Header/><s:Body/>"),
  envelope(
    "<s:Fault><faultcode>500</faultcode><faultstring>No</faultstring><detail>at line 3</detail></s:Fault>",
  ),
  envelope(
    '<s:Fault><s:Code><s:Value>s:Sender</s:Value></s:Code><s:Reason><s:Text xml:lang="en">No</s:Text><s:Text xml:lang="nb">Nei</s:Text></s:Reason></s:Fault>',
    "",
    "http://www.w3.org/2003/05/soap-envelope",
  ),
])("convert writes envelope %# back as it came", async (text) => {
  const withoutDeclarations = (xml: string) =>
    xml.replace(/^<\?xml.*?\?>| xmlns(:\w+)?="[^"]*"|\n$/g, "").replace(/<(\/?)\w+:/g, "<$1");
  const { stdout } = await run("convert - --contract v1.wsdl", text);
  expect(withoutDeclarations(stdout)).toBe(withoutDeclarations(text));
  expect((await read(stdout)).value).toEqual((await read(text)).value);
  expect((await run("convert - --contract v1.wsdl --keep-layout", text)).stdout).toBe(text);
});

test("--for downgrades the body inside its envelope", async () => {
  const { stdout } = await run(
    "convert - --contract v2.xml --for v1.wsdl --enum-default Status=Open",
    envelope(reply("Held")),
  );
  expect(stdout).toMatch(/<s:Envelope .*<s:Body>.*Status>Open</);
});

test("--each streams a list in the body", async () => {
  const { stdout } = await run(
    "read - --contract v1.wsdl --each Body.GetTicketResponse.Ticket.Tags",
    envelope(reply("Open")),
  );
  expect(stdout).toBe('"a"\n"b"\n');
});

test("a body's element is read without an envelope too", async () => {
  expect((await read(reply("Open"))).value.Ticket.Status).toBe("Open");
});

test("generated code reads an envelope", async () => {
  const cwd = scratch({ "v1.wsdl": V1 });
  expect((await leeway("generate v1.wsdl --out out", { cwd })).code).toBe(0);
  const { stdout } = await leeway("read - --contract out/index.ts", {
    cwd,
    stdin: envelope(reply("Open"), `<Session ${OWN}>a</Session>`),
  });
  expect(JSON.parse(stdout)).toMatchObject({ Header: { Session: "a" }, Body: { GetTicketResponse: {} } });
});

test.each([
  [envelope("<Other/>"), /expected the root "GetTicket" .*got "Other"/i],
  [`<s:Envelope xmlns:s="${SOAP}"/>`, /The envelope has no Body/],
  [envelope(reply("Open")).slice(0, -30), /cut off/],
  [
    envelope(`\n${reply("Open").replace("7", "x")}`),
    /^<stdin>:2:\d+: error: Body.GetTicketResponse.Ticket.Id: /,
  ],
])("bad envelope %# is refused", async (text, message) => {
  expect(await run("read - --contract v1.wsdl", text)).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("generate names what it leaves out", async () => {
  const cwd = scratch({ "s.wsdl": V1.replace('<soap:body use="literal"/>', '<soap:body use="encoded"/>') });
  const { code, stderr } = await leeway("generate s.wsdl --out out", { cwd });
  expect([code, stderr]).toEqual([
    0,
    's.wsdl: notice: The operation "GetTicket" uses document/encoded, which is not supported. [unsupported]\n',
  ]);
});

test("check names what it leaves out, and finds the operation that went with it", async () => {
  const cwd = scratch({
    "v1.wsdl": V1,
    "v2.wsdl": V1.replace('<soap:body use="literal"/>', '<soap:body use="encoded"/>'),
  });
  const { code, stdout, stderr } = await leeway("check v1.wsdl v2.wsdl --output json", { cwd });
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('v2.wsdl: notice: The operation "GetTicket" uses'),
  ]);
  expect(JSON.parse(stdout).findings).toContainEqual(
    expect.objectContaining({ rule: "operation-removed", subject: "GetTicket" }),
  );
});
