import { expect, test } from "vitest";
import { SoapFault } from "./fault.js";
import { clientFor, failureOf } from "./testing/clients.js";
import { SOAP_12, desk, envelope } from "./testing/desk.js";

const { Busy, Locked } = desk.operations.Get.faults;
const faultOf = (body: string, status = 500) => failureOf(clientFor(body, { status }).client.Get({ Id: 7n }));
const withDetail = (detail: string) =>
  envelope(
    `<s:Fault><faultcode>s:Client</faultcode><faultstring>No</faultstring><detail>${detail}</detail></s:Fault>`,
  );

test("a typed detail survives a new enum value", async () => {
  const fault = await faultOf(withDetail("<d:Locked><d:Status>Held</d:Status></d:Locked>"));
  expect(fault).toBeInstanceOf(SoapFault);
  expect(fault).toMatchObject({
    ...{ message: "No", code: "Client", codeNamespace: undefined, reason: "No", status: 500 },
    ...{ detail: { Status: "Open" }, detailName: "Locked", rawDetail: [] },
    notices: [{ code: "unknown-enum", path: ["detail", "Status"], received: "Held" }],
  });
  expect([fault.hasDetail(Locked.detail), fault.hasDetail(Busy.detail)]).toEqual([true, false]);
});

test("a fault of SOAP 1.2 has its subcodes, its English reason and its headers", async () => {
  const body = `<s:Fault><s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>d:Slow</s:Value>
    <s:Subcode><s:Value xmlns="urn:x">Very</s:Value></s:Subcode></s:Subcode></s:Code>
    <s:Reason><s:Text xml:lang="nb">Nei</s:Text><s:Text xml:lang="en-GB">No</s:Text></s:Reason>
    <s:Node>urn:node</s:Node><s:Detail><d:Busy><d:Seconds>5</d:Seconds></d:Busy></s:Detail></s:Fault>`;
  expect(await faultOf(envelope(body, "<d:Trace><d:Hops>1</d:Hops></d:Trace>", SOAP_12), 400)).toMatchObject({
    code: "Sender",
    subcodes: [
      { name: "Slow", namespace: "urn:d" },
      { name: "Very", namespace: "urn:x" },
    ],
    ...{ reason: "No", actor: "urn:node", detail: { Seconds: 5 }, headers: { Trace: { Hops: 1 } } },
  });
});

test("a detail that is invalid or undeclared stays raw, and the fault is not lost", async () => {
  const fault = await faultOf(withDetail("at line 3<d:Busy><d:Seconds>soon</d:Seconds></d:Busy><trace/>"));
  expect(fault).toMatchObject({
    reason: "No",
    detail: undefined,
    rawDetail: ["at line 3", { name: "Busy" }, { name: "trace" }],
  });
  expect(fault.notices).toMatchObject([{ code: "invalid", path: ["detail", "Seconds"] }]);
  expect(fault.hasDetail(Busy.detail)).toBe(false);
});

test.each([
  [
    "a code of its own",
    "<faultcode>d:INVALID_LOGIN</faultcode><faultstring>No</faultstring>",
    { code: "INVALID_LOGIN", codeNamespace: "urn:d" },
  ],
  [
    "qualified children",
    "<s:faultcode>s:Server.userException</s:faultcode><s:faultstring>No</s:faultstring>",
    { code: "Server.userException", reason: "No" },
  ],
  ["no children", "", { code: "", reason: "" }],
])("a fault with %s is thrown, also under HTTP 200", async (_, content, expected) => {
  expect(await faultOf(envelope(`<s:Fault>${content}</s:Fault>`), 200)).toMatchObject({
    name: "SoapFault",
    ...expected,
  });
});
