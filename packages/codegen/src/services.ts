// What a WSDL says beyond its types. A reader needs none of it, so it is no part of the model or of a snapshot.
// It stands on the model under a symbol, which a spread copies and JSON leaves out.
import type { Model } from "@leeway/core";

const SERVICES = Symbol("leeway.services");

/** The ports that offer one set of operations. An element is given as the index of its root in the model. */
export interface Service {
  name: string;
  description: string | undefined;
  ports: Map<string, Port | { unsupported: string }>;
  operations: Map<string, Operation<number>>;
  /** By the name of an operation, why it cannot be called. */
  unsupported: Map<string, string>;
}

export interface Port {
  soap: "1.1" | "1.2";
  addressing?: "1.0" | "2004/08";
  address?: string;
  /** The SOAP actions that differ from those of the operations. */
  actions?: Record<string, string>;
}

export interface Operation<Element> {
  description: string | undefined;
  /** The SOAP action, which may be empty. */
  action: string;
  request: Message<Element>;
  /** Absent for a one-way operation. */
  response: Message<Element> | undefined;
  faults: { detail: Element; action: string }[];
}

export interface Message<Element> {
  /** The action for WS-Addressing. */
  action: string;
  /** By the name of the part. */
  body: [name: string, element: Element][];
  headers: Element[];
}

interface Services {
  services: Service[];
  leftOut: string[];
}

export function withServices(model: Model, services: Services): Model {
  return Object.assign(model, { [SERVICES]: services });
}

/** Returns `undefined` for a model that is not from a WSDL. */
export function servicesOf(model: Model): Service[] | undefined {
  return (model as { [SERVICES]?: Services })[SERVICES]?.services;
}

/** For a model from `importWsdl`, one sentence for each port, operation, header or fault that is not supported. */
export function partsLeftOut(model: Model): string[] {
  return (model as { [SERVICES]?: Services })[SERVICES]?.leftOut ?? [];
}
