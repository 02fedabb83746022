import { memoize, quote, quoteAll } from "@leeway/core/internal";
import { Names } from "../../names.js";
import type { Operation, Port, Service } from "../../services.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { nameOf } from "./definitions.js";
import type { MessageElements, ResolvedOperations } from "./messages.js";
import { Unsupported } from "./operations.js";
import type { BoundPort } from "./ports.js";

/** Equal for two bindings that differ at most in their SOAP actions. */
function outlineOf(operations: ResolvedOperations): string {
  return JSON.stringify(
    [...operations].map(([name, each]) =>
      each instanceof Unsupported
        ? name
        : [name, each.request.body, each.request.headers, each.response?.body, each.response?.headers],
    ),
  );
}

function isUsable({ settings, operations }: BoundPort): boolean {
  return !(settings instanceof Unsupported) && hasOperations(operations);
}

export function hasOperations(operations: Map<string, unknown>): boolean {
  return [...operations.values()].some((each) => !(each instanceof Unsupported));
}

/** A port none of whose operations is supported is itself unsupported, for the reason of the first. */
export function obstacleOf({
  settings,
  operations,
}: Pick<BoundPort, "settings"> & { operations: Map<string, unknown> }): Unsupported | undefined {
  if (settings instanceof Unsupported) return settings;
  return hasOperations(operations) ? undefined : ([...operations.values()][0] as Unsupported | undefined);
}

function toService(name: string, ports: BoundPort[], elements: MessageElements): Service {
  const [first] = ports;
  const operations = new Map<string, Operation<number>>();
  const unsupported = new Map<string, string>();
  for (const [key, each] of elements.resolve(first.operations)) {
    if (each instanceof Unsupported) unsupported.set(key, each.reason);
    else operations.set(key, each);
  }
  const names = new Names();
  const entries = ports.map((port): [string, Port | { unsupported: string }] => {
    const own = elements.resolve(port.operations);
    const obstacle = obstacleOf({ ...port, operations: own });
    if (obstacle !== undefined || port.settings instanceof Unsupported)
      return [names.take(port.name), { unsupported: obstacle!.reason }];
    const actions = [...operations].flatMap(([key, usual]) => {
      const { action } = own.get(key) as Operation<number>;
      return action === usual.action ? [] : [[key, action]];
    });
    return [
      names.take(port.name),
      { ...port.settings, ...(actions.length > 0 && { actions: Object.fromEntries(actions) }) },
    ];
  });
  const description = first.service?.documentation ?? first.portType.documentation;
  return { name, description, ports: new Map(entries), operations, unsupported };
}

/**
 * A client has one set of operations, so the ports of a `wsdl:service` that send different messages become different
 * services. The first has the name of the `wsdl:service`, and each other one that of its port type or its port.
 */
export function groupPorts(ports: BoundPort[], elements: MessageElements): Service[] {
  const byService = memoize<SchemaNode | undefined, BoundPort[][]>(() => []);
  const outline = memoize(({ operations }: BoundPort) => outlineOf(elements.resolve(operations)));
  const groups: BoundPort[][] = [];
  for (const port of [...ports.filter(isUsable), ...ports.filter((each) => !isUsable(each))]) {
    const own = byService(port.service);
    const hasMessages = hasOperations(elements.resolve(port.operations));
    const namesakes = own.filter(([first]) => first.portType === port.portType);
    const group =
      isUsable(port) && hasMessages
        ? namesakes.find(([first]) => outline(first) === outline(port))
        : (namesakes[0] ?? (hasMessages ? undefined : own[0]));
    if (group !== undefined) {
      group.push(port);
    } else if (hasMessages) {
      own.push([port]);
      groups.push(own.at(-1)!);
    }
  }
  const names = new Names();
  return groups.map((group) => {
    const [{ service, portType, name }] = group;
    const wanted = [service ?? [], portType].flat().map(nameOf);
    const isOtherBinding = groups.find(([first]) => first.portType === portType) !== group;
    return toService(names.take(...(isOtherBinding ? wanted.slice(0, -1) : wanted), name), group, elements);
  });
}

/** One sentence for each unsupported port, and one for all the operations that share a reason. */
export function describeUnsupported(ports: BoundPort[], elements: MessageElements): string[] {
  const sentences: string[] = [];
  const byReason = new Map<string, Set<string>>();
  for (const port of ports) {
    const operations = elements.resolve(port.operations);
    const obstacle = obstacleOf({ ...port, operations });
    if (obstacle !== undefined) sentences.push(`The port ${quote(port.name)} ${obstacle.reason}.`);
    for (const [name, each] of hasOperations(operations) ? operations : []) {
      if (each instanceof Unsupported && each.reason !== obstacle?.reason)
        byReason.set(each.reason, (byReason.get(each.reason) ?? new Set<string>()).add(name));
    }
  }
  for (const [reason, names] of byReason)
    sentences.push(
      `${names.size > 1 ? "Each of the operations" : "The operation"} ${quoteAll([...names])} ${reason}.`,
    );
  return sentences;
}
