// Records which operations carry each element, so that `check` can compare two versions of a service.
import type { OperationUse } from "@leeway/core";
import { memoize, withoutUndefined } from "@leeway/core/internal";
import type { Message, Operation, Port } from "../../services.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { nameOf } from "./definitions.js";
import type { MessageElements } from "./messages.js";
import { Unsupported } from "./operations.js";
import type { BoundPort } from "./ports.js";

/** One operation as one port offers it. The settings are absent if Leeway does not support the port. */
interface Offer {
  operation: Operation<number>;
  port: Port | undefined;
}

function protocolOf({ soap, addressing }: Port): string {
  return `SOAP ${soap}${addressing === undefined ? "" : ` with WS-Addressing ${addressing}`}`;
}

/** By the operation's name, which includes its port type if two port types have that name. */
function offersOf(ports: BoundPort[], messages: MessageElements): Map<string, Offer[]> {
  const owners = memoize<string, Set<SchemaNode>>(() => new Set());
  for (const { portType, operations } of ports)
    for (const name of operations.keys()) owners(name).add(portType);
  const offers = new Map<string, Offer[]>();
  for (const { portType, operations, settings } of ports) {
    for (const [own, operation] of messages.resolve(operations)) {
      if (operation instanceof Unsupported) continue;
      const name = owners(own).size > 1 ? `${nameOf(portType)}.${own}` : own;
      const port = settings instanceof Unsupported ? undefined : settings;
      offers.set(name, [...(offers.get(name) ?? []), { operation, port }]);
    }
  }
  return offers;
}

/** Returns one list for each of `messages.elements`. */
export function operationUses(ports: BoundPort[], messages: MessageElements): OperationUse[][] {
  const all = messages.elements.map((): OperationUse[] => []);
  const add = (index: number, use: OperationUse): void => {
    if (!all[index].some(({ name, role }) => name === use.name && role === use.role))
      all[index].push(withoutUndefined(use));
  };
  const addMessage = ({ body, headers }: Message<number>, use: OperationUse): void => {
    for (const [, index] of body) add(index, use);
    for (const index of headers) add(index, { ...use, header: true });
  };
  for (const [name, offers] of offersOf(ports, messages)) {
    const protocols = [...new Set(offers.flatMap(({ port }) => (port ? protocolOf(port) : [])))].sort();
    const replyAction = offers.find(({ port }) => port?.addressing)?.operation.response?.action;
    for (const { action, request, response, faults } of offers.map(({ operation }) => operation)) {
      addMessage(request, { name, role: "request", action, protocols });
      if (response !== undefined) addMessage(response, { name, role: "response", action: replyAction });
      for (const { detail } of faults) add(detail, { name, role: "response" });
    }
  }
  return all;
}
