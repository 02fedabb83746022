import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";

const WSDL = readFileSync(new URL("../../../../examples/help-desk.wsdl", import.meta.url), "utf8");
const ADDRESSING = '<a:UsingAddressing xmlns:a="http://www.w3.org/2006/05/addressing/wsdl"/>';
const addressed = WSDL.replace("<soap:binding", `${ADDRESSING}$&`);
const REPLY_ACTION = ' xmlns:a="http://www.w3.org/2006/05/addressing/wsdl" a:Action="urn:other"';
const withReplyAction = (wsdl) =>
  wsdl.replace('<output message="tns:GetTicketResponse"', `$&${REPLY_ACTION}`);

test.each([
  ["SOAP 1.2 replaces 1.1", WSDL, WSDL.replace("wsdl/soap/", "wsdl/soap12/"), "breaking", "protocol-removed"],
  ["WS-Addressing is demanded", WSDL, addressed, "breaking", "protocol-removed"],
  [
    "a reply's action changes",
    addressed,
    withReplyAction(addressed),
    "breaking",
    "operation-reply-action-changed",
  ],
  ["an action that is never sent changes", WSDL, withReplyAction(WSDL), "safe", undefined],
  [
    "a port is renamed",
    WSDL,
    WSDL.replace('<port name="TicketsSoap"', '<port name="Main"'),
    "safe",
    undefined,
  ],
  ["a header is removed", WSDL, WSDL.replace(/<soap:header.*/g, ""), "tolerated", "root-removed"],
])("%s", async (_, older, newer, verdict, rule) => {
  const cwd = scratch({ "1.wsdl": older, "2.wsdl": newer });
  const result = JSON.parse((await leeway("check 1.wsdl 2.wsdl --output json", { cwd })).stdout);
  expect([result.verdict, result.findings[0]?.rule]).toEqual([verdict, rule]);
});
