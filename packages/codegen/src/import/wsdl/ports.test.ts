import { expect, test } from "vitest";
import { binding, bound, operation, service, servicesIn, wsdl } from "./testing/wsdls.js";

const policy = (content: string) => `<wsp:Policy>${content}</wsp:Policy>`;
const either = (...alternatives: string[]) =>
  `<wsp:ExactlyOne>${alternatives.map((each) => `<wsp:All>${each}</wsp:All>`).join("")}</wsp:ExactlyOne>`;
const mtom = (attributes = "") =>
  `<OptimizedMimeSerialization xmlns="http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization" ${attributes}/>`;
const refused = (what: string) => ({ unsupported: expect.stringContaining(what) });

test.each([
  ["addressing in a policy", policy("<wsam:Addressing/>"), { soap: "1.1", addressing: "1.0" }],
  [
    "addressing as an extension",
    '<UsingAddressing xmlns="http://www.w3.org/2006/05/addressing/wsdl"/>',
    { soap: "1.1", addressing: "1.0" },
  ],
  [
    "the addressing of 2004",
    policy('<UsingAddressing xmlns="http://schemas.xmlsoap.org/ws/2004/08/addressing/policy"/>'),
    { soap: "1.1", addressing: "2004/08" },
  ],
  [
    "optional assertions, as SAP has them",
    policy(`${mtom('wsp:Optional="true"')}<wsam:Addressing wsp:Optional="true"/><wsp:ExactlyOne/>`),
    { soap: "1.1" },
  ],
  ["an alternative without MTOM", policy(either(mtom(), "")), { soap: "1.1" }],
  [
    "a user name token over HTTPS",
    policy("<sp:TransportBinding/><sp:SignedSupportingTokens/><sp:SignedParts/>"),
    { soap: "1.1" },
  ],
  [
    "a policy that refers to itself",
    '<wsp:Policy Name="urn:own"><wsp:PolicyReference URI="urn:own"/></wsp:Policy>',
    { soap: "1.1" },
  ],
  ["MTOM", policy(either(mtom())), refused("MTOM")],
  [
    "an obstacle in each alternative",
    policy(either("<sp:SymmetricBinding/>", mtom())),
    refused("message-level security"),
  ],
  [
    "a secure conversation over HTTPS",
    policy("<sp:TransportBinding/><sp:EndorsingSupportingTokens/>"),
    refused("message-level security"),
  ],
  ["a reference to a policy", '<wsp:PolicyReference URI="#shared"/>', refused("message-level security")],
])("a port with %s", (_, extension, expected) => {
  const more = '<wsp:Policy xml:id="shared"><sp:AsymmetricBinding/></wsp:Policy>';
  const text = wsdl({
    more,
    bindings: binding("Other", bound(), extension) + binding(),
    services: service("Other", "B"),
  });
  expect(servicesIn(text)).toMatchObject([{ operations: { Ask: {} } }]);
  expect(servicesIn(text)[0].ports).toEqual({ B: { soap: "1.1" }, Other: expected });
});

test("the types and operations of a service whose only port is refused are still there", () => {
  const [only] = servicesIn(wsdl({ bindings: binding("B", bound(), policy(mtom())) }));
  expect([only.ports, Object.keys(only.operations)]).toEqual([{ B: refused("MTOM") }, ["Ask"]]);
});

test("ports that are not SOAP over HTTP are refused by name", () => {
  const get =
    '<binding name="Get" type="t:G"><binding xmlns="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/></binding><portType name="G"/>';
  const tcp = binding("Tcp").replace(
    "http://schemas.xmlsoap.org/soap/http",
    "http://schemas.microsoft.com/soap/tcp",
  );
  const [{ ports }] = servicesIn(
    wsdl({ bindings: get + tcp + binding(), services: service("Get", "Tcp", "B") }),
  );
  expect(ports).toEqual({ B: { soap: "1.1" }, Get: refused("HTTP GET"), Tcp: refused("soap/tcp") });
});

test("a port has its own version, address and actions", () => {
  const newer = binding("New").replaceAll("soap:", "soap12:").replace("urn:Ask", "urn:new");
  const services = service("B", "New").replace(
    'binding="t:New"/>',
    'binding="t:New"><soap12:address location="http://s.invalid/"/></port>',
  );
  expect(servicesIn(wsdl({ bindings: binding() + newer, services }))[0].ports.New).toEqual({
    soap: "1.2",
    address: "http://s.invalid/",
    actions: { Ask: "urn:new" },
  });
});

test("ports with other operations or other messages become services of their own", () => {
  const admin = `<portType name="Admin">${operation("Reset")}</portType>${binding("A", bound("Reset")).replace("t:P", "t:Admin")}`;
  const bare = binding("Bare", bound("Ask", '<input><soap:body parts=""/></input>'));
  const services = servicesIn(
    wsdl({ bindings: binding() + admin + bare, services: service("B", "A", "Bare") }),
  );
  expect(
    services.map(({ name, ports, operations }) => [name, ...Object.keys(ports), ...Object.keys(operations)]),
  ).toEqual([
    ["S", "B", "Ask"],
    ["Admin", "A", "Reset"],
    ["Bare", "Bare", "Ask"],
  ]);
});
