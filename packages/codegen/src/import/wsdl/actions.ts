// The actions of WS-Addressing 1.0 Metadata, section 4.4.
import { token } from "../xsd/schema-node.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { childrenOf, nameOf } from "./definitions.js";

/** The action that a port type states for an input, an output or a fault. */
export function statedAction(message: SchemaNode): string | undefined {
  const key = [...message.attributes.keys()].find((each) => /addressing.*\}Action$/.test(each));
  return (key && token(message, key)) || undefined;
}

/** WSDL 1.1, section 2.4.5. */
export function messageName(message: SchemaNode): string {
  const operation = message.parent!;
  const isOneWay = childrenOf(operation, "output").length === 0;
  const suffix = isOneWay ? "" : message.name === "input" ? "Request" : "Response";
  return token(message, "name") || nameOf(operation) + suffix;
}

export function defaultAction(message: SchemaNode): string {
  const operation = message.parent!;
  const { namespace } = message.file;
  const delimiter = /^urn:/i.test(namespace) ? ":" : "/";
  const own =
    message.name === "fault"
      ? [nameOf(operation), "Fault", token(message, "name") ?? ""]
      : [messageName(message)];
  return [
    delimiter === "/" ? namespace.replace(/\/$/, "") : namespace,
    nameOf(operation.parent!),
    ...own,
  ].join(delimiter);
}
