// A service description is plain data around the module's contracts, so the module needs no SOAP package.
import type { Model, Root } from "@leeway/core";
import { Names, camelCase, isIdentifier } from "../../names.js";
import { servicesOf } from "../../services.js";
import type { Message, Operation, Service } from "../../services.js";
import { comment, entriesOf, lines, literal, object, propertyName } from "./syntax.js";

class ServicePrinter {
  private readonly hasAddressing: boolean;

  constructor(
    private readonly service: Service,
    private readonly roots: Root[],
    private readonly contracts: Map<Root, string>,
  ) {
    this.hasAddressing = [...service.ports.values()].some((port) => "addressing" in port);
  }

  print(identifier: string): string {
    const { name, description, ports, operations, unsupported } = this.service;
    const entries = [
      ...entriesOf({ name }),
      `ports: ${lines([...ports].map(([key, port]) => `${propertyName(key)}: ${literal(port)}`))}`,
      `operations: ${lines([...operations].map(([key, operation]) => this.operation(key, operation)))}`,
      ...entriesOf({ unsupported: unsupported.size === 0 ? undefined : Object.fromEntries(unsupported) }),
    ];
    return `${comment(description)}export const ${identifier} = ${lines(entries)} as const;`;
  }

  private operation(
    name: string,
    { description, action, request, response, faults }: Operation<number>,
  ): string {
    const entries = [...entriesOf({ action }), `request: ${this.message(request, action)}`];
    if (response !== undefined) entries.push(`response: ${this.message(response)}`);
    if (faults.length > 0) {
      const keys = new Names();
      const printed = faults.map(({ detail, action }) => {
        const own = object([`detail: ${this.contract(detail)}`, ...this.action(action)]);
        return `${propertyName(keys.take(this.roots[detail].name))}: ${own}`;
      });
      entries.push(`faults: ${object(printed)}`);
    }
    return `${comment(description)}${propertyName(name)}: ${lines(entries)}`;
  }

  private message({ action, body, headers }: Message<number>, usualAction?: string): string {
    const named = (parts: [string, number][]): string => {
      const keys = new Names();
      return object(
        parts.map(([name, index]) => `${propertyName(keys.take(name))}: ${this.contract(index)}`),
      );
    };
    return object([
      ...(body.length === 0
        ? []
        : [body.length === 1 ? `body: ${this.contract(body[0][1])}` : `parts: ${named(body)}`]),
      ...(headers.length === 0
        ? []
        : [`headers: ${named(headers.map((index) => [this.roots[index].name, index]))}`]),
      ...(action === usualAction ? [] : this.action(action)),
    ]);
  }

  private action(action: string): string[] {
    return this.hasAddressing ? entriesOf({ action }) : [];
  }

  private contract(index: number): string {
    return this.contracts.get(this.roots[index])!;
  }
}

/** `contracts` has the export name of each root, and `taken` the module's other names. */
export function printServices(model: Model, contracts: Map<Root, string>, taken: string[]): string[] {
  const names = new Names([...taken, ...contracts.values()]);
  return (servicesOf(model) ?? []).map((service) => {
    const stem = camelCase(service.name.replace(/(?<=.)PortType$/, ""));
    const wanted = /[sS]ervices?$/.test(stem) ? stem : `${stem}Service`;
    const identifier = names.take(isIdentifier(wanted) ? wanted : `_${wanted}`);
    return new ServicePrinter(service, model.roots, contracts).print(identifier);
  });
}
