// Reads the operations of a port type, as one binding sends them.
import { quote } from "@leeway/core/internal";
import { Names } from "../../names.js";
import type { Message, Operation } from "../../services.js";
import { descendants, fail, token, tokens } from "../xsd/schema-node.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { defaultAction, messageName, statedAction } from "./actions.js";
import { childrenOf, nameOf } from "./definitions.js";
import type { Definitions } from "./definitions.js";
import { RpcWrappers } from "./rpc-wrappers.js";
import type { Policies } from "./ws-policy.js";

export const SOAP_BINDINGS = new Map<string, "1.1" | "1.2">([
  ["http://schemas.xmlsoap.org/wsdl/soap/", "1.1"],
  ["http://schemas.xmlsoap.org/wsdl/soap12/", "1.2"],
]);

const ATTACHMENTS = new Map([
  ["http://schemas.xmlsoap.org/wsdl/mime/", "MIME attachments"],
  ["http://schemas.xmlsoap.org/ws/2002/04/dime/wsdl/", "DIME attachments"],
]);

/** Why a port or an operation cannot be used. `reason` continues a sentence that begins with its name. */
export class Unsupported {
  constructor(
    readonly reason: string,
    readonly source: SchemaNode,
  ) {}
}

export function uses(what: string, source: SchemaNode): Unsupported {
  return new Unsupported(`uses ${what}, which is not supported`, source);
}

/** An element is still a `wsdl:part` that names it, or the declaration of an rpc wrapper. */
export type BoundOperations = Map<string, Operation<SchemaNode> | Unsupported>;

export function soapChildren(node: SchemaNode | undefined, name: string): SchemaNode[] {
  return node?.children.filter((child) => child.name === name && SOAP_BINDINGS.has(child.namespace)) ?? [];
}

function soapAttribute(node: SchemaNode | undefined, child: string, attribute: string): string | undefined {
  const [found] = soapChildren(node, child);
  return found && token(found, attribute);
}

function childNamed(node: SchemaNode | undefined, name: string): SchemaNode | undefined {
  return node && childrenOf(node, name)[0];
}

export class OperationReader {
  /** The headers and faults that stay untyped, each as a sentence. */
  readonly leftOut = new Set<string>();
  private readonly wrappers = new RpcWrappers();

  constructor(
    private readonly definitions: Definitions,
    private readonly policies: Policies,
  ) {}

  /** Without a binding, the messages are taken as document/literal. */
  read(portType: SchemaNode, binding: SchemaNode | undefined): BoundOperations {
    const operations = childrenOf(portType, "operation");
    const allBound = binding === undefined ? [] : childrenOf(binding, "operation");
    const names = new Names(operations.map(nameOf));
    return new Map(
      operations.map((operation) => {
        const name = nameOf(operation);
        const namesakes = operations.filter((other) => nameOf(other) === name);
        const candidates = allBound.filter((other) => nameOf(other) === name);
        // Overloaded operations differ in the names of their inputs (WSDL 1.1, section 2.5).
        const inputName = (node: SchemaNode): string | undefined =>
          childNamed(node, "input")?.attributes.get("name");
        const position = namesakes.indexOf(operation);
        const bound =
          candidates.find(
            (other) => inputName(other) !== undefined && inputName(other) === inputName(operation),
          ) ?? candidates[position];
        const key = position === 0 ? name : names.take(inputName(operation) ?? name);
        if (binding !== undefined && bound === undefined)
          return [key, new Unsupported(`is missing from the binding ${quote(nameOf(binding))}`, operation)];
        return [key, this.obstacle(operation, bound) ?? this.operation(key, operation, bound)];
      }),
    );
  }

  private styleOf(bound: SchemaNode | undefined): string {
    return (
      soapAttribute(bound, "operation", "style") ??
      soapAttribute(bound?.parent, "binding", "style") ??
      "document"
    );
  }

  private obstacle(operation: SchemaNode, bound: SchemaNode | undefined): Unsupported | undefined {
    const first = operation.children.find(({ name }) => name === "input" || name === "output");
    if (first?.name !== "input") return uses("an exchange that the service begins", operation);
    if (bound === undefined) return undefined;
    for (const node of descendants(bound)) {
      if (ATTACHMENTS.has(node.namespace)) return uses(ATTACHMENTS.get(node.namespace)!, node);
      if (node.name === "body" && token(node, "use") === "encoded")
        return uses(`${this.styleOf(bound)}/encoded`, node);
    }
    const demand = this.policies.obstacle(
      [operation, ...operation.children, bound, ...bound.children],
      [bound.parent!, operation.parent!, bound],
    );
    return demand === undefined ? undefined : uses(demand, bound);
  }

  private operation(
    name: string,
    operation: SchemaNode,
    bound: SchemaNode | undefined,
  ): Operation<SchemaNode> | Unsupported {
    const [input, output] = ["input", "output"].map((each) => childNamed(operation, each));
    const soapAction = soapAttribute(bound, "operation", "soapAction") ?? "";
    const request = this.message(name, input!, bound, soapAction);
    if (request instanceof Unsupported) return request;
    const response = output && this.message(name, output, bound, "");
    if (response instanceof Unsupported) return response;
    const faults = childrenOf(operation, "fault").flatMap((fault) => {
      const action = statedAction(fault) ?? defaultAction(fault);
      const parts = childrenOf(this.definitions.find("message", fault, "message"), "part");
      return parts
        .filter((part) => this.isElement(part, "fault", name))
        .map((detail) => ({ detail, action }));
    });
    return {
      description: operation.documentation ?? bound?.documentation,
      action: soapAction,
      request,
      response,
      faults,
    };
  }

  private message(
    operation: string,
    abstract: SchemaNode,
    boundOperation: SchemaNode | undefined,
    soapAction: string,
  ): Message<SchemaNode> | Unsupported {
    const bound = childNamed(boundOperation, abstract.name);
    const message = this.definitions.find("message", abstract, "message");
    const headerParts = soapChildren(bound, "header").map((header) =>
      partNamed(this.definitions.find("message", header, "message"), token(header, "part") ?? "", header),
    );
    const [body] = soapChildren(bound, "body");
    const listed = body?.attributes.has("parts")
      ? tokens(body, "parts").map((name) => partNamed(message, name, body))
      : undefined;
    const parts = childrenOf(message, "part").filter(
      (part) => listed?.includes(part) ?? !headerParts.includes(part),
    );
    const rest = {
      action: statedAction(abstract) ?? (soapAction || defaultAction(abstract)),
      headers: headerParts.filter((part) => this.isElement(part, "header", operation)),
    };

    const typed = parts.find((part) => !part.attributes.has("element"));
    if (boundOperation === undefined ? typed === undefined : this.styleOf(boundOperation) !== "rpc") {
      if (typed !== undefined)
        return uses(`a type in place of an element for the document part ${quote(nameOf(typed))}`, typed);
      return { ...rest, body: parts.map((part) => [nameOf(part), part]) };
    }
    if (boundOperation === undefined)
      return new Unsupported("has parts without elements, and no binding that says how to send them", typed!);
    const name = nameOf(abstract.parent!) + (abstract.name === "output" ? "Response" : "");
    const namespace = (body && token(body, "namespace")) ?? abstract.file.namespace;
    const wrapper = this.wrappers.of(name, namespace, message, parts);
    if (wrapper === undefined) return uses("rpc overloading", abstract);
    return { ...rest, body: [[messageName(abstract), wrapper]] };
  }

  private isElement(part: SchemaNode, role: "header" | "fault", operation: string): boolean {
    if (part.attributes.has("element")) return true;
    this.leftOut.add(
      `The ${role} ${quote(nameOf(part))} of the operation ${quote(operation)} names no element, so it stays raw XML.`,
    );
    return false;
  }
}

function partNamed(message: SchemaNode, name: string, user: SchemaNode): SchemaNode {
  return (
    childrenOf(message, "part").find((part) => nameOf(part) === name) ??
    fail(user, `the message ${quote(nameOf(message))} has no part ${quote(name)}`)
  );
}
