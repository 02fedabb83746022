import type { Contract, InputOf, ValueOf } from "@leeway/core";
import { describe, getOwn, quote, quoteAll } from "@leeway/core/internal";

type Table<T> = { readonly [name: string]: T };

/** The ports and operations of a service, as `leeway generate` writes them for a WSDL. */
export interface ServiceDescription {
  readonly name: string;
  /** The first that is supported is the default. */
  readonly ports: Table<Port | { readonly unsupported: string }>;
  readonly operations: Table<Operation>;
  /** By the name of an operation, why it cannot be called. */
  readonly unsupported?: Table<string>;
}

export type Port = {
  readonly soap: "1.1" | "1.2";
  /** The version of WS-Addressing that the port demands. */
  readonly addressing?: "1.0" | "2004/08";
  /** The address in the WSDL. It is used only if the program passes it as `url`. */
  readonly address?: string;
  /** By the name of an operation, a SOAP action that differs from the operation's own. */
  readonly actions?: Table<string>;
};

export type Operation = {
  /** The SOAP action, which may be empty. */
  readonly action: string;
  readonly request: Message;
  /** Absent for a one-way operation. */
  readonly response?: Message;
  /** By the name of the detail's element. */
  readonly faults?: Table<{ readonly detail: Contract; readonly action?: string }>;
};

export type Message = {
  /** The one element of the body. A message with neither this nor `parts` has an empty body. */
  readonly body?: Contract;
  /** The elements of a body that has several, by the names of their parts. */
  readonly parts?: Table<Contract>;
  readonly headers?: Table<Contract>;
  /** The action for WS-Addressing. Default: the operation's. */
  readonly action?: string;
};

export type BodyOf<M> = M extends { body: infer Body }
  ? ValueOf<Body>
  : M extends { parts: infer Parts }
    ? { -readonly [Name in keyof Parts]: ValueOf<Parts[Name]> }
    : undefined;

export type BodyInputOf<M> = M extends { body: infer Body }
  ? ValueOf<Body> | InputOf<Body>
  : M extends { parts: infer Parts }
    ? { [Name in keyof Parts]: ValueOf<Parts[Name]> | InputOf<Parts[Name]> }
    : void;

export type HeadersOf<M> = M extends { headers: infer Headers }
  ? { -readonly [Name in keyof Headers]?: ValueOf<Headers[Name]> }
  : Record<string, never>;

export type HeadersInputOf<M> = M extends { headers: infer Headers }
  ? { -readonly [Name in keyof Headers]?: ValueOf<Headers[Name]> | InputOf<Headers[Name]> | undefined }
  : Record<string, never>;

export type RequestOf<O> = O extends { request: infer M } ? M : never;
export type ResponseOf<O> = O extends { response: infer M } ? M : undefined;

export function checkDescription(service: ServiceDescription): void {
  if (typeof service?.operations !== "object" || typeof service.ports !== "object") {
    throw new TypeError(
      `Expected a service description, such as leeway generate writes for a WSDL, got ${describe(service)}.`,
    );
  }
}

/** The port of this name, or else all that are supported. Throws a `TypeError` if that leaves none. */
export function portsOf(service: ServiceDescription, name: string | undefined): Port[] {
  if (name !== undefined && getOwn(service.ports, name) === undefined)
    throw new TypeError(
      `${service.name} has no port ${quote(name)}; it has ${quoteAll(Object.keys(service.ports))}.`,
    );
  const asked = Object.entries(service.ports).filter(([own]) => name === undefined || own === name);
  const supported = asked.flatMap(([, port]) => ("unsupported" in port ? [] : [port]));
  if (supported.length > 0) return supported;
  const reasons = asked.map(
    ([own, port]) => `The port ${quote(own)} ${(port as { unsupported: string }).unsupported}.`,
  );
  throw new TypeError(reasons.join(" ") || `${service.name} has no port.`);
}

export function unsupportedOperation(name: string, reason: string): TypeError {
  return new TypeError(`The operation ${quote(name)} ${reason}.`);
}

/** The action that a request for an operation has on a port. */
export function actionOf(name: string, { action, request }: Operation, port: Port): string {
  const own = getOwn(port.actions ?? {}, name) ?? action;
  return port.addressing === undefined ? own : (request.action ?? own);
}
