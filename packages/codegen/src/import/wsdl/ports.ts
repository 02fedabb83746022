import { memoize, quote, withoutUndefined } from "@leeway/core/internal";
import type { Port } from "../../services.js";
import { token } from "../xsd/schema-node.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { childrenOf, nameOf } from "./definitions.js";
import type { Definitions } from "./definitions.js";
import { SOAP_BINDINGS, Unsupported, soapChildren, uses } from "./operations.js";
import type { BoundOperations, OperationReader } from "./operations.js";
import type { Policies } from "./ws-policy.js";

/** Tools write the transport of SOAP 1.1 or that of SOAP 1.2, with small differences. */
const HTTP_TRANSPORT = /\/soap(12)?\/(bindings\/)?https?\/?$/i;

export interface BoundPort {
  name: string;
  /** The `wsdl:service`, if there is one. */
  service: SchemaNode | undefined;
  portType: SchemaNode;
  settings: Port | Unsupported;
  /** Empty for a port that is not SOAP, whose messages are no XML elements. */
  operations: BoundOperations;
}

function settingsOf(
  port: SchemaNode | undefined,
  binding: SchemaNode,
  portType: SchemaNode,
  policies: Policies,
): Port | Unsupported {
  const [soap] = soapChildren(binding, "binding");
  if (soap === undefined) {
    const verb = binding.children.find(({ attributes }) => attributes.has("verb"))?.attributes.get("verb");
    return uses(
      verb === "GET" || verb === "POST" ? `HTTP ${verb} without SOAP` : "a protocol other than SOAP",
      binding,
    );
  }
  const transport = token(soap, "transport");
  if (transport && !HTTP_TRANSPORT.test(transport)) return uses(`the transport ${quote(transport)}`, soap);
  const subjects = [port ?? [], binding, portType].flat();
  const demand = policies.obstacle(subjects);
  if (demand !== undefined) return uses(demand, binding);
  const [address] = soapChildren(port, "address");
  return withoutUndefined<Port>({
    soap: SOAP_BINDINGS.get(soap.namespace)!,
    addressing: policies.addressing(subjects),
    address: (address && token(address, "location")) || undefined,
  });
}

/** A WSDL without services has a port for each binding, and one without bindings has one for each port type. */
export function readPorts(
  definitions: Definitions,
  policies: Policies,
  reader: OperationReader,
): BoundPort[] {
  const portTypeOf = (binding: SchemaNode): SchemaNode => definitions.find("portType", binding, "type");
  const operationsOf = memoize((binding: SchemaNode): BoundOperations =>
    soapChildren(binding, "binding").length === 0 ? new Map() : reader.read(portTypeOf(binding), binding),
  );
  const bind = (binding: SchemaNode, port?: SchemaNode): BoundPort => ({
    name: nameOf(port ?? binding),
    service: port?.parent,
    portType: portTypeOf(binding),
    settings: settingsOf(port, binding, portTypeOf(binding), policies),
    operations: operationsOf(binding),
  });

  const ports = definitions.all("service").flatMap((service) => childrenOf(service, "port"));
  if (ports.length > 0) return ports.map((port) => bind(definitions.find("binding", port, "binding"), port));
  const bindings = definitions.all("binding");
  if (bindings.length > 0) return bindings.map((binding) => bind(binding));
  return definitions.all("portType").map((portType) => ({
    name: nameOf(portType),
    service: undefined,
    portType,
    settings: new Unsupported("has no binding that says how to send its messages", portType),
    operations: reader.read(portType, undefined),
  }));
}
